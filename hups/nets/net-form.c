/* From a net's matrices to its points. */

#include <hups/nets/digital-net-private.h>

static gboolean
steps_are_columns (const HupsDigitalNetPrivate *net)
{
  return net->order == HUPS_NET_ORDER_GRAY && net->ring->degree == 1;
}

gboolean
hups_net_form_allocate (HupsNetForm *form, const HupsDigitalNetPrivate *net, GError **error)
{
  HupsMatrices *m = &form->matrices;

  *m = net->original.matrices;
  if ((m->columns = hups_table_new (m->stride, m->n_columns * sizeof (guint64),
                                    "the generator matrices", error))
      == NULL)
    return FALSE;
  form->steps =
      steps_are_columns (net)
          ? hups_table_ref (m->columns)
          : hups_table_new (m->stride, (gsize) m->n_columns * m->ring->degree * sizeof (guint64),
                            "the generator matrices", error);
  return form->steps != NULL;
}

/* When the index goes up by 1, a run of its lowest digits in the radix each go up by 1 modulo the
 * radix. So a step is the sum of what those digits weigh. In Gray order digit c counts for column
 * c and against column c - 1. */
void
hups_net_form_settle (HupsNetForm *form, const HupsDigitalNetPrivate *net)
{
  const HupsMatrices *m = &form->matrices;
  const HupsRing *ring = m->ring;

  for (guint level = 0; !steps_are_columns (net) && level < m->n_columns * ring->degree; level++)
    {
      const guint64 *column = m->columns + level / ring->degree * m->stride;
      guint unit = (guint) hups_power (ring->radix, level % ring->degree);
      guint64 *step = form->steps + level * m->stride;

      for (gsize j = 0; j < m->stride; j++)
        {
          guint64 weight = column[j];

          if (net->order == HUPS_NET_ORDER_GRAY && level >= ring->degree)
            weight = hups_add_digits (
                weight, hups_ring_scale (ring, (column - m->stride)[j], ring->radix - 1),
                ring->radix);
          step[j] = hups_add_digits (level > 0 ? (step - m->stride)[j] : 0,
                                     hups_ring_scale (ring, weight, unit), ring->radix);
        }
    }
}

void
hups_net_form_share (HupsNetForm *form, const HupsNetForm *origin)
{
  *form = *origin;
  hups_table_ref (form->matrices.columns);
  hups_table_ref (form->steps);
}

void
hups_net_form_clear (HupsNetForm *form)
{
  hups_table_unref (form->matrices.columns);
  hups_table_unref (form->steps);
}

void
hups_net_form_fill (const HupsNetForm *form, const HupsDigitalNetPrivate *net, const HupsDraw *draw,
                    const HupsTile *tile, gboolean as_integers, void *out)
{
  const HupsMatrices *m = &form->matrices;
  const guint64 *shift =
      draw->digital_shift != NULL ? draw->digital_shift->kept + tile->first_coordinate : NULL;
  HupsLines lines = hups_tile_get_lines (tile);
  HupsXorNet walk = { form->steps + tile->first_coordinate, m->stride,     shift,
                      m->digits * m->ring->degree,          draw->centred, as_integers };

  hups_kernels ()->xor_net (&walk, tile->first_point, &lines, out);
}
