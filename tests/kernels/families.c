#include "harness.h"

static void
check_lattice (const HupsKernels *kernels, GRand *rand)
{
  HupsLines lines = random_lines (rand, 1000, 100);
  guint bits = below (rand, 2) == 0 ? 24 + 8 * below (rand, 2) : 1 + below (rand, 32);
  guint64 n = POWER_OF_2 (bits) - below (rand, 3) * random_bits (rand, bits) / 3;
  g_autofree guint64 *factors = g_new (guint64, lines.count + lines.length);
  Outputs out = outputs_new (lines.count * lines.stride);

  for (gsize k = 0; k < lines.count + lines.length; k++)
    factors[k] = k % 3 == 0 ? n - 1 - k % n : random_bits (rand, 32) % n;
  for (gsize l = 0; l < lines.count; l++)
    for (gsize k = 0; k < lines.length; k++)
      out.expected[l * lines.stride + k].real =
          (double) (factors[l] * factors[lines.count + k] % n) / (double) n;
  kernels->lattice (n, factors, factors + lines.count, &lines, &out.actual->real);
  outputs_check (out, kernels);
}

Test (kernels, lattice) { for_each_kernel_table (check_lattice, 500); }

static void
check_spread (const HupsKernels *kernels, GRand *rand)
{
  Outputs out = outputs_new (below (rand, 50));
  guint64 weight = random_bits (rand, 35);
  guint64 rest = random_bits (rand, 51);
  guint16 table[50 + HUPS_MAX_LANES] = { 0 };
  double divisor = (double) below (rand, 2) * (double) (POWER_OF_2 (52) - random_bits (rand, 30));

  for (gsize k = 0; k < out.n; k++)
    {
      guint64 x = (table[k] = random_bits (rand, 16)) * weight + rest;

      out.expected[k] = divisor == 0 ? (Cell){ .word = x } : (Cell){ .real = (double) x / divisor };
    }
  kernels->spread (table, out.n,
                   &(HupsSpread){ (double) weight, (double) rest, divisor, 1 / divisor },
                   out.actual);
  outputs_check (out, kernels);
}

Test (kernels, spread) { for_each_kernel_table (check_spread, 100); }

static void
check_masks (const HupsKernels *kernels, GRand *rand)
{
  HupsLines lines = random_lines (rand, 2000, 100);
  Outputs out = outputs_new (lines.count * lines.stride);
  gboolean as_integers = g_rand_boolean (rand);
  guint64 masks[100];

  for (gsize j = 0; j < N_COORDINATES (lines); j++)
    {
      guint64 shift = random_bits (rand, 40);

      masks[j] = as_integers ? shift : shift | hups_exponent_for_digits (40);
      for (gsize i = 0; i < N_POINTS (lines); i++)
        {
          guint64 x = shift ^ (out.actual[CELL (lines, i, j)].word = random_bits (rand, 40));

          out.expected[CELL (lines, i, j)] =
              as_integers ? (Cell){ .word = x } : (Cell){ .real = ((double) x + 0.5) * 0x1p-40 };
        }
    }
  kernels->xor_masks (out.actual, &lines, masks,
                      as_integers ? 0 : hups_offset_for_digits (40, TRUE));
  outputs_check (out, kernels);
}

Test (kernels, xor_masks) { for_each_kernel_table (check_masks, 100); }
