#include "command.h"

#include <errno.h>
#include <fcntl.h>
#include <gio/gunixoutputstream.h>
#include <glib/gstdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

static gboolean
system_error (const char *path, GError **error)
{
  int code = errno;

  g_set_error (error, G_IO_ERROR, g_io_error_from_errno (code), "cannot write %s: %s", path,
               g_strerror (code));
  return FALSE;
}

/* Closes @fd. */
static gboolean
write_to (int fd, const char *name, Producer produce, gpointer data, GError **error)
{
  if (fd < 0)
    return system_error (name, error);

  g_autoptr (GOutputStream) output = g_unix_output_stream_new (fd, TRUE);

  if (produce (output, data, error) && g_output_stream_close (output, NULL, error))
    return TRUE;
  if ((*error)->domain == G_IO_ERROR)
    g_prefix_error (error, "cannot write %s: ", name);
  return FALSE;
}

gboolean
write_output (const char *path, Producer produce, gpointer data, GError **error)
{
  if (path == NULL || g_str_equal (path, "-"))
    return write_to (dup (STDOUT_FILENO), "to standard output", produce, data, error);

  GStatBuf status;
  gboolean exists = g_stat (path, &status) == 0;

  if (exists && !S_ISREG (status.st_mode))
    return write_to (g_open (path, O_WRONLY, 0), path, produce, data, error);
  if (exists && g_access (path, W_OK) != 0)
    return system_error (path, error);

  /* A symbolic link stays, and the file behind it is replaced. */
  g_autofree char *resolved = realpath (path, NULL);
  const char *target = resolved != NULL ? resolved : path;
  g_autofree char *temporary = g_strconcat (target, ".XXXXXX", NULL);
  int fd = g_mkstemp_full (temporary, O_WRONLY, exists ? (int) (status.st_mode & 0777) : 0666);

  if (write_to (fd, path, produce, data, error)
      && (g_rename (temporary, target) == 0 || system_error (path, error)))
    return TRUE;
  if (fd >= 0)
    g_unlink (temporary);
  return FALSE;
}

static gboolean
produce_text (GOutputStream *output, gpointer text, GError **error)
{
  return g_output_stream_write_all (output, text, strlen (text), NULL, NULL, error);
}

gboolean
print_text (const char *text, GError **error)
{
  return write_output (NULL, produce_text, (gpointer) text, error);
}
