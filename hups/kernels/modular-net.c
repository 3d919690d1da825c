/* Digital nets whose digits add modulo a radix above 2.
 *
 * A vector holds one digit of many coordinates, in 16 bits each: Friedel and Keller's vectorized
 * ring, without its tables. Digits are joined by Horner's rule, in 16 bits as far as they fit and
 * then in doubles, where all is exact up to the last division. */

#include <hups/kernels/vector.h>

#define WIDTH (4 * LANES)
#define MAX_DIGITS 32  /* in radix 3 */
#define WIDE_CELLS 128 /* the longest line that several points of few coordinates make */
#define WIDE_LEVELS 4  /* steps prepared at once for such lines */

typedef gint16 Digits __attribute__ ((vector_size (8 * HUPS_LANES)));
typedef guint16 Group __attribute__ ((vector_size (8 * HUPS_LANES)));

typedef struct
{
  const guint16 *steps;
  gsize stride;
  guint radix;
  guint digits;
  guint group_digits; /* as many as fit 16 bits */
  double group_size;
  double divisor;
  double offset;
  gboolean as_integers;
} Walk;

INLINE Digits
load_digits (const guint16 *cells)
{
  return (Digits) load_words (cells);
}

INLINE Digits
all_digits (guint x)
{
  return (gint16) x + (Digits){ 0 };
}

/* For -radix <= x < radix. */
INLINE Digits
reduce (Digits x, Digits radix)
{
  return x + (x >> 15 & radix);
}

INLINE Digits
add (Digits a, Digits b, Digits radix)
{
  return reduce (a - radix + b, radix);
}

INLINE const guint16 *
step_at (const Walk *walk, guint level)
{
  return walk->steps + (gsize) level * walk->digits * walk->stride;
}

static guint
lowest_digit (guint64 point, guint radix)
{
  guint level = 0;

  for (; point % radix == 0; point /= radix)
    level++;
  return level;
}

/* Point i is the shift plus each step times its digit in the Gray code of i. */
static void
seek (const Walk *walk, const guint16 *shift, guint64 point, Digits *state)
{
  Digits radix = all_digits (walk->radix);

  for (guint l = 0; l < walk->digits; l++)
    state[l] = shift != NULL ? load_digits (shift + l * walk->stride) : all_digits (0);
  for (guint level = 0; point != 0; level++, point /= walk->radix)
    {
      guint gray = (guint) ((point % walk->radix + walk->radix - point / walk->radix % walk->radix)
                            % walk->radix);

      for (guint l = 0; gray != 0 && l < walk->digits; l++)
        {
          Digits multiple = load_digits (step_at (walk, level) + l * walk->stride);

          for (guint bits = gray; bits != 0; bits >>= 1, multiple = add (multiple, multiple, radix))
            state[l] = add (state[l], multiple & all_digits (-(bits & 1)), radix);
        }
    }
}

/* Writes the point that @state holds, and moves on by @step. */
INLINE void
write_and_step (const Walk *walk, Digits *state, const guint16 *step, guint64 *out)
{
  Digits radix = all_digits (walk->radix);
  guint end = (walk->digits - 1) % walk->group_digits + 1;
  Reals values[4] = { { 0 } };

  for (guint l = 0; l < walk->digits; end += walk->group_digits)
    {
      Group group = { 0 };
      guint16 cells[WIDTH];

      for (; l < end; l++, step += walk->stride)
        {
          group = group * (Group) radix + (Group) state[l];
          state[l] = add (state[l], load_digits (step), radix);
        }
      store_words (cells, (Words) group);
      UNROLLED for (gsize k = 0; k < 4; k++) values[k] =
          multiply_add (values[k], all_reals (walk->group_size), widen (cells + k * LANES));
    }
  UNROLLED for (gsize k = 0; k < 4; k++)
      store_reals (out + k * LANES,
                   walk->as_integers ? (Reals) to_words (values[k])
                                     : divide (values[k] + walk->offset, all_reals (walk->divisor),
                                               all_reals (1 / walk->divisor)));
}

/* @width is at most WIDTH. */
static void
walk_strip (const Walk *shared, Digits *state, gsize width, guint64 first, gsize n, guint64 *out,
            gsize stride)
{
  const Walk walk = *shared;
  guint before_carry = walk.radix - (guint) (first % walk.radix);
  guint64 spare[WIDTH];

  for (gsize i = 0; i < n; i++, out += stride)
    {
      guint level = 0;

      if (--before_carry == 0)
        {
          level = i + 1 < n ? lowest_digit (first + i + 1, walk.radix) : 0;
          before_carry = walk.radix;
        }
      write_and_step (&walk, state, step_at (&walk, level), width == WIDTH ? out : spare);
      if (width < WIDTH)
        memcpy (out, spare, width * sizeof *out);
    }
}

static void
fill_rows (const Walk *whole, const guint16 *shift, guint64 first, gsize n, gsize width,
           guint64 *out, gsize stride)
{
  Digits state[MAX_DIGITS];
  Walk walk = *whole;

  for (gsize j = 0; j < width && n > 0; j += WIDTH)
    {
      walk.steps = whole->steps + j;
      seek (&walk, shift != NULL ? shift + j : NULL, first, state);
      walk_strip (&walk, state, MIN (WIDTH, width - j), first, n, out + j, stride);
    }
}

/* Sum splitting: @count = radix^@levels successive points make one wide point of another net,
 * whose step c is step levels + c less step levels - 1, repeated. Writes wide points @first to
 * @last, which differ in their lowest WIDE_LEVELS digits alone. */
static void
fill_wide_points (const Walk *walk, const guint16 *shift, gsize width, guint levels, gsize count,
                  guint64 first, guint64 last, guint64 *out)
{
  enum
  {
    STRIDE = WIDE_CELLS + WIDTH
  };
  guint16 steps[WIDE_LEVELS * MAX_DIGITS * STRIDE];
  guint16 start[MAX_DIGITS * STRIDE];
  Digits radix = all_digits (walk->radix);
  Digits state[MAX_DIGITS];
  Walk wide = *walk;
  gsize length = count * width;

  /* Each store runs past its own cells, and the next one covers that. */
  for (guint64 c = 0, a = first, b = last; c == 0 || a != b;
       c++, a /= walk->radix, b /= walk->radix)
    for (guint l = 0; l < walk->digits; l++)
      {
        Digits step = reduce (load_digits (step_at (walk, levels + c) + l * walk->stride)
                                  - load_digits (step_at (walk, levels - 1) + l * walk->stride),
                              radix);

        for (gsize cell = 0; cell <= length; cell += width)
          store_words (steps + (c * walk->digits + l) * STRIDE + cell, (Words) step);
      }
  seek (walk, shift, first * count, state);
  for (gsize p = 0; p <= count; p++)
    {
      const guint16 *step = step_at (walk, p + 1 < count ? lowest_digit (p + 1, walk->radix) : 0);

      for (gsize l = 0; l < walk->digits; l++)
        {
          store_words (start + l * STRIDE + p * width, (Words) state[l]);
          state[l] = add (state[l], load_digits (step + l * walk->stride), radix);
        }
    }
  wide.stride = STRIDE;
  for (gsize j = 0; j < length; j += WIDTH)
    {
      wide.steps = steps + j;
      seek (&wide, start + j, 0, state);
      walk_strip (&wide, state, MIN (WIDTH, length - j), first, last - first + 1, out + j, length);
    }
}

/* Contiguous points that would leave most of a vector empty. */
static void
fill_narrow (const Walk *walk, const guint16 *shift, guint64 first, gsize n, gsize width,
             guint64 *out)
{
  guint64 run = (guint64) walk->radix * walk->radix * walk->radix * walk->radix;
  guint levels = 0;
  gsize count = 1;

  for (; count * width < WIDTH * 3 / 4 && count * walk->radix * width <= WIDE_CELLS; levels++)
    count *= walk->radix;
  if (levels == 0 || n / count < 4)
    {
      fill_rows (walk, shift, first, n, width, out, width);
      return;
    }

  guint64 begin = (first + count - 1) / count;
  guint64 end = (first + n) / count;

  G_STATIC_ASSERT (WIDE_LEVELS == 4);
  fill_rows (walk, shift, first, begin * count - first, width, out, width);
  for (guint64 last; begin < end; begin = last + 1)
    {
      last = MIN (end, (begin / run + 1) * run) - 1;
      fill_wide_points (walk, shift, width, levels, count, begin, last,
                        out + (begin * count - first) * width);
    }
  fill_rows (walk, shift, end * count, first + n - end * count, width,
             out + (end * count - first) * width, width);
}

void
KERNEL (modular_net) (const HupsModularNet *net, guint64 first, const HupsLines *lines, void *out)
{
  Walk walk = {
    net->steps,      net->stride, net->radix, net->digits, 0, 1, 1, net->centred ? 0.5 : 0,
    net->as_integers
  };

  for (; walk.group_size * net->radix <= 1 << 16; walk.group_digits++)
    walk.group_size *= net->radix;
  for (guint l = 0; l < net->digits; l++)
    walk.divisor *= net->radix;
  if (lines->length <= WIDTH / 2 && lines->stride == lines->length)
    fill_narrow (&walk, net->shift, first, lines->count, lines->length, out);
  else
    fill_rows (&walk, net->shift, first, lines->count, lines->length, out, lines->stride);
}
