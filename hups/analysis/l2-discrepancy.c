/* The L2 discrepancies. Each has a kernel K, whose integrals over one and both arguments are g, A:
 *
 *   D^2 = prod A - 2/n sum_x prod g (x_j) + 1/n^2 sum_x sum_y prod K (x_j, y_j)
 *
 * The terms nearly cancel, so the first two are held in pairs of doubles. The rounding errors of
 * the third have n^2 terms to average over. */

#include <hups/analysis/measure-private.h>

#include <hups/kernels/kernels.h>
#include <math.h>

#define GROUP HUPS_PAIR_GROUP

/* With a weight w, a coordinate's kernel is 1 + w k. Without weights it is 1 + k, or k alone for
 * the two that leave out the lower projections. With u = |x - 1/2|, v likewise, and d = |x - y|, */
typedef struct
{
  HupsPairShape shape;
  double kernel[4]; /* k = [0] + [1] (u + v) + [2] d + [3] d^2, if that is the shape */
  double single[3]; /* its integral over y is ([0] + [1] u + [2] u^2) / 24; for l2_star, x is u */
  double whole;     /* and that over both is this / 12 */
} Form;

static const Form forms[] = {
  [HUPS_MEASURE_KIND_L2_STAR] = { HUPS_PAIR_MINIMUM, { 0 }, { 12, 0, -12 }, 4 },
  [HUPS_MEASURE_KIND_L2_UNANCHORED] = { HUPS_PAIR_BRIDGE, { 0 }, { 3, 0, -12 }, 1 },
  [HUPS_MEASURE_KIND_L2_CENTERED] = { HUPS_PAIR_QUADRATIC, { 0, 0.5, -0.5, 0 }, { 0, 12, -12 }, 1 },
  [HUPS_MEASURE_KIND_L2_WRAPAROUND] = { HUPS_PAIR_QUADRATIC, { 0.5, 0, -1, 1 }, { 8, 0, 0 }, 4 },
  [HUPS_MEASURE_KIND_L2_SYMMETRIC] = { HUPS_PAIR_QUADRATIC, { 1, 0, -2, 0 }, { 12, 0, -48 }, 4 },
  [HUPS_MEASURE_KIND_L2_MIXTURE] = { HUPS_PAIR_QUADRATIC,
                                     { 0.875, -0.25, -0.75, 0.5 },
                                     { 16, -6, -6 },
                                     7 },
};

typedef struct
{
  const HupsMeasuring *job;
  const Form *form;
  double constant; /* the 1 of the kernel, or 0 */
  HupsPairKernel kernel;
  double *groups;
  gsize n_groups;
  gsize group_size; /* in cells */
} Table;

static HupsPair
weigh (const Table *self, guint64 j, HupsPair numerator, double denominator)
{
  HupsPair weight = hups_pair (hups_measuring_get_weight (self->job, j));

  return hups_pair_add (hups_pair (self->constant),
                        hups_pair_divide (hups_pair_multiply (weight, numerator), denominator));
}

/* Lays out one group for the kernel, and adds its terms of the single sum. */
static void
add_singles (gconstpointer data, guint64 group, HupsExactSum *sum)
{
  const Table *self = data;
  const Form *form = self->form;
  gsize n = MIN (GROUP, self->job->n_points - group * GROUP);
  double *cells = self->groups + group * self->group_size;
  HupsPair products[GROUP];

  for (gsize i = 0; i < n; i++)
    products[i] = hups_pair (cells[i] = 1);
  for (guint64 j = 0; j < self->job->dimension; j++)
    {
      double *x = cells + GROUP * (1 + j * (form->shape == HUPS_PAIR_QUADRATIC ? 2 : 1));
      double weight = hups_measuring_get_weight (self->job, j);

      hups_measuring_read (self->job, j, group * GROUP, n, x);
      for (gsize i = 0; i < n; i++)
        {
          HupsPair u = form->shape == HUPS_PAIR_MINIMUM
                           ? hups_pair (x[i])
                           : hups_pair_sum (MAX (x[i], 0.5), -MIN (x[i], 0.5));
          HupsPair g = hups_pair_add (hups_pair_multiply (u, hups_pair (form->single[2])),
                                      hups_pair (form->single[1]));

          g = hups_pair_add (hups_pair_multiply (g, u), hups_pair (form->single[0]));
          products[i] = hups_pair_multiply (products[i], weigh (self, j, g, 24));
          if (form->shape == HUPS_PAIR_MINIMUM)
            x[i] = self->constant + weight * (1 - x[i]);
          else if (form->shape == HUPS_PAIR_QUADRATIC)
            x[GROUP + i] = (1 + weight * form->kernel[0]) / 2 + weight * form->kernel[1] * u.high;
        }
    }
  for (gsize i = 0; i < n; i++)
    hups_exact_sum_add_pair (sum, products[i]);
}

/* The longest rows come first, so that the threads end together. */
static void
add_pairs (gconstpointer data, guint64 task, HupsExactSum *sum)
{
  const Table *self = data;
  gsize group = self->n_groups - 1 - task;
  const double *mine = self->groups + group * self->group_size;
  HupsPair part;

  hups_kernels ()->pairs (&self->kernel, mine, self->groups, group, &part);
  hups_exact_sum_add_pair (sum, (HupsPair){ 2 * part.high, 2 * part.low });
  hups_kernels ()->pairs (&self->kernel, mine, mine, 1, &part);
  hups_exact_sum_add_pair (sum, part);
}

gboolean
hups_measure_l2 (HupsMeasuring *self, GError **error)
{
  const Form *form = &forms[self->kind];
  gboolean is_quadratic = form->shape == HUPS_PAIR_QUADRATIC;
  HUPS_AUTO_TABLE double *weights =
      hups_table_new (self->dimension, 2 * sizeof (double), "the weights", error);
  guint64 group_size = GROUP * (1 + self->dimension * (is_quadratic ? 2 : 1));
  guint64 n_groups = (self->n_points - 1) / GROUP + 1;
  HUPS_AUTO_TABLE double *groups =
      weights != NULL
          ? hups_table_new0 (n_groups, group_size * sizeof (double), "the points", error)
          : NULL;
  Table table = { self,
                  form,
                  is_quadratic || self->weights != NULL,
                  { form->shape, self->dimension, weights },
                  groups,
                  n_groups,
                  group_size };
  HupsExactSum singles = { 0 };
  HupsExactSum pairs = { 0 };
  HupsPair whole = hups_pair (1);

  if (groups == NULL)
    return FALSE;
  for (guint64 j = 0; j < self->dimension; j++)
    {
      double weight = hups_measuring_get_weight (self, j);

      weights[2 * j] = is_quadratic ? weight * form->kernel[2] : table.constant;
      weights[2 * j + 1] = is_quadratic ? weight * form->kernel[3] : weight;
      whole = hups_pair_multiply (whole, weigh (&table, j, hups_pair (form->whole), 12));
    }
  if (!hups_measuring_sum (self, n_groups, add_singles, &table, &singles, error)
      || !hups_measuring_sum (self, n_groups, add_pairs, &table, &pairs, error))
    return FALSE;

  double n = (double) self->n_points;
  HupsPair third = hups_pair_divide (hups_exact_sum_divide (&pairs, n), n);
  double square =
      hups_pair_add (hups_pair_subtract (whole, hups_exact_sum_divide (&singles, n / 2)), third)
          .high;

  self->value = MAX (whole.high, third.high) < 1e-290 ? NAN : sqrt (square < 0 ? 0 : square);
  return TRUE;
}
