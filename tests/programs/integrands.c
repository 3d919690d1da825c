/* A user's shared object for hups integrate. */

#include <math.h>
#include <stddef.h>
#include <stdlib.h>
#include <string.h>

double integrand (const double *x, size_t dimension);
double fails_on_rank_1 (const double *x, size_t dimension);

double
integrand (const double *x, size_t dimension)
{
  return x[0] * x[dimension - 1];
}

double
fails_on_rank_1 (const double *x, size_t dimension)
{
  const char *rank = getenv ("OMPI_COMM_WORLD_RANK");

  return rank != NULL && strcmp (rank, "1") == 0 ? NAN : x[0];
}
