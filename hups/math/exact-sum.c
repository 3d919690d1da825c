#include <hups/math/exact-sum.h>

#include <math.h>
#include <string.h>

#define RADIX G_GINT64_CONSTANT (0x100000000)
#define MAX_UNSETTLED (1 << 29)

void
hups_exact_sum_settle (HupsExactSum *self)
{
  for (guint i = 0; i + 1 < HUPS_SUM_LIMBS; i++)
    {
      gint64 kept = self->limbs[i] & (RADIX - 1);

      self->limbs[i + 1] += (self->limbs[i] - kept) / RADIX;
      self->limbs[i] = kept;
    }
  self->n_unsettled = 1;
}

void
hups_exact_sum_add (HupsExactSum *self, double x)
{
  guint64 bits;

  memcpy (&bits, &x, sizeof bits);

  guint exponent = bits >> 52 & 0x7ff;
  guint64 mantissa =
      (bits & ((G_GUINT64_CONSTANT (1) << 52) - 1)) | (guint64) (exponent != 0) << 52;
  guint place = exponent - (exponent != 0);
  guint64 upper = mantissa >> (32 - place % 32);
  gint64 sign = bits >> 63 != 0 ? -1 : 1;
  gint64 *limb = self->limbs + place / 32;

  self->n_infinite += exponent == 0x7ff;
  limb[0] += sign * (guint32) (mantissa << place % 32);
  limb[1] += sign * (guint32) upper;
  limb[2] += sign * (gint64) (upper >> 32);
  if (++self->n_unsettled > MAX_UNSETTLED)
    hups_exact_sum_settle (self);
}

void
hups_exact_sum_merge (HupsExactSum *self, const HupsExactSum *other)
{
  for (guint i = 0; i < HUPS_SUM_LIMBS; i++)
    self->limbs[i] += other->limbs[i];
  self->n_infinite += other->n_infinite;
  if ((self->n_unsettled += other->n_unsettled) > MAX_UNSETTLED)
    hups_exact_sum_settle (self);
}

HupsPair
hups_exact_sum_divide (const HupsExactSum *self, double divisor)
{
  HupsExactSum sum = *self;
  HupsPair value = { 0, 0 };
  int top = HUPS_SUM_LIMBS - 1;

  if (sum.n_infinite != 0)
    return hups_pair (NAN);
  hups_exact_sum_settle (&sum);
  if (sum.limbs[top] < 0)
    {
      for (guint i = 0; i < HUPS_SUM_LIMBS; i++)
        sum.limbs[i] = -sum.limbs[i];
      hups_exact_sum_settle (&sum);
      divisor = -divisor;
    }
  while (top > 0 && sum.limbs[top] == 0)
    top--;
  /* In units of the top limb, so that nothing overflows on the way. */
  for (int i = MAX (top - 4, 0); i <= top; i++)
    value = hups_pair_add (value, hups_pair (ldexp ((double) sum.limbs[i], 32 * (i - top))));
  value = hups_pair_divide (value, divisor);
  return (HupsPair){ ldexp (value.high, 32 * top - 1074), ldexp (value.low, 32 * top - 1074) };
}
