/* Runs a model on the points of the replicates.
 *
 * The outputs of a chunk of points are summed in a fixed order, and the chunks' sums are added
 * exactly. Ranks and threads share out whole chunks, so they cannot change a bit of the result. */

#include <hups/analysis/experiment-private.h>

#include <hups/parallel-private.h>
#include <hups/point-set-iterator.h>
#include <math.h>
#include <string.h>

#define CHUNK 256
#define PARTS_A_WORKER 4
#define SHOWN_COORDINATES 8
#define MICROSECONDS_A_REPORT 100000

typedef struct
{
  HupsRandomStream *stream;
  HupsPointSet *copy;
  HupsPointSet *set; /* the copy, or its extension */
  HupsRandomStream *iterator;
  guint64 replicate;
  double *points;
  double *outputs;
  HupsExactSum *sums; /* of the task; then the squares */
} Worker;

typedef struct
{
  HupsExperiment *experiment;
  HupsPointSet *set;
  GCancellable *cancellable;
  gsize dimension;
  gsize n_outputs;
  gsize block; /* points for one call of the model */
  gsize span;  /* points between two summations; whole chunks */

  /* Chunks are numbered through the replicates. This rank has a range of them. */
  guint64 first_point;
  guint64 end_point;
  guint64 n_chunks; /* of one replicate */
  guint64 first_chunk;
  guint64 end_chunk;
  guint64 n_whole; /* replicates that are one task each; the others are cut into parts */
  guint64 n_parts;

  Worker *workers;
  GMutex lock;
  HupsExactSum *sums;
  guint64 n_done; /* chunks */
  gint64 next_report;
  int is_abandoned; /* another thread or rank has failed */
} Job;

static gboolean
allocate (const Job *job, Worker *worker, GError **error)
{
  gboolean takes_points = !hups_model_is_simulation (job->experiment->model);

  return (worker->stream = hups_random_stream_copy (job->experiment->stream, error)) != NULL
         && (worker->copy = hups_point_set_duplicate (job->set, 0, error)) != NULL
         && (worker->sums =
                 hups_table_new0 (job->n_outputs, 2 * sizeof (HupsExactSum), "the sums", error))
                != NULL
         && (worker->outputs =
                 hups_table_new (job->span, job->n_outputs * sizeof (double), "the outputs", error))
                != NULL
         && (!takes_points
             || (worker->points = hups_table_of_points (job->block, job->dimension, error))
                    != NULL);
}

static void
worker_clear (Worker *self)
{
  g_clear_object (&self->iterator);
  g_clear_object (&self->set);
  g_clear_object (&self->copy);
  g_clear_object (&self->stream);
  hups_table_unref (self->points);
  hups_table_unref (self->outputs);
  hups_table_unref (self->sums);
}

static gboolean
draw (const Job *job, Worker *worker, guint64 replicate, GError **error)
{
  if (worker->set != NULL && worker->replicate == replicate)
    return TRUE;
  g_clear_object (&worker->iterator);
  g_clear_object (&worker->set);
  if (!hups_random_stream_seek_substream (worker->stream,
                                          job->experiment->first_replicate + replicate, error)
      || !hups_point_set_randomize (worker->copy, NULL, worker->stream, error))
    return FALSE;
  worker->replicate = replicate;
  worker->set = job->end_point <= hups_point_set_get_n_points (worker->copy)
                    ? g_object_ref (worker->copy)
                    : hups_point_set_extend (worker->copy, job->end_point, error);
  if (worker->set != NULL && worker->points == NULL)
    worker->iterator = HUPS_RANDOM_STREAM (hups_point_set_iterator (worker->set));
  return worker->set != NULL
         && hups_point_set_check_range (worker->set, 0, job->end_point, 0, 1, error);
}

/* Names the first output that is not finite, of @n points from @first on. */
static gboolean
refuse_outputs (const Job *job, const Worker *worker, const double *outputs, guint64 first, gsize n,
                GError **error)
{
  g_autoptr (GString) place = g_string_new (NULL);
  gsize cell = 0;

  while (cell < n * job->n_outputs && isfinite (outputs[cell]))
    cell++;
  if (cell == n * job->n_outputs)
    return HUPS_FAIL (error, MODEL,
                      "the outputs from point %" U64 " on are too large to add up; scale the model",
                      first);
  first += cell / job->n_outputs;
  for (gsize j = 0; j < MIN (job->dimension, SHOWN_COORDINATES); j++)
    g_string_append_printf (place, "%s%.17g", j > 0 ? " " : "",
                            hups_point_set_get_coordinate (worker->set, first, j));
  return HUPS_FAIL (error, MODEL,
                    "the model gives %s as output %" G_GSIZE_FORMAT " at point %" U64
                    " of replicate %" U64 ", which is (%s%s)",
                    isnan (outputs[cell]) ? "NaN" : "an infinity", cell % job->n_outputs, first,
                    job->experiment->first_replicate + worker->replicate, place->str,
                    job->dimension > SHOWN_COORDINATES ? " ..." : "");
}

static gboolean
run_model (const Job *job, Worker *worker, guint64 first, gsize n, double *outputs, GError **error)
{
  HupsModel *model = job->experiment->model;

  /* An output that the model forgets is a NaN. */
  memset (outputs, 0xff, n * job->n_outputs * sizeof *outputs);
  if (worker->points != NULL)
    {
      hups_point_set_fill_tile (worker->set,
                                &(HupsTile){ first, n, 0, job->dimension, job->dimension, 1 },
                                worker->points);
      HUPS_MODEL_GET_CLASS (model)->evaluate (model, worker->points, n, job->dimension, outputs);
      return TRUE;
    }
  for (gsize i = 0; i < n; i++)
    {
      hups_point_set_iterator_set_point_index (HUPS_POINT_SET_ITERATOR (worker->iterator),
                                               first + i);
      HUPS_MODEL_GET_CLASS (model)->simulate (model, worker->iterator,
                                              outputs + i * job->n_outputs);
      if (!hups_random_stream_check (worker->iterator, error))
        {
          g_prefix_error (error, "at point %" U64 " the model draws too much: ", first + i);
          return FALSE;
        }
    }
  return TRUE;
}

static gboolean
add_chunk (const Job *job, Worker *worker, const double *outputs, guint64 first, gsize n,
           GError **error)
{
  for (gsize k = 0; k < job->n_outputs; k++)
    {
      HupsExactSum *squares = &worker->sums[job->n_outputs + k];
      double column[CHUNK];
      double spread;
      HupsPair sum;

      for (gsize i = 0; job->n_outputs > 1 && i < n; i++)
        column[i] = outputs[i * job->n_outputs + k];
      hups_kernels ()->moments (job->n_outputs > 1 ? column : outputs, n, &sum, &spread);
      if (!isfinite (sum.high + sum.low))
        return refuse_outputs (job, worker, outputs, first, n, error);
      hups_exact_sum_add_pair (&worker->sums[k], sum);
      /* The spread is about the first value c, and x^2 = (x - c)^2 + c (2 x - c). */
      hups_exact_sum_add (squares, spread);
      hups_exact_sum_add_pair (
          squares,
          hups_pair_multiply (hups_pair (outputs[k]),
                              hups_pair_subtract (hups_pair_add (sum, sum),
                                                  hups_pair_product (outputs[k], (double) n))));
    }
  return TRUE;
}

/* Worker 0, which is the caller's thread, also speaks to the user and to the team. */
static void
count_progress (Job *job, guint worker, guint64 n_chunks)
{
  HupsTeam *team = job->experiment->team;

  hups_lock (&job->lock);
  n_chunks = job->n_done += n_chunks;
  hups_unlock (&job->lock);
  if (worker != 0 || g_get_monotonic_time () < job->next_report)
    return;
  job->next_report = g_get_monotonic_time () + MICROSECONDS_A_REPORT;
  hups_experiment_report (job->experiment, job->end_point,
                          (double) n_chunks / (double) (job->end_chunk - job->first_chunk));
  if (team != NULL && HUPS_TEAM_GET_IFACE (team)->has_failed (team))
    g_atomic_int_set (&job->is_abandoned, TRUE);
}

/* It looks up from its work after ever more spans, for as long as those take little time. */
static gboolean
run_range (Job *job, guint index, guint64 first, guint64 end, GError **error)
{
  Worker *worker = &job->workers[index];
  gint64 last_look = g_get_monotonic_time ();
  guint64 patience = 1;
  guint64 n_chunks = 0;

  for (gsize n; first < end && !g_atomic_int_get (&job->is_abandoned); first += n)
    {
      n = MIN (job->span, end - first);
      for (gsize i = 0; i < n; i += job->block)
        if (g_cancellable_set_error_if_cancelled (job->cancellable, error)
            || !run_model (job, worker, first + i, MIN (job->block, n - i),
                           worker->outputs + i * job->n_outputs, error))
          return FALSE;
      for (gsize i = 0; i < n; i += CHUNK, n_chunks++)
        if (!add_chunk (job, worker, worker->outputs + i * job->n_outputs, first + i,
                        MIN (CHUNK, n - i), error))
          return FALSE;
      if (n_chunks < patience && first + n < end)
        continue;

      gint64 now = g_get_monotonic_time ();

      patience = now - last_look < 1000 ? 2 * n_chunks : n_chunks;
      last_look = now;
      count_progress (job, index, n_chunks);
      n_chunks = 0;
    }
  return TRUE;
}

static gboolean
run_task (gpointer data, guint64 task, guint index, GError **error)
{
  Job *job = data;
  Worker *worker = &job->workers[index];
  guint64 n_parts = task < job->n_whole ? 1 : job->n_parts;
  guint64 past_whole = task - MIN (task, job->n_whole);
  guint64 replicate =
      job->first_chunk / job->n_chunks + MIN (task, job->n_whole) + past_whole / n_parts;
  guint64 start = replicate * job->n_chunks;
  guint64 first = MAX (job->first_chunk, start) - start;
  guint64 n = MIN (job->end_chunk - start, job->n_chunks) - first;
  guint64 end = first + hups_share_start (n, past_whole % n_parts + 1, n_parts);

  first += hups_share_start (n, past_whole % n_parts, n_parts);
  if (first == end || g_atomic_int_get (&job->is_abandoned))
    return TRUE;
  if ((worker->stream == NULL && !allocate (job, worker, error))
      || !draw (job, worker, replicate, error)
      || !run_range (job, index, job->first_point + first * CHUNK,
                     MIN (job->first_point + end * CHUNK, job->end_point), error))
    {
      g_atomic_int_set (&job->is_abandoned, TRUE);
      return FALSE;
    }
  hups_lock (&job->lock);
  for (gsize k = 0; k < job->n_outputs; k++)
    {
      hups_exact_sum_merge (&job->sums[replicate * job->n_outputs + k], &worker->sums[k]);
      hups_exact_sum_merge (&job->sums[job->experiment->n_replicates * job->n_outputs + k],
                            &worker->sums[job->n_outputs + k]);
    }
  hups_unlock (&job->lock);
  memset (worker->sums, 0, 2 * job->n_outputs * sizeof *worker->sums);
  return TRUE;
}

static gboolean
run_share (Job *job, GError **error)
{
  HupsExperiment *experiment = job->experiment;
  guint64 total = hups_saturating_product (job->n_chunks, experiment->n_replicates);
  guint rank = hups_team_get_rank (experiment->team);
  guint n_ranks = hups_team_get_size (experiment->team);

  if (total > HUPS_INDEX_LIMIT / CHUNK)
    return HUPS_FAIL (error, LIMIT,
                      "%" U64 " replicates of %" U64 " points are more than 2^63 evaluations",
                      experiment->n_replicates, job->end_point);
  job->first_chunk = hups_share_start (total, rank, n_ranks);
  job->end_chunk = hups_share_start (total, rank + 1, n_ranks);
  if (job->first_chunk == job->end_chunk)
    return TRUE;

  guint64 n_replicates =
      (job->end_chunk - 1) / job->n_chunks - job->first_chunk / job->n_chunks + 1;
  guint n_workers =
      hups_count_workers ((guint) experiment->n_threads, job->end_chunk - job->first_chunk);
  g_autofree Worker *workers = job->workers = g_new0 (Worker, n_workers);
  gboolean done;

  /* Drawing a replicate may cost as much as reading it, so only the last ones are shared. */
  job->n_whole = n_workers == 1 ? n_replicates : n_replicates - MIN (n_replicates, n_workers);
  job->n_parts = (guint64) PARTS_A_WORKER * n_workers;
  g_mutex_init (&job->lock);
  done = hups_run_tasks (n_workers, job->n_whole + (n_replicates - job->n_whole) * job->n_parts,
                         run_task, job, job->cancellable, error);
  g_mutex_clear (&job->lock);
  for (guint i = 0; i < n_workers; i++)
    worker_clear (&workers[i]);
  return done;
}

gboolean
hups_experiment_evaluate (HupsExperiment *self, HupsPointSet *set, guint64 n_points,
                          HupsTally *tally, GCancellable *cancellable, GError **error)
{
  Job job = { .experiment = self,
              .set = set,
              .cancellable = cancellable,
              .dimension = MIN (hups_point_set_get_dimension (set), G_MAXSIZE),
              .n_outputs = hups_model_get_n_outputs (self->model),
              .first_point = tally->n_points,
              .end_point = n_points,
              .n_chunks = (n_points - tally->n_points - 1) / CHUNK + 1 };
  guint64 n_sums = (self->n_replicates + 1) * job.n_outputs;
  g_autoptr (GError) own = NULL;

  /* A power of 2 that fits the L1 cache, or enough wide points to share the cost of a seek. */
  job.block =
      self->block_size != 0
          ? MIN (self->block_size, n_points)
          : hups_bit (hups_bit_length (CLAMP (HUPS_TILE_CELLS / job.dimension, 16, CHUNK)) - 1);
  job.span = (job.block + CHUNK - 1) / CHUNK * CHUNK;
  if ((job.sums = hups_table_new0 (n_sums, sizeof *job.sums, "the sums of the replicates", &own))
      != NULL)
    run_share (&job, &own);
  if (!hups_team_agree (self->team, own, error) || job.sums == NULL)
    {
      hups_table_unref (job.sums);
      return FALSE;
    }
  for (gsize i = 0; self->team != NULL && i < n_sums; i++)
    hups_exact_sum_settle (&job.sums[i]);
  if (self->team != NULL)
    HUPS_TEAM_GET_IFACE (self->team)
        ->add (self->team, (gint64 *) job.sums, n_sums * (sizeof *job.sums / sizeof (gint64)));
  for (gsize i = 0; tally->sums != NULL && i < n_sums; i++)
    hups_exact_sum_merge (&job.sums[i], &tally->sums[i]);
  hups_table_unref (tally->sums);
  *tally = (HupsTally){ job.sums, n_points };
  hups_experiment_report (self, n_points, 1);
  return TRUE;
}
