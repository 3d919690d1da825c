/* Rank-1 lattices. A value is a b mod n over n, for a point's a and a coordinate's b. So no value
 * waits for another, and rows and columns are the same loop. */

#include <hups/kernels/vector.h>

typedef struct
{
  Words modulus;
  Reals real_modulus;
  Reals reciprocal;
} Modulus;

/* @ratio is about a / n. The quotient that it gives is off by less than 1, and the remainder is
 * exact in integers. */
INLINE Reals
fraction (const Modulus *n, gboolean is_power_of_2, Words a, Reals ratio, Words b)
{
  Words product = multiply_halves (a, b);

  if (is_power_of_2)
    return to_reals (product & (n->modulus - 1)) * n->reciprocal;

  Words quotient = (Words) multiply_add (ratio, to_reals (b), all_reals (0x1p52));
  Words remainder = product - multiply_halves (quotient, n->modulus);
  Reals signed_rest = (Reals) (remainder + (Words) all_reals (0x1.8p52)) - 0x1.8p52;

  return divide (signed_rest + (Reals) ((Words) (signed_rest < 0) & (Words) n->real_modulus),
                 n->real_modulus, n->reciprocal);
}

/* A vector of the inner factors stays in a register while the outer ones pass. */
INLINE void
multiply_out (Modulus n, gboolean is_power_of_2, const guint64 *outer, const guint64 *inner,
              HupsLines lines, double *out)
{
  if (lines.length < LANES)
    {
      Words a = (Words) load_few (inner, lines.length);

      for (gsize l = 0; l < lines.count; l++)
        store_few (
            out + l * lines.stride,
            fraction (&n, is_power_of_2, a, to_reals (a) * n.reciprocal, all_words (outer[l])),
            lines.length);
      return;
    }
  for (gsize next = 0; next < lines.length; next += 2 * LANES)
    {
      gsize k[2] = { MIN (next, lines.length - LANES), MIN (next + LANES, lines.length - LANES) };
      Words a[2] = { load_words (inner + k[0]), load_words (inner + k[1]) };
      Reals ratio[2] = { to_reals (a[0]) * n.reciprocal, to_reals (a[1]) * n.reciprocal };

      for (gsize l = 0; l < lines.count; l++)
        {
          Words b = all_words (outer[l]);

          UNROLLED for (int h = 0; h < 2; h++) store_reals (
              out + l * lines.stride + k[h], fraction (&n, is_power_of_2, a[h], ratio[h], b));
        }
    }
}

void
KERNEL (lattice) (guint64 modulus, const guint64 *outer, const guint64 *inner,
                  const HupsLines *lines, double *out)
{
  Modulus n = { all_words (modulus), all_reals ((double) modulus),
                all_reals (1 / (double) modulus) };

  if ((modulus & (modulus - 1)) == 0)
    multiply_out (n, TRUE, outer, inner, *lines, out);
  else
    multiply_out (n, FALSE, outer, inner, *lines, out);
}
