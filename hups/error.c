#include <hups/error-private.h>

/**
 * hups_error_quark:
 *
 * Returns: the domain of the library's errors
 */
G_DEFINE_QUARK (hups - error - quark, hups_error)

void
hups_set_error (GError **error, HupsError code, const char *format, ...)
{
  va_list arguments;

  if (error == NULL)
    return;
  va_start (arguments, format);
  g_propagate_error (error, g_error_new_valist (HUPS_ERROR, (int) code, format, arguments));
  va_end (arguments);
}
