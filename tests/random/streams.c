#include "../support.h"

static void
check_state (HupsRandomStream *stream, const guint64 expected[6])
{
  guint64 state[6];

  hups_mrg32k3a_get_current_state (HUPS_MRG32K3A (stream), state);
  check (memcmp (state, expected, sizeof state) == 0);
}

Test (streams, mrg32k3a_equals_ssj)
{
  g_autoptr (HupsRandomStream) first = hups_mrg32k3a_new (0);
  g_autoptr (HupsRandomStream) second = hups_mrg32k3a_new (1);

  check (hups_random_stream_next_double (first) == 0.12701112204657714);
  check (hups_random_stream_next_double (first) == 0.3185275653967945);
  hups_random_stream_reset_next_substream (first);
  check_state (first,
               (guint64[]){ 870504860, 2641697727, 884013853, 339352413, 2374306706, 3651603887 });
  check_state (second,
               (guint64[]){ 3692455944, 1366884236, 2968912127, 335948734, 4161675175, 475798818 });
}

Test (streams, a_state_resumes_the_draws)
{
  g_autoptr (HupsRandomStream) stream = hups_mrg32k3a_new (9);
  guint64 state[6];

  hups_random_stream_next_double (stream);
  hups_mrg32k3a_get_current_state (HUPS_MRG32K3A (stream), state);

  g_autoptr (HupsRandomStream) resumed = hups_mrg32k3a_new_from_state (state, NULL);

  check (hups_random_stream_next_double (resumed) == hups_random_stream_next_double (stream));
  check_refused ("mrg32k3a(state=[1, 2, 3])", HUPS_ERROR_INVALID_VALUE, "needs 6");
  check_refused ("mrg32k3a(state=[0, 0, 0, 1, 1, 1])", HUPS_ERROR_INVALID_VALUE, "first three");
  check_refused ("mrg32k3a(state=[1, 1, 1, 1, 4294944443, 1])", HUPS_ERROR_INVALID_VALUE,
                 "last three|4294944443");
  check_refused ("mrg32k3a(seed=1, state=[1, 1, 1, 1, 1, 1])", HUPS_ERROR_INVALID_VALUE,
                 "one of them");
  check (!hups_random_stream_seek_substream (stream, POWER_OF_2 (51), NULL));
}

#define FOR_EACH_GENERATOR(name) FOR_EACH (name, "mrg32k3a(seed=3)", "philox(seed=3)")

Test (streams, skips_and_copies_agree_with_drawing)
{
  FOR_EACH_GENERATOR (name)
    {
      g_autoptr (HupsRandomStream) stream = hups_random_stream_parse (name, NULL);
      g_autoptr (GRand) rand = g_rand_new_with_seed (1);
      static double draws[100000];

      hups_random_stream_next_doubles (stream, draws, G_N_ELEMENTS (draws));
      hups_random_stream_reset_start_substream (stream);
      for (gsize at = 0; at < 90000;)
        {
          gsize n = below (rand, 3) * below (rand, below (rand, 9) == 0 ? 1500 : 9);
          g_autoptr (HupsRandomStream) copy = hups_random_stream_copy (stream, NULL);

          check (hups_random_stream_next_double (copy) == draws[at]
                 && hups_random_stream_skip (stream, n, NULL));
          at += n;
          for (gsize k = below (rand, 40); k > 0; k--)
            check (hups_random_stream_next_double (stream) == draws[at++], "%s", name);
        }

      g_autoptr (HupsRandomStream) twin = hups_random_stream_copy (stream, NULL);

      check (hups_random_stream_skip (stream, POWER_OF_2 (62) + 5, NULL)
             && hups_random_stream_skip (stream, POWER_OF_2 (62) - 1, NULL)
             && hups_random_stream_skip (twin, POWER_OF_2 (63) + 4, NULL));
      check (hups_random_stream_next_double (stream) == hups_random_stream_next_double (twin));
      hups_random_stream_reset_start_substream (twin);
      check (hups_random_stream_next_double (twin) == draws[0]);
    }
}

Test (streams, seeking_a_substream_agrees_with_stepping)
{
  FOR_EACH_GENERATOR (name)
    {
      g_autoptr (HupsRandomStream) stepping = hups_random_stream_parse (name, NULL);
      g_autoptr (HupsRandomStream) seeking = hups_random_stream_parse (name, NULL);
      guint counts[16] = { 0 };

      for (guint64 k = 0; k < 3000; k++, hups_random_stream_reset_next_substream (stepping))
        {
          double u = hups_random_stream_next_double (stepping);

          check (hups_random_stream_seek_substream (seeking, k, NULL)
                 && hups_random_stream_next_double (seeking) == u);
          counts[(int) (u * 16)]++;
        }
      check (fabs (chi_square_score (counts, 16)) < 4);
      hups_random_stream_reset_start_stream (stepping);
      check (hups_random_stream_seek_substream (seeking, 0, NULL)
             && hups_random_stream_next_double (seeking)
                    == hups_random_stream_next_double (stepping));
    }
}

Test (streams, arrays_equal_single_draws)
{
  FOR_EACH_GENERATOR (name)
    {
      g_autoptr (HupsRandomStream) arrays = hups_random_stream_parse (name, NULL);
      g_autoptr (HupsRandomStream) singles = hups_random_stream_parse (name, NULL);
      double normals[1203];
      gint64 integers[500];

      hups_random_stream_next_normals (arrays, normals, G_N_ELEMENTS (normals));
      hups_random_stream_next_integers (arrays, -5, 94, integers, G_N_ELEMENTS (integers));
      for (gsize k = 0; k < G_N_ELEMENTS (normals); k++)
        check (normals[k] == hups_random_stream_next_normal (singles));
      for (gsize k = 0; k < G_N_ELEMENTS (integers); k++)
        check (integers[k] == -5 + (gint64) (100 * hups_random_stream_next_double (singles)));
      check (hups_random_stream_next_integer (arrays, 7, 7) == 7
             && hups_random_stream_skip (singles, 1, NULL));
      check ((hups_random_stream_next_integer (arrays, G_MININT64, G_MAXINT64) < 0)
             == (hups_random_stream_next_double (singles) < 0.5));
    }
}
