#pragma once

#include <hups/interfaces-private.h>
#include <hups/lattices/rank1-lattice.h>
#include <hups/point-set-private.h>

#define HUPS_MAX_MODULUS (G_GUINT64_CONSTANT (1) << 62)

typedef struct
{
  GVariant *vector;
  HupsLatticeOrder order;

  /* Without a vector, component j is a^(skip + j). */
  gboolean is_korobov;
  guint64 a;
  guint64 skip;

  guint64 base; /* whose digits of the index are mirrored, or 0 */
  gboolean is_sequence;
} HupsRank1LatticePrivate;

HupsRank1LatticePrivate *hups_rank1_lattice_private (gpointer self);

/* Gives a class of Korobov's form its key `a`, and `skip` if it has that. */
void hups_rank1_lattice_class_add_multiplier (gpointer klass, gboolean with_skip);
