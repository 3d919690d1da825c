/* The build makes these from data/sobol. For each coordinate from 1 on, a table has a primitive
 * polynomial, whose bit t is the coefficient of z^t, and then m_1 ... m_d for its degree d. */

#pragma once

#include <glib.h>

typedef struct
{
  guint dimension; /* coordinate 0 included */
  const guint32 *numbers;
} HupsSobolTable;

extern const HupsSobolTable hups_sobol_joe_kuo;
extern const HupsSobolTable hups_sobol_lemieux;
