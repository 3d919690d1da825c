/* Points as text, CSV, NumPy's .npy or raw doubles, in blocks of bounded size. */

#include <hups/formats/point-writer.h>

#include <hups/math/decimal.h>
#include <hups/point-set-private.h>

#define BLOCK_CELLS 16384

typedef struct
{
  HupsPointSet *set;
  HupsPointFormat format;
  guint64 first_coordinate;
  guint64 end_coordinate;
  GString *bytes;
} Writer;

static void
append_npy_header (GString *bytes, guint64 n_points, guint64 n_coordinates)
{
  const gsize length = 128;

  g_string_append_len (bytes, "\x93NUMPY\x01\x00\x76\x00", 10);
  g_string_append_printf (
      bytes, "{'descr': '%cf8', 'fortran_order': False, 'shape': (%" U64 ", %" U64 "), }",
      G_BYTE_ORDER == G_LITTLE_ENDIAN ? '<' : '>', n_points, n_coordinates);
  g_string_append_printf (bytes, "%*s\n", (int) (length - 1 - bytes->len), "");
}

static void
append_text (Writer *writer, const HupsTile *tile, const double *values)
{
  for (gsize i = 0; i < tile->n_points; i++)
    for (gsize j = 0; j < tile->n_coordinates; j++)
      {
        char text[HUPS_REAL_LENGTH];
        gsize length = hups_format_real (*values++, text);

        text[length] = (char) (tile->first_coordinate + j + 1 == writer->end_coordinate ? '\n'
                               : writer->format == HUPS_POINT_FORMAT_CSV                ? ','
                                                                                        : ' ');
        g_string_append_len (writer->bytes, text, (gssize) length + 1);
      }
}

static void
append_tile (Writer *writer, const HupsTile *tile, double *values)
{
  hups_point_set_fill_tile (writer->set, tile, values);
  if (writer->format == HUPS_POINT_FORMAT_NPY || writer->format == HUPS_POINT_FORMAT_RAW)
    g_string_append_len (writer->bytes, (const char *) values,
                         (gssize) (tile->n_points * tile->n_coordinates * sizeof *values));
  else
    append_text (writer, tile, values);
}

static gboolean
flush (GString *bytes, GOutputStream *output, GCancellable *cancellable, GError **error)
{
  gboolean written =
      g_output_stream_write_all (output, bytes->str, bytes->len, NULL, cancellable, error);

  g_string_truncate (bytes, 0);
  return written;
}

/**
 * hups_point_set_write_points:
 * @self: a point set
 * @first_point: the index of the first point
 * @n_points: how many points
 * @first_coordinate: the index of the first coordinate
 * @n_coordinates: how many coordinates
 * @format: how to write them
 * @output: where to write them; it is left open
 * @cancellable: (nullable): stops the writing
 * @error: where a bad request or a failed write is reported
 *
 * Writes a rectangle of the set, in constant memory. After a bad request nothing is written.
 *
 * Returns: whether it did
 */
gboolean
hups_point_set_write_points (HupsPointSet *self, guint64 first_point, guint64 n_points,
                             guint64 first_coordinate, guint64 n_coordinates,
                             HupsPointFormat format, GOutputStream *output,
                             GCancellable *cancellable, GError **error)
{
  g_return_val_if_fail (G_IS_OUTPUT_STREAM (output), FALSE);

  if (!hups_point_set_check_range (self, first_point, n_points, first_coordinate, n_coordinates,
                                   error))
    return FALSE;

  g_autoptr (GString) bytes = g_string_new (NULL);
  g_autofree double *values = g_new (double, BLOCK_CELLS);
  Writer writer = { self, format, first_coordinate, first_coordinate + n_coordinates, bytes };
  gsize width = MIN (n_coordinates, BLOCK_CELLS);

  if (format == HUPS_POINT_FORMAT_NPY)
    append_npy_header (bytes, n_points, n_coordinates);
  for (guint64 i = 0; width > 0 && i < n_points; i += BLOCK_CELLS / width)
    for (guint64 j = 0; j < n_coordinates; j += width)
      {
        gsize length = MIN (width, n_coordinates - j);

        append_tile (&writer,
                     &(HupsTile){ first_point + i, MIN (BLOCK_CELLS / width, n_points - i),
                                  first_coordinate + j, length, length, 1 },
                     values);
        if (!flush (bytes, output, cancellable, error))
          return FALSE;
      }
  return flush (bytes, output, cancellable, error);
}
