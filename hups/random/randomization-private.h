#pragma once

#include <hups/interfaces-private.h>
#include <hups/plan-private.h>
#include <hups/random-stream-private.h>

/* Defines a class of randomizations around the file's prepare() function. */
#define HUPS_DEFINE_RANDOMIZATION(Name, name)                                                      \
  static gboolean prepare (HupsPointSetRandomization *, HupsPointSet *, HupsPlan *, GError **);    \
  static void randomization_init (HupsPointSetRandomizationInterface *iface)                       \
  {                                                                                                \
    iface->prepare = prepare;                                                                      \
  }                                                                                                \
  G_DEFINE_TYPE_WITH_CODE (                                                                        \
      Name, name, HUPS_TYPE_OBJECT,                                                                \
      G_IMPLEMENT_INTERFACE (HUPS_TYPE_POINT_SET_RANDOMIZATION, randomization_init))               \
  static void name##_init (Name *self) {} /* NOLINT(bugprone-macro-parentheses) */

/* Adds a random digital shift to the plan of a set with digits. */
gboolean hups_plan_add_digital_shift (HupsPlan *self, GError **error);

/* @digits uniform digits as one integer. A @binary set draws them as a word, any other one by one.
 */
guint64 hups_draw_digits (HupsRandomStream *stream, guint base, guint digits, gboolean binary);
