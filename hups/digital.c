/**
 * HupsDigital:
 *
 * A point set whose coordinates are strings of digits, each in a base of its own.
 *
 * A class that offers this takes the digital shift and every scrambling of digits. Read the digits
 * with [method@Hups.PointSet.fill_integers].
 */

/**
 * HupsDigitMap:
 *
 * One drawn scrambling of the digits of one set.
 *
 * A randomization makes it, with all the memory that it needs, and hands it to
 * [method@Hups.Plan.add_digit_map].
 */

#include <hups/digital.h>

#include <hups/point-set-private.h>

G_DEFINE_INTERFACE (HupsDigital, hups_digital, HUPS_TYPE_POINT_SET)

static void
hups_digital_default_init (HupsDigitalInterface *iface)
{
}

G_DEFINE_ABSTRACT_TYPE (HupsDigitMap, hups_digit_map, G_TYPE_OBJECT)

static void
hups_digit_map_class_init (HupsDigitMapClass *klass)
{
}

static void
hups_digit_map_init (HupsDigitMap *self)
{
}

/**
 * hups_point_set_get_base:
 * @self: a point set
 * @coordinate: the index of a coordinate
 *
 * A set has digits in all its coordinates or in none. A shift modulo 1 takes them away.
 *
 * Returns: the base of the coordinate's digits, or 0 if the set has none
 */
guint
hups_point_set_get_base (HupsPointSet *self, guint64 coordinate)
{
  g_return_val_if_fail (self != NULL && coordinate < hups_point_set_private (self)->dimension, 0);

  HupsDigitalInterface *iface = HUPS_DIGITAL_GET_IFACE (self);

  return iface != NULL && hups_point_set_get_draw (self)->rotations == NULL
             ? iface->get_base (HUPS_DIGITAL (self), coordinate)
             : 0;
}

/**
 * hups_point_set_get_n_digits:
 * @self: a point set
 * @coordinate: the index of a coordinate
 *
 * Returns: how many digits the coordinate has, or 0 if the set has none
 */
guint
hups_point_set_get_n_digits (HupsPointSet *self, guint64 coordinate)
{
  if (hups_point_set_get_base (self, coordinate) == 0)
    return 0;
  return HUPS_DIGITAL_GET_IFACE (self)->get_n_digits (HUPS_DIGITAL (self), coordinate);
}

static void
fill_unmapped (HupsPointSet *self, const HupsTile *tile, void *out)
{
  hups_tile_fill (tile, HUPS_POINT_SET_GET_CLASS (self)->layouts,
                  (HupsFillFunc) HUPS_DIGITAL_GET_IFACE (self)->fill_integers, self, out);
}

/* The tile is by columns. */
static void
fill_mapped (HupsPointSet *self, const HupsTile *tile, void *out)
{
  HupsDigitalInterface *iface = HUPS_DIGITAL_GET_IFACE (self);
  GPtrArray *maps = hups_point_set_get_draw (self)->digit_maps;

  HUPS_FOR_EACH_PART (part, tile, TRUE)
    {
      guint64 *column = (guint64 *) out + part.offset;

      fill_unmapped (self, &part.tile, column);
      for (gsize j = 0; j < part.tile.n_coordinates; j++, column += tile->coordinate_stride)
        {
          guint64 coordinate = part.tile.first_coordinate + j;
          guint base = iface->get_base (HUPS_DIGITAL (self), coordinate);
          guint digits = iface->get_n_digits (HUPS_DIGITAL (self), coordinate);

          for (guint m = 0; m < maps->len; m++)
            HUPS_DIGIT_MAP_GET_CLASS (maps->pdata[m])
                ->apply (maps->pdata[m], coordinate, base, digits, part.tile.first_point, column,
                         part.tile.n_points);
        }
    }
}

void
hups_point_set_fill_integer_tile (HupsPointSet *self, const HupsTile *tile, guint64 *out)
{
  if (hups_point_set_get_draw (self)->digit_maps != NULL)
    hups_tile_fill (tile, HUPS_LAYOUTS_COLUMNS, fill_mapped, self, out);
  else
    fill_unmapped (self, tile, out);
}

void
hups_point_set_scale_tile (HupsPointSet *self, const HupsTile *tile, gboolean centred, void *cells)
{
  HupsDigitalInterface *iface = HUPS_DIGITAL_GET_IFACE (self);
  gsize run = tile->point_stride == 1 ? tile->n_points : 1;
  for (gsize j = 0; j < tile->n_coordinates; j++)
    {
      guint64 coordinate = tile->first_coordinate + j;
      double n_cells = (double) hups_power (iface->get_base (HUPS_DIGITAL (self), coordinate),
                                            iface->get_n_digits (HUPS_DIGITAL (self), coordinate));

      for (gsize i = 0; i < tile->n_points; i += run)
        hups_kernels ()->scale ((guint64 *) cells + i * tile->point_stride
                                    + j * tile->coordinate_stride,
                                run, centred ? 0.5 : 0, n_cells);
    }
}

void
hups_point_set_fill_from_integers (HupsPointSet *self, const HupsTile *tile, double *out)
{
  HUPS_FOR_EACH_PART (part, tile, TRUE)
    {
      hups_point_set_fill_integer_tile (self, &part.tile, (guint64 *) out + part.offset);
      hups_point_set_scale_tile (self, &part.tile, hups_point_set_get_draw (self)->centred,
                                 out + part.offset);
    }
}
