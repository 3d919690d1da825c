/**
 * HupsPhilox:
 *
 * The counter-based generator Philox4x32-10 of Salmon, Moraes, Dror and Shaw.
 *
 * The seed is its key. The counter (k, K) gives draws 2 k and 2 k + 1 of substream K, so every
 * move takes constant time. A substream has 2^64 draws, and then repeats. Draws have 52 bits,
 * and lie strictly between 0 and 1.
 *
 * ```c
 * g_autoptr (HupsRandomStream) stream = hups_philox_new (2024);
 * ```
 */

#include <hups/random/philox.h>

#include <hups/kernels/kernels.h>
#include <hups/random-stream-private.h>

struct _HupsPhilox
{
  HupsRandomStream parent_instance;

  guint64 seed;
  guint64 substream;
  guint64 position; /* of the draw after the batch */
  gsize batch_size;
  double batch[HUPS_LARGEST_BATCH];
};

G_DEFINE_FINAL_TYPE (HupsPhilox, hups_philox, HUPS_TYPE_RANDOM_STREAM)

static void
go_to (HupsRandomStream *stream, guint64 substream, guint64 position)
{
  HupsPhilox *self = HUPS_PHILOX (stream);

  self->substream = substream;
  self->position = position;
  self->batch_size = 0;
  hups_random_stream_set_window (stream, NULL, 0);
}

static gboolean
refill (HupsRandomStream *stream, GError **error)
{
  HupsPhilox *self = HUPS_PHILOX (stream);
  guint64 before_end = G_MAXUINT64 - self->position;

  self->batch_size = CLAMP (2 * self->batch_size, HUPS_FIRST_BATCH, HUPS_LARGEST_BATCH);

  gsize n = MIN (self->batch_size - 1 - self->position % 2, before_end) + 1;

  hups_kernels ()->philox (self->seed, self->substream, self->position, self->batch, n);
  self->position += n;
  hups_random_stream_set_window (stream, self->batch, n);
  return TRUE;
}

static void
reset_start_stream (HupsRandomStream *stream)
{
  go_to (stream, 0, 0);
}

static void
reset_start_substream (HupsRandomStream *stream)
{
  go_to (stream, HUPS_PHILOX (stream)->substream, 0);
}

static void
reset_next_substream (HupsRandomStream *stream)
{
  go_to (stream, HUPS_PHILOX (stream)->substream + 1, 0);
}

static gboolean
seek_substream (HupsRandomStream *stream, guint64 substream, GError **error)
{
  go_to (stream, substream, 0);
  return TRUE;
}

static void
skip (HupsRandomStream *stream, guint64 n)
{
  go_to (stream, HUPS_PHILOX (stream)->substream, HUPS_PHILOX (stream)->position + n);
}

static HupsRandomStream *
copy (HupsRandomStream *stream)
{
  HupsPhilox *self = HUPS_PHILOX (stream);
  HupsRandomStream *other = hups_philox_new (self->seed);

  go_to (other, self->substream, self->position - hups_random_stream_get_window_size (stream));
  return other;
}

static void
hups_philox_class_init (HupsPhiloxClass *klass)
{
  HupsRandomStreamClass *stream_class = HUPS_RANDOM_STREAM_CLASS (klass);

  stream_class->refill = refill;
  stream_class->skip = skip;
  stream_class->copy = copy;
  stream_class->seek_substream = seek_substream;
  stream_class->reset_start_stream = reset_start_stream;
  stream_class->reset_start_substream = reset_start_substream;
  stream_class->reset_next_substream = reset_next_substream;

  hups_type_set_nickname (HUPS_TYPE_PHILOX, "philox", "the counter-based generator Philox4x32-10",
                          "philox(seed=7)");
  hups_class_add_integer (klass, "seed", "the key", 0, G_MAXUINT64, 0,
                          G_STRUCT_OFFSET (HupsPhilox, seed));
}

static void
hups_philox_init (HupsPhilox *self)
{
}

/**
 * hups_philox_new:
 * @seed: the key
 *
 * Returns: (transfer full): the stream
 */
HupsRandomStream *
hups_philox_new (guint64 seed)
{
  return hups_object_new (HUPS_TYPE_PHILOX, NULL, "seed", seed, NULL);
}
