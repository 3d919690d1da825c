/**
 * HupsAsianOption:
 *
 * The discounted payoff of a call on the mean of a price at s equally spaced times, where s is the
 * dimension. The price follows a geometric Brownian motion.
 *
 * ```c
 * HupsModel *model = hups_model_parse ("asian(strike=90)", &error);
 * ```
 */

#include <hups/analysis/asian-option.h>

#include <hups/kernels/kernels.h>
#include <hups/object-private.h>
#include <math.h>
#include <string.h>

#define MAX_STEPS 4096

struct _HupsAsianOption
{
  HupsModel parent_instance;

  double price;
  double strike;
  double rate;
  double volatility;
  double maturity;
};

G_DEFINE_FINAL_TYPE (HupsAsianOption, hups_asian_option, HUPS_TYPE_MODEL)

static void
evaluate (HupsModel *model, const double *points, gsize n_points, gsize dimension, double *outputs)
{
  HupsAsianOption *self = HUPS_ASIAN_OPTION (model);
  double step = self->maturity / (double) dimension;
  double drift = (self->rate - self->volatility * self->volatility / 2) * step;
  double discount = exp (-self->rate * self->maturity);
  double normals[MAX_STEPS];
  gsize batch = MAX_STEPS / dimension;

  for (gsize i = 0; i < n_points; i++)
    {
      double logarithm = 0;
      double sum = 0;

      if (i % batch == 0)
        {
          gsize n = MIN (batch, n_points - i) * dimension;

          hups_kernels ()->normal (memcpy (normals, points + i * dimension, n * sizeof *points), n);
        }
      for (gsize t = 0; t < dimension; t++)
        sum += exp (logarithm +=
                    drift + self->volatility * sqrt (step) * normals[i % batch * dimension + t]);
      outputs[i] = discount * fmax (self->price * sum / (double) dimension - self->strike, 0);
    }
}

static gboolean
check_dimension (HupsModel *self, guint64 dimension, GError **error)
{
  return dimension <= MAX_STEPS
         || HUPS_FAIL (error, LIMIT, "dim = %" U64 " is too large: asian has at most %d steps",
                       dimension, MAX_STEPS);
}

#define FIELD(name) G_STRUCT_OFFSET (HupsAsianOption, name)

static void
hups_asian_option_class_init (HupsAsianOptionClass *klass)
{
  HUPS_MODEL_CLASS (klass)->evaluate = evaluate;
  HUPS_MODEL_CLASS (klass)->check_dimension = check_dimension;

  hups_type_set_nickname (HUPS_TYPE_ASIAN_OPTION, "asian",
                          "an Asian call option, with a time step for each coordinate",
                          "asian(strike=90)");
  hups_class_hide_keys (klass, "n-outputs");
  hups_class_add_real (klass, "price", "the price at time 0", 0, 1e100, 100, FIELD (price));
  hups_class_add_real (klass, "strike", "what the mean price must pass", 0, 1e100, 100,
                       FIELD (strike));
  hups_class_add_real (klass, "rate", "the interest a year", -10, 10, 0.05, FIELD (rate));
  hups_class_add_real (klass, "volatility", "the deviation of the log price after a year", 0, 10,
                       0.5, FIELD (volatility));
  hups_class_add_real (klass, "maturity", "the years until the last step", 0, 1000, 1,
                       FIELD (maturity));
}

static void
hups_asian_option_init (HupsAsianOption *self)
{
}

/**
 * hups_asian_option_new:
 * @price: the price at time 0
 * @strike: what the mean price must pass
 * @rate: the interest a year
 * @volatility: the standard deviation of the log price after a year
 * @maturity: the years until the last step
 * @error: where a bad value is reported
 *
 * Returns: (transfer full): the model, or %NULL
 */
HupsModel *
hups_asian_option_new (double price, double strike, double rate, double volatility, double maturity,
                       GError **error)
{
  return hups_object_new (HUPS_TYPE_ASIAN_OPTION, error, "price", price, "strike", strike, "rate",
                          rate, "volatility", volatility, "maturity", maturity, NULL);
}
