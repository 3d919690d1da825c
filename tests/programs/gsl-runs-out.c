/* A sampler that rejects ends, with an error of GSL, when its point has no more coordinates. */

#include <gsl/gsl_randist.h>
#include <hups-gsl.h>

static int n_errors;

static void
count_error (const char *reason, const char *file, int line, int code)
{
  n_errors++;
}

int
main (void)
{
  g_autoptr (HupsPointSet) set = hups_point_set_parse ("sobol(dim=2)", NULL);
  g_autoptr (HupsRandomStream) points = HUPS_RANDOM_STREAM (hups_point_set_iterator (set));
  gsl_rng *rng = hups_gsl_rng_new (points);

  gsl_set_error_handler (count_error);
  for (int i = 0; i < 4; i++)
    gsl_ran_gamma (rng, 2.5, 1);
  gsl_rng_free (rng);
  return n_errors == 0 || hups_random_stream_check (points, NULL);
}
