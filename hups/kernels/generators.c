/* Pseudo-random numbers. */

#include <hups/kernels/vector.h>

/* Terms t, t + 1, ... of one recurrence. Each comes straight from the state, so no term waits for
 * another. Six products of 32 by 16 bits add up exactly in a double. */
INLINE Reals
mrg_terms (const double weights[6][HUPS_MRG_RUN], const Reals halves[6], gsize t, double modulus)
{
  Reals sum = load_reals (weights[0] + t) * halves[0];

  UNROLLED_FOR (gsize h = 1; h < 6; h++)
    sum = multiply_add (load_reals (weights[h] + t), halves[h], sum);

  Reals quotient = sum * (1 / modulus) + 0x1p52 - 0x1p52;
  Reals rest = multiply_add (quotient, all_reals (-modulus), sum);

  return rest + WHERE (rest < 0, modulus);
}

void
KERNEL (mrg32k3a) (const HupsMrgWeights *weights, guint32 state[2][3], double *out, gsize n)
{
  const double m1 = 4294967087;
  const double m2 = 4294944443;

  for (gsize done = 0; done < n; done += HUPS_MRG_RUN)
    {
      gsize run = MIN (HUPS_MRG_RUN, n - done);
      double terms[2][HUPS_MRG_RUN];
      Reals halves[2][6];

      UNROLLED_FOR (gsize r = 0; r < 2; r++)
        UNROLLED_FOR (gsize k = 0; k < 3; k++)
          {
            halves[r][2 * k] = all_reals (state[r][k] & 0xffff);
            halves[r][2 * k + 1] = all_reals (state[r][k] >> 16);
          }
      /* The last terms come first, since the next run waits for them. */
      for (gsize t = run; t > 0;)
        {
          t -= LANES;
          store_reals (terms[0] + t, mrg_terms (weights->of_half[0], halves[0], t, m1));
        }
      for (gsize t = run; t > 0;)
        {
          t -= LANES;

          Reals y = mrg_terms (weights->of_half[1], halves[1], t, m2);
          Reals z = load_reals (terms[0] + t) - y;

          store_reals (terms[1] + t, y);
          store_reals (out + done + t, (z + WHERE (z <= 0, m1)) * 2.328306549295727688e-10);
        }
      UNROLLED_FOR (gsize r = 0; r < 2; r++)
        UNROLLED_FOR (gsize k = 0; k < 3; k++)
          state[r][k] = (guint32) terms[r][run - 3 + k];
    }
}

#define WAYS 2 /* vectors of counters in flight, to hide the latency of a round */

/* The centre of the cell that the leading 52 of these 64 bits name. */
INLINE Reals
philox_draws (Words low, Words high)
{
  Words bits = high << 32 | (low & G_MAXUINT32);

  return (Reals) (bits >> 12 | (Words) all_reals (1)) - (1 - 0x1p-53);
}

/* The 2 WAYS LANES draws of the counters from @block on. A word's upper half is ignored. */
INLINE void
philox_blocks (guint64 key, guint64 substream, guint64 block, double *out)
{
  guint32 keys[2] = { (guint32) key, (guint32) (key >> 32) };
  Words x[WAYS][4];

  UNROLLED_FOR (gsize w = 0; w < WAYS; w++)
    {
      x[w][0] = lane_numbers () + (block + w * LANES);
      x[w][1] = x[w][0] >> 32;
      x[w][2] = all_words (substream);
      x[w][3] = all_words (substream >> 32);
    }
  UNROLLED_FOR (int round = 0; round < 10; round++)
    {
      UNROLLED_FOR (gsize w = 0; w < WAYS; w++)
        {
          Words first = multiply_halves (x[w][0], all_words (0xD2511F53));
          Words second = multiply_halves (x[w][2], all_words (0xCD9E8D57));

          x[w][0] = second >> 32 ^ x[w][1] ^ keys[0];
          x[w][1] = second;
          x[w][2] = first >> 32 ^ x[w][3] ^ keys[1];
          x[w][3] = first;
        }
      keys[0] += 0x9E3779B9;
      keys[1] += 0xBB67AE85;
    }
  UNROLLED_FOR (gsize w = 0; w < WAYS; w++)
    {
      Reals even = philox_draws (x[w][0], x[w][1]);
      Reals odd = philox_draws (x[w][2], x[w][3]);

      UNROLLED_FOR (gsize k = 0; k < LANES; k++)
        {
          out[2 * (w * LANES + k)] = even[k];
          out[2 * (w * LANES + k) + 1] = odd[k];
        }
    }
}

void
KERNEL (philox) (guint64 key, guint64 substream, guint64 first, double *out, gsize n)
{
  double spare[LANES * 2 * WAYS];

  for (gsize done = 0, count; done < n; done += count)
    {
      gsize odd = (first + done) % 2;
      gboolean whole;

      count = MIN (G_N_ELEMENTS (spare) - odd, n - done);
      whole = count == G_N_ELEMENTS (spare);
      philox_blocks (key, substream, (first + done) / 2, whole ? out + done : spare);
      if (!whole)
        memcpy (out + done, spare + odd, count * sizeof *out);
    }
}
