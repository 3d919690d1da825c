/* P-alpha: the mean over the points of prod (1 + weight_j omega (x_j)), less 1. For a lattice that
 * is the sum of prod weight_j / |h_j|^alpha over its dual, and far smaller than its terms. */

#include <hups/analysis/measure-private.h>

#include <hups/math/bernoulli.h>
#include <math.h>

#define BLOCK 512

static void
add_block (gconstpointer data, guint64 block, HupsExactSum *sum)
{
  const HupsMeasuring *self = data;
  HupsBernoulli omega = hups_bernoulli_new (self->alpha);
  double modulus = (double) self->n_points;
  gsize n = MIN (BLOCK, self->n_points - block * BLOCK);
  HupsPair products[BLOCK];
  double x[BLOCK];

  for (gsize i = 0; i < n; i++)
    products[i] = hups_pair (1);
  for (guint64 j = 0; j < self->dimension; j++)
    {
      HupsPair weight = hups_pair (hups_measuring_get_weight (self, j));

      hups_measuring_read (self, j, block * BLOCK, n, x);
      for (gsize i = 0; i < n; i++)
        {
          /* A lattice's coordinate is a rounded k / n; we take k / n itself. */
          HupsPair fraction =
              hups_pair_divide (hups_pair (x[i] * modulus + 0x1p52 - 0x1p52), modulus);
          HupsPair value =
              hups_bernoulli_evaluate (&omega, fraction.high == x[i] ? fraction : hups_pair (x[i]));

          products[i] = hups_pair_multiply (
              products[i], hups_pair_add (hups_pair (1), hups_pair_multiply (weight, value)));
        }
    }
  for (gsize i = 0; i < n; i++)
    hups_exact_sum_add_pair (sum, products[i]);
}

gboolean
hups_measure_p_alpha (HupsMeasuring *self, GError **error)
{
  HupsExactSum sum = { 0 };

  if (!hups_measuring_sum (self, (self->n_points - 1) / BLOCK + 1, add_block, self, &sum, error))
    return FALSE;
  hups_exact_sum_add (&sum, -(double) self->n_points);
  self->value = hups_exact_sum_divide (&sum, (double) self->n_points).high;
  return TRUE;
}
