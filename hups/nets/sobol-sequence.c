/**
 * HupsSobolSequence:
 *
 * Sobol's digital sequence in base 2.
 *
 * C_0 is the identity. Coordinate j has a primitive polynomial z^d + p_1 z^(d-1) + ... + p_d and
 * odd numbers m_1, ..., m_d, which go on as m_c = m_(c-d) XOR the sum of p_t 2^t m_(c-t). Column
 * c of C_j holds the bits of m_(c+1) / 2^(c+1).
 *
 * ```c
 * HupsPointSet *sobol = hups_sobol_sequence_new (12, 1 << 16, &error);
 * hups_point_set_randomize (sobol, lms_shift, stream, &error);
 * ```
 */

#include <hups/nets/sobol-sequence.h>

#include <hups/enum-types.h>
#include <hups/nets/digital-net-private.h>
#include <hups/nets/sobol-tables-private.h>

struct _HupsSobolSequence
{
  HupsDigitalSequenceBase2 parent_instance;

  HupsSobolDirections directions;
};

G_DEFINE_FINAL_TYPE (HupsSobolSequence, hups_sobol_sequence, HUPS_TYPE_DIGITAL_SEQUENCE_BASE2)

static const HupsSobolTable *
table_of (gpointer self)
{
  return HUPS_SOBOL_SEQUENCE (self)->directions == HUPS_SOBOL_DIRECTIONS_LEMIEUX
             ? &hups_sobol_lemieux
             : &hups_sobol_joe_kuo;
}

/* The recurrence runs on v_c = m_(c+1) / 2^(c+1), held to 52 bits. */
static void
compute_directions (guint polynomial, guint degree, const guint32 *first, guint n, guint64 *v)
{
  for (guint c = 0; c < MIN (degree, n); c++)
    v[c] = (guint64) first[c] << (HUPS_MAX_BITS - 1 - c);
  for (guint c = degree; c < n; c++)
    {
      guint64 next = v[c - degree] >> degree;

      for (guint64 terms = polynomial ^ hups_bit (degree); terms != 0; terms &= terms - 1)
        next ^= v[c - degree + hups_lowest_bit (terms)];
      v[c] = next;
    }
}

static gboolean
generate (HupsDigitalNet *self, gsize dimension, guint n_columns, guint digits, guint64 *columns,
          gsize stride, GError **error)
{
  const guint32 *entry = table_of (self)->numbers;

  for (guint c = 0; dimension > 0 && c < n_columns; c++)
    columns[c * stride] = hups_bit (digits - 1 - c);
  for (gsize j = 1; j < dimension; j++)
    {
      guint degree = hups_bit_length (entry[0] >> 1);
      guint64 v[HUPS_MAX_BITS];

      compute_directions (entry[0], degree, entry + 1, n_columns, v);
      for (guint c = 0; c < n_columns; c++)
        columns[c * stride + j] = v[c] >> (HUPS_MAX_BITS - digits);
      entry += 1 + degree;
    }
  return TRUE;
}

static gboolean
build (HupsObject *self, GError **error)
{
  return hups_digital_net_check_dimension (self, table_of (self)->dimension, error)
         && HUPS_OBJECT_CLASS (hups_sobol_sequence_parent_class)->build (self, error);
}

static void
hups_sobol_sequence_class_init (HupsSobolSequenceClass *klass)
{
  HUPS_OBJECT_CLASS (klass)->build = build;
  HUPS_DIGITAL_NET_CLASS (klass)->generate = generate;

  hups_type_set_nickname (HUPS_TYPE_SOBOL_SEQUENCE, "sobol",
                          "Sobol's sequence in base 2, in up to 21201 dimensions",
                          "sobol(dim=4, n=2^10)");
  hups_class_hide_keys (klass, "base " HUPS_NET_MATRIX_KEYS);
  hups_class_add_enum (klass, "directions", "whose direction numbers", HUPS_TYPE_SOBOL_DIRECTIONS,
                       G_STRUCT_OFFSET (HupsSobolSequence, directions));
}

static void
hups_sobol_sequence_init (HupsSobolSequence *self)
{
}

/**
 * hups_sobol_sequence_new:
 * @dimension: from 1 to 21201
 * @n_points: how many, best a power of 2; or %HUPS_INFINITE
 * @error: where a bad value is reported
 *
 * Makes Sobol' points with Joe and Kuo's direction numbers, with 52 digits, in Gray order.
 *
 * Returns: (transfer full): the set, or %NULL
 */
HupsPointSet *
hups_sobol_sequence_new (guint64 dimension, guint64 n_points, GError **error)
{
  return hups_object_new (HUPS_TYPE_SOBOL_SEQUENCE, error, "dimension", dimension, "n-points",
                          n_points, NULL);
}
