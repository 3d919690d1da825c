/**
 * HupsMatrixScramble:
 *
 * Multiplies a net's generator matrices by random triangular ones, then adds a digital shift.
 *
 * C_j becomes M_j C_j, with M_j lower triangular, or for `kind=right` C_j M, with one upper
 * triangular M. Either keeps the t-value, and the points cost no more than before. The draws are
 * in SSJ's order: all matrices first, then the shift.
 *
 * ```c
 * HupsPointSetRandomization *scramble
 *     = hups_point_set_randomization_parse ("matrix_scramble(kind=i_binomial)", &error);
 * ```
 */

#include <hups/random/matrix-scramble-private.h>

#include <hups/enum-types.h>

static void randomization_init (HupsPointSetRandomizationInterface *iface);

G_DEFINE_TYPE_WITH_CODE (HupsMatrixScramble, hups_matrix_scramble, HUPS_TYPE_OBJECT,
                         G_ADD_PRIVATE (HupsMatrixScramble)
                             G_IMPLEMENT_INTERFACE (HUPS_TYPE_POINT_SET_RANDOMIZATION,
                                                    randomization_init))

HupsMatrixScramblePrivate *
hups_matrix_scramble_private (gpointer self)
{
  return hups_matrix_scramble_get_instance_private (self);
}

static gboolean
prepare (HupsPointSetRandomization *self, HupsPointSet *set, HupsPlan *plan, GError **error)
{
  HupsMatrixScramblePrivate *priv = hups_matrix_scramble_private (self);
  HupsScrambleJob job = { .kind = priv->kind };

  if (!HUPS_IS_LINEAR (set))
    return hups_plan_refuse (plan, self, "generator matrices", error);
  if (!hups_plan_check_unmapped (plan, self, error)
      || (priv->kind == HUPS_SCRAMBLE_KIND_RIGHT
          && !hups_plan_tie_to_n (plan, "matrix_scramble(kind=right)", error))
      || (job.matrices =
              HUPS_LINEAR_GET_IFACE (set)->stage_matrices (HUPS_LINEAR (set), plan, error))
             == NULL)
    return FALSE;
  job.shift = plan->draw->digital_shift != NULL ? plan->draw->digital_shift->kept : NULL;
  job.k = hups_ceil_log (job.matrices->ring->size, hups_point_set_get_end (set));
  plan->draw->centred = TRUE;
  hups_plan_add_step (plan, hups_scramble_binary, g_memdup2 (&job, sizeof job), g_free);
  return !priv->shift || hups_plan_add_digital_shift (plan, error);
}

static void
randomization_init (HupsPointSetRandomizationInterface *iface)
{
  iface->prepare = prepare;
}

#define FIELD(name) G_PRIVATE_OFFSET (HupsMatrixScramble, name)

static void
hups_matrix_scramble_class_init (HupsMatrixScrambleClass *klass)
{
  hups_type_set_nickname (HUPS_TYPE_MATRIX_SCRAMBLE, "matrix_scramble",
                          "multiplies a net's matrices by random triangular ones",
                          "matrix_scramble(kind=i_binomial)");
  hups_class_add_enum (klass, "kind", "the side and the shape of the random matrices",
                       HUPS_TYPE_SCRAMBLE_KIND, FIELD (kind));
  hups_class_add_boolean (klass, "shift",
                          "whether a digital shift follows; without one the points are not uniform",
                          TRUE, FIELD (shift));
}

static void
hups_matrix_scramble_init (HupsMatrixScramble *self)
{
}

/**
 * hups_matrix_scramble_new:
 * @kind: the side and the shape of the random matrices
 * @shift: whether a digital shift follows
 * @error: where a bad value is reported
 *
 * Returns: (transfer full): the randomization, or %NULL
 */
HupsPointSetRandomization *
hups_matrix_scramble_new (HupsScrambleKind kind, gboolean shift, GError **error)
{
  return hups_object_new (HUPS_TYPE_MATRIX_SCRAMBLE, error, "kind", kind, "shift", shift, NULL);
}
