#pragma once

#include <hups/analysis/experiment.h>
#include <hups/analysis/model-private.h>
#include <hups/math/exact-sum.h>
#include <hups/point-set-private.h>

struct _HupsExperiment
{
  HupsObject parent_instance;

  HupsPointSet *given_set;
  HupsModel *model;
  guint64 n_replicates;
  HupsRandomStream *given_stream;
  guint64 first_replicate;
  double confidence;
  guint64 n_threads;
  guint64 block_size;
  guint64 growth;
  HupsTeam *team;

  /* Copies of our own, which never change. */
  HupsPointSet *set;
  HupsRandomStream *stream;
  GPtrArray *notes;
};

/* What has been computed. @sums has a row for each replicate and a last row for the squares of all
 * of them, and a column for each output. */
typedef struct
{
  HupsExactSum *sums;
  guint64 n_points;
} HupsTally;

/* A copy of @set, drawn as replicate @k. */
HupsPointSet *hups_experiment_draw (HupsExperiment *self, HupsPointSet *set, guint64 k,
                                    GError **error);

/* evaluation.c: takes the points of @set up to @n_points into the tally, extending it if need be.
 */
gboolean hups_experiment_evaluate (HupsExperiment *self, HupsPointSet *set, guint64 n_points,
                                   HupsTally *tally, GCancellable *cancellable, GError **error);

void hups_experiment_report (HupsExperiment *self, guint64 n_points, double fraction);

/* estimate.c */
HupsEstimate *hups_estimate_new (HupsExperiment *experiment, const HupsTally *tally,
                                 GError **error);
void hups_estimate_add_note (HupsEstimate *self, char *note);
