#pragma once

#include <hups/point-set-randomization.h>

G_BEGIN_DECLS

/**
 * HupsScrambleKind:
 * @HUPS_SCRAMBLE_KIND_LEFT: lower triangular, with independent entries
 * @HUPS_SCRAMBLE_KIND_I_BINOMIAL: lower triangular, and constant along each diagonal
 * @HUPS_SCRAMBLE_KIND_STRIPED: lower triangular, and constant down each column
 * @HUPS_SCRAMBLE_KIND_RIGHT: one upper triangular matrix from the right, which reorders the points
 *
 * The random matrices of a scramble.
 */
typedef enum
{
  HUPS_SCRAMBLE_KIND_LEFT,
  HUPS_SCRAMBLE_KIND_I_BINOMIAL,
  HUPS_SCRAMBLE_KIND_STRIPED,
  HUPS_SCRAMBLE_KIND_RIGHT,
} HupsScrambleKind;

#define HUPS_TYPE_MATRIX_SCRAMBLE (hups_matrix_scramble_get_type ())
HUPS_API
G_DECLARE_DERIVABLE_TYPE (HupsMatrixScramble, hups_matrix_scramble, HUPS, MATRIX_SCRAMBLE,
                          HupsObject)

struct _HupsMatrixScrambleClass
{
  HupsObjectClass parent_class;

  /*< private >*/
  gpointer padding[8];
};

HUPS_API HupsPointSetRandomization *hups_matrix_scramble_new (HupsScrambleKind kind, gboolean shift,
                                                              GError **error);

G_END_DECLS
