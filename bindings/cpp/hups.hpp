// Any HupsRandomStream as a uniform random bit generator for <random>, from C++11 on.
//
//   hups::bit_generator generator (points);
//   for (int i = 0; i < n; i++, generator.next_substream ())
//     sum += model (generator);

#pragma once

#include <cstdint>
#include <hups/hups.h>
#include <memory>
#include <stdexcept>
#include <string>

namespace hups
{

// It holds a reference to the stream, and its copies draw from the same one.
class bit_generator
{
public:
  // With 64 bits, a uniform double takes one draw.
  using result_type = std::uint64_t;

  explicit bit_generator (HupsRandomStream *stream)
      : stream_ (static_cast<HupsRandomStream *> ((g_object_ref) (stream)), g_object_unref)
  {
  }

  explicit bit_generator (HupsPointSetIterator *iterator)
      : bit_generator (HUPS_RANDOM_STREAM (iterator))
  {
  }

  static constexpr result_type
  min ()
  {
    return 0;
  }

  static constexpr result_type
  max ()
  {
    return UINT64_MAX;
  }

  // Throws std::out_of_range if the stream has run out, as a point can.
  result_type
  operator() ()
  {
    double u = hups_random_stream_next_double (stream_.get ());

    if (!(u >= 0))
      fail ();
    return static_cast<result_type> (u * 18446744073709551616.0);
  }

  // For an iterator: goes to the next point.
  void
  next_substream ()
  {
    hups_random_stream_reset_next_substream (stream_.get ());
  }

  HupsRandomStream *
  stream () const
  {
    return stream_.get ();
  }

private:
  [[noreturn]] void
  fail () const
  {
    GError *error = nullptr;
    std::string message =
        hups_random_stream_check (stream_.get (), &error) ? "a draw is NaN" : error->message;

    g_clear_error (&error);
    throw std::out_of_range (message);
  }

  std::shared_ptr<HupsRandomStream> stream_;
};

} // namespace hups
