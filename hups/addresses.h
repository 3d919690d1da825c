#pragma once

#include <hups/point-set.h>

G_BEGIN_DECLS

/**
 * HupsCells:
 * @HUPS_CELLS_DOUBLES: the coordinates
 * @HUPS_CELLS_FLOATS: the same in single precision
 * @HUPS_CELLS_NORMALS: their standard normal quantiles, as doubles
 * @HUPS_CELLS_INTEGERS: their digits, as integers of 64 bits
 *
 * What a fill writes.
 */
typedef enum
{
  HUPS_CELLS_DOUBLES,
  HUPS_CELLS_FLOATS,
  HUPS_CELLS_NORMALS,
  HUPS_CELLS_INTEGERS,
} HupsCells;

HUPS_API gboolean hups_point_set_fill_address (HupsPointSet *self, guint64 first_point,
                                               gsize n_points, guint64 first_coordinate,
                                               gsize n_coordinates, HupsCells cells,
                                               guint64 address, gsize point_stride,
                                               gsize coordinate_stride, guint n_threads,
                                               GError **error);

HUPS_API void hups_random_stream_next_to_address (HupsRandomStream *self, HupsCells cells,
                                                  guint64 address, gsize n);

G_END_DECLS
