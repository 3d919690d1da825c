/* http:// and https:// locations. */

#include <hups/formats/input-private.h>

#ifdef HUPS_HAVE_CURL

#include <curl/curl.h>

#define MAX_REDIRECTS 5L
#define DEFAULT_SECONDS 60

G_DEFINE_AUTOPTR_CLEANUP_FUNC (CURL, curl_easy_cleanup)

typedef struct
{
  HupsBuffer *content;
  GError *error;
} Sink;

static size_t
receive (char *bytes, size_t size, size_t n, void *data)
{
  Sink *sink = data;

  return hups_buffer_append (sink->content, bytes, size * n, &sink->error) ? size * n : 0;
}

static gboolean
get_time_limit (guint64 *seconds, GError **error)
{
  const char *text = g_getenv ("HUPS_URL_SECONDS");

  *seconds = DEFAULT_SECONDS;
  return text == NULL || g_ascii_string_to_unsigned (text, 10, 1, 86400, seconds, NULL)
         || HUPS_FAIL (error, INVALID_VALUE, "HUPS_URL_SECONDS must be an integer from 1 to 86400");
}

static gboolean
explain (CURL *curl, CURLcode code, const char *detail, guint64 seconds, GError **error)
{
  const char *target = NULL;

  curl_easy_getinfo (curl, CURLINFO_EFFECTIVE_URL, &target);
  if (code == CURLE_OPERATION_TIMEDOUT)
    g_set_error (error, G_IO_ERROR, G_IO_ERROR_TIMED_OUT,
                 "it did not arrive in %" U64 " s; HUPS_URL_SECONDS sets that limit", seconds);
  else if (code == CURLE_TOO_MANY_REDIRECTS)
    g_set_error (error, G_IO_ERROR, G_IO_ERROR_TOO_MANY_LINKS,
                 "the server redirects more than %ld times", MAX_REDIRECTS);
  else if (code == CURLE_UNSUPPORTED_PROTOCOL && target != NULL)
    g_set_error (error, G_IO_ERROR, G_IO_ERROR_NOT_SUPPORTED,
                 "it leads to %.200s, and a redirect to another scheme is not followed", target);
  else
    g_set_error (error, G_IO_ERROR, G_IO_ERROR_FAILED, "%s",
                 *detail != '\0' ? detail : curl_easy_strerror (code));
  return FALSE;
}

static gboolean
fetch (const char *url, const char *scheme, HupsBuffer *content, GError **error)
{
  char detail[CURL_ERROR_SIZE] = "";
  Sink sink = { content, NULL };
  g_autoptr (CURL) curl = curl_easy_init ();
  guint64 seconds;

  if (!get_time_limit (&seconds, error))
    return FALSE;
  if (curl == NULL || curl_easy_setopt (curl, CURLOPT_PROTOCOLS_STR, scheme) != CURLE_OK)
    return HUPS_FAIL (error, UNSUPPORTED, "this libcurl cannot read %s:// locations", scheme);
  curl_easy_setopt (curl, CURLOPT_URL, url);
  curl_easy_setopt (curl, CURLOPT_FOLLOWLOCATION, 1L);
  curl_easy_setopt (curl, CURLOPT_MAXREDIRS, MAX_REDIRECTS);
  curl_easy_setopt (curl, CURLOPT_TIMEOUT, (long) seconds);
  curl_easy_setopt (curl, CURLOPT_MAXFILESIZE_LARGE, (curl_off_t) content->limit);
  curl_easy_setopt (curl, CURLOPT_FAILONERROR, 1L);
  curl_easy_setopt (curl, CURLOPT_NOSIGNAL, 1L);
  curl_easy_setopt (curl, CURLOPT_USERAGENT, "hups");
  curl_easy_setopt (curl, CURLOPT_ERRORBUFFER, detail);
  curl_easy_setopt (curl, CURLOPT_WRITEFUNCTION, receive);
  curl_easy_setopt (curl, CURLOPT_WRITEDATA, &sink);

  CURLcode code = curl_easy_perform (curl);

  if (sink.error != NULL)
    {
      g_propagate_error (error, sink.error);
      return FALSE;
    }
  if (code == CURLE_FILESIZE_EXCEEDED)
    return HUPS_FAIL (error, LIMIT,
                      "the server announces more than the limit of %" G_GSIZE_FORMAT " MiB",
                      content->limit >> 20);
  return code == CURLE_OK || explain (curl, code, detail, seconds, error);
}

#else

static gboolean
fetch (const char *url, const char *scheme, HupsBuffer *content, GError **error)
{
  return HUPS_FAIL (error, UNSUPPORTED,
                    "this hups was built without libcurl and reads no URLs; download the file, and "
                    "give its path");
}

#endif

gboolean
hups_download (const char *url, HupsBuffer *content, GError **error)
{
  const char *scheme = g_uri_peek_scheme (url);

  if (!g_str_equal (scheme, "http") && !g_str_equal (scheme, "https"))
    return HUPS_FAIL (error, UNSUPPORTED,
                      "a location is a path, or starts with file://, http:// or https://");
  return fetch (url, scheme, content, error);
}
