#pragma once

#include <hups/random/matrix-scramble.h>
#include <hups/random/randomization-private.h>

typedef struct
{
  HupsScrambleKind kind;
  gboolean shift;
} HupsMatrixScramblePrivate;

HupsMatrixScramblePrivate *hups_matrix_scramble_private (gpointer self);

/* One scramble of one set. */
typedef struct
{
  HupsScrambleKind kind;
  HupsMatrices *matrices;
  guint64 *shift; /* drawn by an earlier step, and multiplied too; or NULL */
  guint k;        /* the columns that the points use */
} HupsScrambleJob;

/* A plan's step for a job: draws and multiplies, a word at a time. */
void hups_scramble_binary (HupsPointSet *set, HupsRandomStream *stream, gpointer data);
