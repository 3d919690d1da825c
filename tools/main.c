#include "command.h"

#include <locale.h>
#include <signal.h>

static const struct
{
  const char *name;
  gboolean (*run) (char ***arguments, GError **error);
  const char *summary;
} commands[] = {
  { "points", command_points, "print the points of a set" },
  { "inspect", command_inspect, "list the classes, explain one, or show how a set is made" },
  { "convert", command_convert, "write the parameters of a set, or what was drawn for it" },
};

gboolean
wrong_call (GError **error, const char *format, ...)
{
  va_list arguments;

  va_start (arguments, format);
  g_propagate_error (error,
                     g_error_new_valist (G_OPTION_ERROR, G_OPTION_ERROR_FAILED, format, arguments));
  va_end (arguments);
  return FALSE;
}

static gboolean
print_help (GError **error)
{
  g_autoptr (GString) text = g_string_new ("Usage: hups COMMAND [OPTION...]\n\nHighly uniform "
                                           "point sets for quasi-Monte Carlo.\n\nCommands:\n");

  for (gsize i = 0; i < G_N_ELEMENTS (commands); i++)
    g_string_append_printf (text, "  %-10s%s\n", commands[i].name, commands[i].summary);
  g_string_append (text, "\nExample:\n  hups points 'sobol(dim=2, n=8)' --randomize "
                         "lms_shift\n\n'hups COMMAND --help' lists a command's options.\n");
  return print_text (text->str, error);
}

static gboolean
run (char **words, GError **error)
{
  if (words[0] == NULL)
    return wrong_call (error, "a command is needed");
  if (g_str_equal (words[0], "--help") || g_str_equal (words[0], "-h")
      || g_str_equal (words[0], "help"))
    return print_help (error);
  if (g_str_equal (words[0], "--version"))
    return print_text ("hups " HUPS_VERSION "\n", error);
  for (gsize i = 0; i < G_N_ELEMENTS (commands); i++)
    if (g_str_equal (words[0], commands[i].name))
      {
        g_auto (GStrv) arguments = g_strdupv (words);
        g_autofree char *name = g_strconcat ("hups ", words[0], NULL);

        g_set_prgname (name);
        return commands[i].run (&arguments, error);
      }
  return wrong_call (error, "there is no command \"%s\"", words[0]);
}

int
main (int argc, char **argv)
{
  g_autoptr (GError) error = NULL;

  (void) setlocale (LC_ALL, "");
  g_set_prgname ("hups");
  /* A closed pipe or a quota is then an error like any other. */
  (void) signal (SIGPIPE, SIG_IGN);
  (void) signal (SIGXFSZ, SIG_IGN);
  if (run (argv + MIN (argc, 1), &error))
    return 0;
  g_printerr ("hups: %s\n", error->message);
  if (error->domain != G_OPTION_ERROR)
    return 1;
  g_printerr ("Try '%s --help'.\n", g_get_prgname ());
  return 2;
}
