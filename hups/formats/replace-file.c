/* GIO's own replacing writes in place when the file is new or has a link, so it is not enough. */

#include <hups/formats/replace-file.h>

#include <errno.h>
#include <fcntl.h>
#include <gio/gunixoutputstream.h>
#include <glib/gstdio.h>
#include <stdlib.h>
#include <unistd.h>

static gboolean
system_error (GError **error)
{
  int code = errno;

  g_set_error_literal (error, G_IO_ERROR, g_io_error_from_errno (code), g_strerror (code));
  return FALSE;
}

/* Closes @fd. */
static gboolean
write_to (int fd, gboolean compress, HupsWriteFunc write, gpointer data, GError **error)
{
  if (fd < 0)
    return system_error (error);

  g_autoptr (GOutputStream) file = g_unix_output_stream_new (fd, TRUE);
  g_autoptr (GZlibCompressor) gzip =
      compress ? g_zlib_compressor_new (G_ZLIB_COMPRESSOR_FORMAT_GZIP, -1) : NULL;
  g_autoptr (GOutputStream) packed =
      compress ? g_object_new (G_TYPE_CONVERTER_OUTPUT_STREAM, "base-stream", file, "converter",
                               gzip, "close-base-stream", FALSE, NULL)
               : NULL;

  /* A disk may say only now that it is full. Pipes and devices cannot be synchronized. */
  return write (compress ? packed : file, data, error)
         && (!compress || g_output_stream_close (packed, NULL, error))
         && (fsync (fd) == 0 || errno == EINVAL || errno == EROFS || system_error (error))
         && g_output_stream_close (file, NULL, error);
}

static gboolean
replace (const char *path, HupsWriteFunc write, gpointer data, GError **error)
{
  gboolean compress = g_str_has_suffix (path, ".gz");
  GStatBuf status;
  gboolean exists = g_stat (path, &status) == 0;

  /* A name such as /dev/stdout stands for what is open already, and not for a file to replace. */
  if (exists
      && (!S_ISREG (status.st_mode) || g_str_has_prefix (path, "/dev/std")
          || g_str_has_prefix (path, "/dev/fd/") || g_str_has_prefix (path, "/proc/")))
    return write_to (g_open (path, O_WRONLY | O_APPEND | O_CLOEXEC, 0), compress, write, data,
                     error);
  if (exists && g_access (path, W_OK) != 0)
    return system_error (error);

  /* A symbolic link stays, and the file behind it is replaced. */
  g_autofree char *resolved = realpath (path, NULL);
  const char *target = resolved != NULL ? resolved : path;
  g_autofree char *temporary = g_strconcat (target, ".XXXXXX", NULL);
  int fd = g_mkstemp_full (temporary, O_WRONLY | O_CLOEXEC, exists ? 0600 : 0666);

  if (fd >= 0 && exists)
    fchmod (fd, status.st_mode & 0777);

  if (write_to (fd, compress, write, data, error)
      && (g_rename (temporary, target) == 0 || system_error (error)))
    return TRUE;
  if (fd >= 0)
    g_unlink (temporary);
  return FALSE;
}

/**
 * hups_replace_file:
 * @path: (type filename): the file to write. If it ends in `.gz`, it is compressed.
 * @write: (scope call) (closure user_data): writes the content
 * @user_data: is passed to it
 * @error: where its error, or a full disk, is reported
 *
 * Writes a file whole or not at all: the content goes to a new file beside it, which then takes
 * its name. A pipe or a device is written directly.
 *
 * Returns: whether it did
 */
gboolean
hups_replace_file (const char *path, HupsWriteFunc write, gpointer user_data, GError **error)
{
  g_return_val_if_fail (path != NULL && write != NULL, FALSE);

  GError *fault = NULL;

  if (replace (path, write, user_data, &fault))
    return TRUE;
  if (fault == NULL)
    fault = g_error_new_literal (G_IO_ERROR, G_IO_ERROR_FAILED, "its content was not made");
  if (fault->domain == G_IO_ERROR)
    g_prefix_error (&fault, "cannot write %s: ", path);
  g_propagate_error (error, fault);
  return FALSE;
}
