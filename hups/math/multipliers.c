#include <hups/math/multipliers.h>

#include <hups/math/primes.h>

static int
compare_keys (gconstpointer a, gconstpointer b)
{
  return (*(const guint64 *) a > *(const guint64 *) b)
         - (*(const guint64 *) a < *(const guint64 *) b);
}

/* A search for the fractions w / p whose partial quotients have a given sum. */
typedef struct
{
  guint prime;
  guint factors[10]; /* the primes that divide p - 1 */
  guint n_factors;
  GArray *found; /* keys: the sum, the largest quotient and w, in 21 bits each */
} Search;

static gboolean
is_primitive_root (const Search *search, guint w)
{
  for (guint i = 0; i < search->n_factors; i++)
    if (hups_power_mod (w, (search->prime - 1) / search->factors[i], search->prime) == 1)
      return FALSE;
  return TRUE;
}

/* Adds the roots whose quotients sum to at most @most. Most candidates fail within a few steps:
 * with a sum of r left, the numerator can be at most the Fibonacci number F_(r+1). */
static void
collect_roots (Search *search, guint most)
{
  guint64 reach[64] = { 1, 1 };

  for (gsize r = 2; r < G_N_ELEMENTS (reach); r++)
    reach[r] = reach[r - 1] + reach[r - 2];
  for (guint w = 1; w < search->prime; w++)
    {
      guint a = search->prime;
      guint b = w;
      guint64 sum = 0;
      guint64 largest = 0;

      while (b != 0 && sum < most && a <= reach[MIN (most - sum, 63)])
        {
          guint rest = a % b;

          sum += a / b;
          largest = MAX (largest, a / b);
          a = b;
          b = rest;
        }
      if (b == 0 && sum <= most && is_primitive_root (search, w))
        g_array_append_vals (search->found, &(guint64){ sum << 42 | largest << 21 | w }, 1);
    }
}

guint
hups_rank_primitive_roots (guint prime, guint32 *roots, guint n)
{
  g_autoptr (GArray) found = g_array_new (FALSE, FALSE, sizeof (guint64));
  Search search = { .prime = prime, .found = found };
  guint rest = prime - 1;
  guint least = 1; /* no fraction with this denominator has a smaller sum */

  for (guint q = 2; rest > 1; q = q * q > rest ? rest : q + 1)
    if (rest % q == 0)
      {
        search.factors[search.n_factors++] = q;
        while (rest % q == 0)
          rest /= q;
      }
  for (guint a = 1, b = 1; b < prime; b += a, a = b - a)
    least++;
  for (guint slack = 3; found->len < n && slack < 4 * prime + 4; slack *= 2)
    {
      g_array_set_size (found, 0);
      collect_roots (&search, least + slack);
    }
  g_array_sort (found, compare_keys);
  for (guint i = 0; i < MIN (n, found->len); i++)
    roots[i] = g_array_index (found, guint64, i) % (1 << 21);
  return MIN (n, found->len);
}

/* The largest spread over h of E (N, h) = b #{t < N : f t mod b < h} - N h, over all N. */
static guint64
faure_discrepancy (int base, int factor)
{
  g_autofree int *excess = g_new0 (int, base);
  int worst = 0;

  /* E (b - N, .) mirrors E (N, .), so half of them suffice. */
  for (int t = 0, digit = 0; t <= base / 2; t++, digit = (digit + factor) % base)
    {
      int low = 0;
      int high = 0;

      for (int h = 0; h < base; h++)
        {
          excess[h] += (h > digit ? base : 0) - h;
          low = MIN (low, excess[h]);
          high = MAX (high, excess[h]);
        }
      worst = MAX (worst, high - low);
    }
  return (guint64) worst;
}

void
hups_rank_faure_factors (guint prime, guint32 *factors)
{
  g_autoptr (GArray) keys = g_array_new (FALSE, FALSE, sizeof (guint64));

  /* A factor and its negative mirror each other. */
  for (guint f = 1; f <= prime / 2; f++)
    {
      guint64 discrepancy = faure_discrepancy ((int) prime, (int) f) << 32;

      g_array_append_vals (keys, (guint64[]){ discrepancy | f, discrepancy | (prime - f) },
                           prime > 2 ? 2 : 1);
    }
  g_array_sort (keys, compare_keys);
  for (guint i = 0; i < keys->len; i++)
    factors[i] = (guint32) g_array_index (keys, guint64, i);
}
