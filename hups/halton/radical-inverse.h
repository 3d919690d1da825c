#pragma once

#include <hups/object.h>

G_BEGIN_DECLS

/**
 * HupsDigitOrder:
 * @HUPS_DIGIT_ORDER_NONE: the identity
 * @HUPS_DIGIT_ORDER_FAURE: Faure's permutation, built by halving the base
 * @HUPS_DIGIT_ORDER_REVERSE: a becomes (b - a) mod b
 * @HUPS_DIGIT_ORDER_OPTIMAL: a becomes w a mod b, for the primitive root w whose continued
 *   fraction w / b has the least sum of partial quotients, after Chi, Mascagni and Warnock
 *
 * A permutation of the digits of each base b. All of these keep 0 in place.
 */
typedef enum
{
  HUPS_DIGIT_ORDER_NONE,
  HUPS_DIGIT_ORDER_FAURE,
  HUPS_DIGIT_ORDER_REVERSE,
  HUPS_DIGIT_ORDER_OPTIMAL,
} HupsDigitOrder;

#define HUPS_TYPE_RADICAL_INVERSE (hups_radical_inverse_get_type ())
HUPS_API
G_DECLARE_FINAL_TYPE (HupsRadicalInverse, hups_radical_inverse, HUPS, RADICAL_INVERSE, HupsObject)

HUPS_API HupsRadicalInverse *hups_radical_inverse_new (guint base, HupsDigitOrder permutation,
                                                       GError **error);
HUPS_API HupsRadicalInverse *hups_radical_inverse_new_permuted (const guint64 *images, guint base,
                                                                GError **error);
HUPS_API double hups_radical_inverse_evaluate (HupsRadicalInverse *self, guint64 index);
HUPS_API void hups_radical_inverse_seek (HupsRadicalInverse *self, guint64 index);
HUPS_API double hups_radical_inverse_next (HupsRadicalInverse *self);

G_END_DECLS
