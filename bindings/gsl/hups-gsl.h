/* Any HupsRandomStream as a generator of the GNU Scientific Library. It is all in this header, so
 * hups itself links nothing of GSL.
 *
 *   gsl_rng *rng = hups_gsl_rng_new (points);
 *   for (int i = 0; i < n; i++, hups_random_stream_reset_next_substream (points))
 *     sum += model (rng);
 *   gsl_rng_free (rng);
 */

#pragma once

#include <gsl/gsl_rng.h>
#include <hups/hups.h>

/* The stream has its own seed and place, so gsl_rng_set() does nothing. */
static inline void
hups_gsl_set (void *state, unsigned long seed)
{
  (void) state;
  (void) seed;
}

static inline double
hups_gsl_get_double (void *state)
{
  return hups_random_stream_next_double (*(HupsRandomStream **) state);
}

/* The first 32 bits. The NaN of a stream that has run out gives 0. */
static inline unsigned long
hups_gsl_get (void *state)
{
  double u = hups_gsl_get_double (state);

  return u >= 0 ? (unsigned long) (u * 4294967296.0) : 0;
}

/* @stream must outlive the result, and a gsl_rng_clone() of it draws from the same stream. After
 * the runs, hups_random_stream_check() says whether the model drew more than a point has. */
static inline gsl_rng *
hups_gsl_rng_new (HupsRandomStream *stream)
{
  static const gsl_rng_type type = {
    "hups",       0xffffffffUL,       0, sizeof (HupsRandomStream *), hups_gsl_set,
    hups_gsl_get, hups_gsl_get_double
  };
  gsl_rng *rng = gsl_rng_alloc (&type);

  if (rng != NULL)
    *(HupsRandomStream **) gsl_rng_state (rng) = stream;
  return rng;
}
