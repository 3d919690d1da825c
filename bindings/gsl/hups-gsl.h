/* Any HupsRandomStream as a generator of the GNU Scientific Library. It is all in this header, so
 * hups itself links nothing of GSL.
 *
 *   gsl_rng *rng = hups_gsl_rng_new (points);
 *   for (int i = 0; i < n; i++, hups_random_stream_reset_next_substream (points))
 *     sum += model (rng);
 *   gsl_rng_free (rng);
 */

#pragma once

#include <gsl/gsl_errno.h>
#include <gsl/gsl_rng.h>
#include <hups/hups.h>

/* The stream has its own seed and place, so gsl_rng_set() does nothing. */
static inline void
hups_gsl_set (void *state, unsigned long seed)
{
  (void) state;
  (void) seed;
}

/* A stream that has run out is an error of GSL, which by default aborts. If the handler returns,
 * GLib's generator fills in, since a sampler would reject a NaN for ever. */
static inline double
hups_gsl_get_double (void *state)
{
  double u = hups_random_stream_next_double (*(HupsRandomStream **) state);

  if (u >= 0)
    return u;
  gsl_error ("the stream has run out; a sampler that rejects needs a set of infinite dimension, "
             "such as padded(P, independent(dim=inf))",
             __FILE__, __LINE__, GSL_EDOM);
  return g_random_double ();
}

/* The first 32 bits. */
static inline unsigned long
hups_gsl_get (void *state)
{
  return (unsigned long) (hups_gsl_get_double (state) * 4294967296.0);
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
