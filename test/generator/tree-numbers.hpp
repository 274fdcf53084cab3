// Maps the ints below `keys` over a number type's whole range, so that sign bits and high bytes matter.
// The floats run from -Infinity through 0 to Infinity and then NaN.
template <class Number, int keys>
struct SpreadFixture {
  using Type = Number;
  static constexpr bool isFloat = (Number)0.5 != 0;
  static constexpr uint64_t highest = UINT64_MAX >> (64 - 8 * sizeof(Number));
  static constexpr uint64_t lowest = (Number)-1 > 0 ? 0 : highest / 2 + 1;
  static constexpr uint64_t stride = highest / (keys - 1);

  static Type make(int value) {
    if (isFloat) {
      if (value == 0 || value >= keys - 2)
        return (Type)(value == 0 ? -INFINITY : value == keys - 2 ? INFINITY : NAN);
      return value == 100 && random_below(2) ? (Type)-0.0 : (Type)(value - 100) / 4;
    } else {
      return (Type)(lowest + (value == keys - 1 ? highest : value * stride));
    }
  }
  static int value(const Type& element) {
    if (isFloat) {
      if (std::isnan(element)) return keys - 1;
      return std::isinf(element) ? (element < 0 ? 0 : keys - 2) : (int)(element * 4) + 100;
    } else {
      uint64_t offset = ((uint64_t)element - lowest) & highest;
      return offset == highest ? keys - 1 : (int)(offset / stride);
    }
  }
  static void drop(Type&) {}
};

using Key = SpreadFixture<NUMBER, KEYS>;
#include "tree.test.hpp"
