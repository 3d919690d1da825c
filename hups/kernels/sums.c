/* Sums that do not depend on the width of a vector: the terms are dealt to a fixed number of
 * partial sums, which several vectors share out. */

#include <hups/kernels/vector.h>

#define PARTS 8

INLINE void
add_compensated (Reals *high, Reals *low, Reals x)
{
  Reals sum = *high + x;
  Reals part = sum - *high;

  *low += (*high - (sum - part)) + (x - part);
  *high = sum;
}

INLINE HupsPair
join_parts (const double *high, const double *low, gsize n)
{
  HupsPair total = { 0, 0 };

  for (gsize k = 0; k < n; k++)
    {
      HupsPair sum = hups_pair_sum (total.high, high[k]);

      total = (HupsPair){ sum.high, total.low + (sum.low + low[k]) };
    }
  return total;
}

void
KERNEL (moments) (const double *values, gsize n, HupsPair *sum, double *squares)
{
  Reals high[PARTS / LANES] = { 0 };
  Reals low[PARTS / LANES] = { 0 };
  Reals spread[PARTS / LANES] = { 0 };
  gsize i = 0;

  for (; i + PARTS <= n; i += PARTS)
    UNROLLED_FOR (gsize v = 0; v < PARTS / LANES; v++)
      {
        Reals x = load_reals (values + i + v * LANES);

        add_compensated (&high[v], &low[v], x);
        spread[v] += (x - values[0]) * (x - values[0]);
      }
  *sum = join_parts ((const double *) high, (const double *) low, PARTS);
  *squares = 0;
  for (gsize k = 0; k < PARTS; k++)
    *squares += spread[k / LANES][k % LANES];
  for (; i < n; i++)
    {
      *sum = hups_pair_add (*sum, hups_pair (values[i]));
      *squares += (values[i] - values[0]) * (values[i] - values[0]);
    }
}

#define GROUP HUPS_PAIR_GROUP
#define WIDTH 4

/* @x and @y point to one coordinate; the heights follow a group later. */
INLINE Reals
factor (HupsPairShape shape, const double *x, const double *y, const double *weights)
{
  Reals least = minimum (load_reals (y), all_reals (*x));
  Reals most = maximum (load_reals (y), all_reals (*x));
  Reals distance = most - least;

  if (shape == HUPS_PAIR_MINIMUM)
    return least;
  if (shape == HUPS_PAIR_BRIDGE)
    return weights[0] + weights[1] * least * (1 - most);
  return (load_reals (y + GROUP) + x[GROUP]) + distance * (weights[0] + weights[1] * distance);
}

/* Two points of @mine against WIDTH vectors of @theirs at a time, which fills the registers. */
INLINE void
sum_shape (HupsPairShape shape, const HupsPairKernel *kernel, const double *mine,
           const double *theirs, gsize n_groups, HupsPair *sum)
{
  gsize step = (gsize) GROUP * (shape == HUPS_PAIR_QUADRATIC ? 2 : 1);
  gsize end = GROUP + kernel->dimension * step;
  Reals high[GROUP / LANES] = { 0 };
  Reals low[GROUP / LANES] = { 0 };

  for (; n_groups > 0; n_groups--, theirs += end)
    for (gsize k = 0; k < GROUP; k += WIDTH * LANES)
      {
        Reals total[WIDTH] = { 0 };

        for (gsize i = 0; i < GROUP; i += 2)
          {
            const double *weights = kernel->weights;
            Reals products[2][WIDTH];

            UNROLLED_FOR (gsize v = 0; v < (gsize) 2 * WIDTH; v++)
              products[v / WIDTH][v % WIDTH] = all_reals (mine[i + v / WIDTH]);
            for (gsize at = GROUP; at < end; at += step, weights += 2)
              UNROLLED_FOR (gsize v = 0; v < (gsize) 2 * WIDTH; v++)
                products[v % 2][v / 2] *=
                    factor (shape, mine + at + i + v % 2, theirs + at + k + v / 2 * LANES, weights);
            UNROLLED_FOR (gsize v = 0; v < WIDTH; v++)
              total[v] += products[0][v] + products[1][v];
          }
        UNROLLED_FOR (gsize v = 0; v < WIDTH; v++)
          add_compensated (&high[k / LANES + v], &low[k / LANES + v],
                           total[v] * load_reals (theirs + k + v * LANES));
      }
  *sum = join_parts ((const double *) high, (const double *) low, GROUP);
}

void
KERNEL (pairs) (const HupsPairKernel *kernel, const double *mine, const double *theirs,
                gsize n_groups, HupsPair *sum)
{
  if (kernel->shape == HUPS_PAIR_MINIMUM)
    sum_shape (HUPS_PAIR_MINIMUM, kernel, mine, theirs, n_groups, sum);
  else if (kernel->shape == HUPS_PAIR_BRIDGE)
    sum_shape (HUPS_PAIR_BRIDGE, kernel, mine, theirs, n_groups, sum);
  else
    sum_shape (HUPS_PAIR_QUADRATIC, kernel, mine, theirs, n_groups, sum);
}
