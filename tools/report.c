/* What `hups integrate` prints. */

#include "command.h"

#include <math.h>

static void
append_number (GString *text, double x)
{
  if (isfinite (x))
    append_real (text, x);
  else
    g_string_append (text, "null");
}

static void
append_json_fields (GString *text, HupsEstimate *estimate)
{
  double mean = hups_estimate_get_mean (estimate, 0);
  double margin = hups_estimate_get_margin (estimate, 0);
  const struct
  {
    const char *name;
    double value;
  } fields[] = {
    { "mean", mean },
    { "std_error", hups_estimate_get_std_error (estimate, 0) },
    { "variance", hups_estimate_get_variance (estimate, 0) },
    { "ci_low", mean - margin },
    { "ci_high", mean + margin },
    { "variance_ratio", hups_estimate_get_variance_ratio (estimate, 0) },
  };

  for (gsize i = 0; i < G_N_ELEMENTS (fields); i++)
    {
      g_string_append_printf (text, "\"%s\": ", fields[i].name);
      append_number (text, fields[i].value);
      g_string_append (text, ", ");
    }
  g_string_append_printf (
      text, "\"n_points\": %" G_GUINT64_FORMAT ", \"replicates\": %" G_GUINT64_FORMAT,
      hups_estimate_get_n_points (estimate), hups_estimate_get_n_replicates (estimate));
}

static void
append_json (GString *text, const Report *report)
{
  HupsEstimate *last = report->estimates[report->n_estimates - 1];
  gsize n;
  const double *values = hups_estimate_get_values (last, 0, &n);

  append_json_fields (g_string_append_c (text, '{'), last);
  append_number (g_string_append (text, ", \"confidence\": "), report->confidence);
  append_number (g_string_append (text, ", \"integral\": "), report->integral);
  for (gsize k = 0; k < n; k++)
    append_number (g_string_append (text, k == 0 ? ", \"values\": [" : ", "), values[k]);
  g_string_append_c (text, ']');
  if (report->has_tolerance)
    g_string_append_printf (text, ", \"converged\": %s", report->has_converged ? "true" : "false");
  for (gsize i = 0; report->is_sweep && i < report->n_estimates; i++)
    append_json_fields (g_string_append (text, i == 0 ? ", \"sweep\": [{" : "}, {"),
                        report->estimates[i]);
  if (report->is_sweep)
    append_number (g_string_append (text, "}], \"rate\": "),
                   hups_estimate_fit_rate (report->estimates, report->n_estimates, 0));
  g_string_append (text, "}\n");
}

/* The digits that show the first three of the error. */
static int
get_precision (HupsEstimate *estimate)
{
  double digits = log10 (fabs (hups_estimate_get_mean (estimate, 0))
                         / hups_estimate_get_std_error (estimate, 0))
                  + 4;

  return digits < 17 ? (int) MAX (digits, 3) : 17;
}

static void
append_summary (GString *text, HupsEstimate *estimate, double confidence)
{
  double mean = hups_estimate_get_mean (estimate, 0);
  double margin = hups_estimate_get_margin (estimate, 0);
  g_autofree char *level = g_strdup_printf ("%.10g%% interval", 100 * confidence);
  int precision = get_precision (estimate);

  g_string_append_printf (
      text, "points          %" G_GUINT64_FORMAT " x %" G_GUINT64_FORMAT "\nmean            %.*g\n",
      hups_estimate_get_n_replicates (estimate), hups_estimate_get_n_points (estimate), precision,
      mean);
  if (hups_estimate_get_n_replicates (estimate) > 1)
    g_string_append_printf (
        text, "standard error  %.3g\n%-15s [%.*g, %.*g]\nvariance ratio  %.3g\n",
        hups_estimate_get_std_error (estimate, 0), level, precision, mean - margin, precision,
        mean + margin, hups_estimate_get_variance_ratio (estimate, 0));
}

static void
append_table (GString *text, const Report *report)
{
  g_string_append_printf (text, "%12s  %-24s%-16s%s\n", "n", "mean", "standard error",
                          "variance ratio");
  for (gsize i = 0; i < report->n_estimates; i++)
    {
      HupsEstimate *row = report->estimates[i];

      g_string_append_printf (text, "%12" G_GUINT64_FORMAT "  %-24.*g%-16.3g%.3g\n",
                              hups_estimate_get_n_points (row), get_precision (row),
                              hups_estimate_get_mean (row, 0), hups_estimate_get_std_error (row, 0),
                              hups_estimate_get_variance_ratio (row, 0));
    }
  g_string_append_printf (text, "rate            n^%.2f\n",
                          hups_estimate_fit_rate (report->estimates, report->n_estimates, 0));
}

gboolean
print_report (const Report *report, gboolean as_json, GError **error)
{
  g_autoptr (GString) text = g_string_new (NULL);

  print_notes (hups_estimate_list_notes (report->estimates[report->n_estimates - 1]));
  if (as_json)
    append_json (text, report);
  else if (report->is_sweep)
    append_table (text, report);
  else
    append_summary (text, report->estimates[0], report->confidence);
  if (!as_json && isfinite (report->integral))
    g_string_append_printf (text, "true value      %.15g\n", report->integral);
  return print_text (text->str, error);
}
