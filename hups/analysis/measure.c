/**
 * HupsMeasure:
 *
 * How far a finite set, or its projection on some coordinates, is from uniform. Less is better.
 *
 * A discrepancy is never squared. Memory is linear in the size of the set, and the value does not
 * depend on the number of threads.
 *
 * ```c
 * HupsMeasure *measure = hups_measure_new (HUPS_MEASURE_KIND_L2_STAR);
 * hups_measure_compute (measure, set, 0, &value, NULL, NULL, &error);
 * ```
 */

#include <hups/analysis/measure-private.h>

#include <hups/enum-types.h>
#include <hups/math/bernoulli.h>
#include <math.h>

struct _HupsMeasure
{
  HupsObject parent_instance;

  HupsMeasureKind kind;
  GVariant *weights;
  guint64 alpha;
  GVariant *coordinates;
};

G_DEFINE_FINAL_TYPE (HupsMeasure, hups_measure, HUPS_TYPE_OBJECT)

gboolean
hups_check_weights (const double *weights, gsize n, GError **error)
{
  for (gsize j = 0; j < n; j++)
    if (!(weights[j] >= 0 && isfinite (weights[j])))
      return HUPS_FAIL (error, INVALID_VALUE,
                        "weight %" G_GSIZE_FORMAT " is %g; it must be finite and not negative", j,
                        weights[j]);
  return TRUE;
}

gboolean
hups_check_alpha (guint64 alpha, GError **error)
{
  return (alpha % 2 == 0 && alpha >= 2 && alpha <= HUPS_MAX_ALPHA)
         || HUPS_FAIL (error, INVALID_VALUE, "alpha = %" U64 " is not valid: it takes 2, 4, 6 or 8",
                       alpha);
}

static gboolean
build (HupsObject *object, GError **error)
{
  HupsMeasure *self = HUPS_MEASURE (object);
  gsize n;
  const double *weights = hups_reals_get (self->weights, &n);

  if ((self->weights != NULL && n == 0)
      || (self->coordinates != NULL && g_variant_n_children (self->coordinates) == 0))
    return HUPS_FAIL (error, INVALID_VALUE,
                      "a list of weights or coordinates is empty; leave it out");
  if (n > 0 && (self->kind == HUPS_MEASURE_KIND_STAR || self->kind == HUPS_MEASURE_KIND_T_VALUE))
    return HUPS_FAIL (
        error, INVALID_VALUE,
        "weights go with the L2 discrepancies and p_alpha; for this measure, choose coordinates");
  if (self->alpha != 2 && self->kind != HUPS_MEASURE_KIND_P_ALPHA)
    return HUPS_FAIL (error, INVALID_VALUE, "alpha goes with p_alpha alone");
  return hups_check_alpha (self->alpha, error) && hups_check_weights (weights, n, error);
}

#define FIELD(name) G_STRUCT_OFFSET (HupsMeasure, name)

static void
hups_measure_class_init (HupsMeasureClass *klass)
{
  HUPS_OBJECT_CLASS (klass)->build = build;
  hups_class_add_enum (klass, "kind", "what is measured", HUPS_TYPE_MEASURE_KIND, FIELD (kind));
  hups_class_add_list (klass, "weights", "a weight for each coordinate; the last one repeats", "ad",
                       FIELD (weights));
  hups_class_add_integer (klass, "alpha", "the smoothness of p_alpha", 0, G_MAXUINT64, 2,
                          FIELD (alpha));
  hups_class_add_list (klass, "coordinates", "the projection; by default all coordinates", "at",
                       FIELD (coordinates));
}

static void
hups_measure_init (HupsMeasure *self)
{
}

/**
 * hups_measure_new:
 * @kind: what is measured
 *
 * Returns: (transfer full): the measure of all coordinates, without weights and with alpha = 2
 */
HupsMeasure *
hups_measure_new (HupsMeasureKind kind)
{
  return hups_object_new (HUPS_TYPE_MEASURE, NULL, "kind", kind, NULL);
}

/**
 * hups_measure_new_full:
 * @kind: what is measured
 * @alpha: 2; for P-alpha also 4, 6 or 8
 * @weights: (array length=n_weights) (nullable): one for each coordinate of the set; the
 *   last one repeats
 * @n_weights: how many
 * @coordinates: (array length=n_coordinates) (nullable): the projection, or %NULL for all
 * @n_coordinates: how many
 * @error: where a bad value is reported
 *
 * Returns: (transfer full): the measure, or %NULL
 */
HupsMeasure *
hups_measure_new_full (HupsMeasureKind kind, guint alpha, const double *weights, gsize n_weights,
                       const guint64 *coordinates, gsize n_coordinates, GError **error)
{
  return hups_object_new (HUPS_TYPE_MEASURE, error, "kind", kind, "alpha", (guint64) alpha,
                          "weights", hups_reals_new (weights, n_weights), "coordinates",
                          hups_integers_new (coordinates, n_coordinates), NULL);
}

typedef struct
{
  HupsTermsFunc add;
  gconstpointer data;
  HupsExactSum *sums;
} Summation;

static gboolean
add_terms (gpointer data, guint64 task, guint worker, GError **error)
{
  const Summation *summation = data;

  summation->add (summation->data, task, &summation->sums[worker]);
  return TRUE;
}

gboolean
hups_measuring_sum (const HupsMeasuring *self, guint64 n_tasks, HupsTermsFunc add,
                    gconstpointer data, HupsExactSum *sum, GError **error)
{
  guint n_workers = hups_count_workers (self->n_threads, n_tasks);
  g_autofree HupsExactSum *sums = g_new0 (HupsExactSum, n_workers);

  if (!hups_run_tasks (n_workers, n_tasks, add_terms, &(Summation){ add, data, sums },
                       self->cancellable, error))
    return FALSE;
  for (guint i = 0; i < n_workers; i++)
    hups_exact_sum_merge (sum, &sums[i]);
  return TRUE;
}

static gboolean
check_set (HupsMeasuring *job, GError **error)
{
  if (job->n_points == HUPS_INFINITE || job->dimension == HUPS_INFINITE)
    return HUPS_FAIL (
        error, INVALID_VALUE, "only a finite set can be measured; give %s a finite %s",
        hups_object_get_name (job->set), job->n_points == HUPS_INFINITE ? "n" : "dim");
  for (guint64 j = 0; j < (job->coordinates != NULL ? job->dimension : 1); j++)
    if (!hups_point_set_check_range (job->set, 0, job->n_points,
                                     hups_measuring_get_coordinate (job, j), 1, error))
      return FALSE;
  return TRUE;
}

/**
 * hups_measure_compute:
 * @self: a measure
 * @set: a finite set whose random parts are drawn
 * @n_threads: how many threads work, or 0 for one a processor
 * @value: (out): the measure. For a star discrepancy that takes too long, an upper bound.
 * @lower_bound: (out) (optional): the same as @value if that is exact, and otherwise a lower bound
 * @cancellable: (nullable): stops the work
 * @error: where a set that does not suit the measure is reported
 *
 * Returns: whether it did
 */
gboolean
hups_measure_compute (HupsMeasure *self, HupsPointSet *set, guint n_threads, double *value,
                      double *lower_bound, GCancellable *cancellable, GError **error)
{
  g_return_val_if_fail (HUPS_IS_MEASURE (self) && HUPS_IS_POINT_SET (set) && value != NULL, FALSE);

  HupsMeasuring job = { .kind = self->kind,
                        .set = set,
                        .n_points = hups_point_set_get_n_points (set),
                        .alpha = (guint) self->alpha,
                        .n_threads = n_threads,
                        .cancellable = cancellable,
                        .lower_bound = NAN };
  gsize n_coordinates;

  job.weights = hups_reals_get (self->weights, &job.n_weights);
  job.coordinates = hups_integers_get (self->coordinates, &n_coordinates);
  job.dimension = job.coordinates != NULL ? n_coordinates : hups_point_set_get_dimension (set);
  if (!hups_object_check_built (self, error) || !check_set (&job, error)
      || !(self->kind == HUPS_MEASURE_KIND_STAR      ? hups_measure_star
           : self->kind == HUPS_MEASURE_KIND_T_VALUE ? hups_measure_t_value
           : self->kind == HUPS_MEASURE_KIND_P_ALPHA ? hups_measure_p_alpha
                                                     : hups_measure_l2) (&job, error))
    return FALSE;
  if (!isfinite (job.value))
    return HUPS_FAIL (error, LIMIT,
                      "in %" U64 " dimensions this measure leaves the range of a double; give "
                      "smaller weights, or take a projection",
                      job.dimension);
  *value = job.value;
  if (lower_bound != NULL)
    *lower_bound = isnan (job.lower_bound) ? job.value : job.lower_bound;
  return TRUE;
}
