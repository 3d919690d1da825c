#pragma once

#include <hups/containers/container-point-set.h>
#include <hups/plan-private.h>

typedef struct
{
  HupsPointSet *child;
  gboolean sized; /* the subclass has set the size, so none of it comes from the child */
} HupsContainerPointSetPrivate;

HupsContainerPointSetPrivate *hups_container_private (gpointer self);

/* During `build`: replaces a child by a copy, so that the user's own set is left alone. */
gboolean hups_container_take_copy (gpointer self, HupsPointSet **child, GError **error);
