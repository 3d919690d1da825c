/* The parts of the `hups` command. An error in G_OPTION_ERROR is a wrong call, with exit status 2;
 * any other gives status 1. */

#pragma once

#include <hups/hups.h>

/* Each takes the words from its own name on. */
gboolean command_points (char ***arguments, GError **error);
gboolean command_inspect (char ***arguments, GError **error);
gboolean command_convert (char ***arguments, GError **error);

/* Sets an error for a wrong call, and returns FALSE. */
gboolean wrong_call (GError **error, const char *format, ...) G_GNUC_PRINTF (2, 3);

/* These read an option's value, and leave @value alone if @text is NULL. A word is one of @type. */
gboolean parse_integer (const char *option, const char *text, guint64 *value, GError **error);
gboolean parse_word (const char *option, const char *text, GType type, int *value, GError **error);

/* The options of every command that takes a description, as typed. */
typedef struct
{
  char *randomize;
  char *seed;
  char *stream;
  char *replicate;
  char *first;
  char *count;
  char *first_coordinate;
  char *dim;
  gboolean no_files;
  gboolean no_urls;
} Request;

void request_clear (Request *self);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (Request, request_clear)

typedef struct
{
  guint64 first_point;
  guint64 n_points;
  guint64 first_coordinate;
  guint64 n_coordinates;
} Range;

/* Parses the shared options and those of @context. At most one other word may remain. */
gboolean request_parse (Request *self, GOptionContext *context, char ***arguments, GError **error);

/* Builds the set and draws its random parts. */
HupsPointSet *request_get_set (const Request *self, const char *description, GError **error);

/* What the options leave open reaches to the end of the set, and so may be HUPS_INFINITE. */
gboolean request_get_range (const Request *self, HupsPointSet *set, Range *range, GError **error);

/* Sends what @produce writes to @path, or to standard output if that is NULL or "-". A file is
 * replaced only once all of it is written. */
gboolean write_output (const char *path, HupsWriteFunc produce, gpointer data, GError **error);

gboolean write_text (const char *path, const char *text, GError **error);
gboolean print_text (const char *text, GError **error);

/* Writes the parameters of a set or, if it is randomized, what was drawn. */
gboolean write_parameters (HupsPointSet *set, HupsFileFormat format, const char *path,
                           GError **error);
