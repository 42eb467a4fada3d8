// The count is a linear-feedback shift register, because each of its bits then takes one LUT with
// no carry. Its last value is recognized a clock ahead and in parts, again one LUT each.
#include "circuit/engines/nfa/repeats.h"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <utility>
#include <vector>

namespace fsmith::circuit {
namespace {

// The next low bit is the XNOR of the top bit and the tap. From 0 it takes 2^width - 1 values.
struct Lfsr {
  std::size_t width;
  std::size_t tap;  // From 1.

  [[nodiscard]] std::uint32_t value_after(std::size_t steps) const {
    std::uint32_t value = 0;
    for (; steps > 0; --steps) {
      const std::uint32_t feedback = ~((value >> (width - 1)) ^ (value >> (tap - 1))) & 1U;
      value = ((value << 1U) | feedback) & ((1U << width) - 1);
    }
    return value;
  }
};

// The widths that have a full period with one tap. The last is enough for any NFA.
constexpr std::array<Lfsr, 11> kLfsrs{{{3, 2},
                                       {4, 3},
                                       {5, 3},
                                       {6, 5},
                                       {7, 6},
                                       {9, 5},
                                       {10, 7},
                                       {11, 9},
                                       {15, 14},
                                       {17, 14},
                                       {21, 19}}};

class Counter {
 public:
  Counter(Circuit& circuit, RegisterBank& bank, std::string name, std::size_t length)
      : circuit_(circuit),
        bank_(bank),
        name_(std::move(name)),
        lfsr_(*std::ranges::find_if(
            kLfsrs, [&](const Lfsr& lfsr) { return length <= std::size_t{1} << lfsr.width; })) {}

  Expr add_signal(const std::string& role, std::string comment, std::size_t width = 1) {
    return circuit_.add_signal(fmt::format("{}_{}_q", name_, role), width, std::move(comment));
  }

  void set_next(const Expr& signal, Expr next) {
    bank_.registers.push_back({signal.signal, std::move(next)});
  }

  // Counts the clocks for which `counts` has been true. Returns a test that is true a clock after
  // one in which the count was `steps` and `counts` and `also` were true.
  Expr add_count(const Expr& counts, std::size_t steps, const Expr& also) {
    const Expr count = add_signal("count", "a linear-feedback shift register", lfsr_.width);
    std::vector<Expr> bits{counts & !(slice(count, lfsr_.width - 1) ^ slice(count, lfsr_.tap - 1))};
    for (std::size_t bit = 1; bit < lfsr_.width; ++bit) {
      bits.push_back(counts & slice(count, bit - 1));
    }
    set_next(count, concat(std::move(bits)));

    const std::uint32_t wanted = lfsr_.value_after(steps);
    std::vector<Expr> parts;
    Expr guard = counts & also;
    for (std::size_t low = 0; low < lfsr_.width;) {
      const std::size_t guard_inputs =
          low == 0 ? std::max<std::size_t>(1, guard.operands.size()) : 0;
      const std::size_t width = std::min(kLutInputs - guard_inputs, lfsr_.width - low);
      parts.push_back(
          add_signal(fmt::format("due{}", parts.size()), "part of the test for its end"));
      set_next(parts.back(), std::exchange(guard, constant(1)) &
                                 equals(slice(count, low, width), (wanted >> low) % (1U << width)));
      low += width;
    }
    return all_of(std::move(parts));
  }

 private:
  Circuit& circuit_;
  RegisterBank& bank_;
  std::string name_;
  Lfsr lfsr_;
};

}  // namespace

Expr add_counter(Pipeline& pipeline, RegisterBank& bank, const Repeat& repeat, const Expr& head,
                 const Expr& state, const std::string& name) {
  const Expr is_repeated =
      repeat.symbols == SymbolSet::all() ? constant(1) : pipeline.is_in(0, repeat.symbols);
  Counter counter(pipeline.circuit(), bank, name, repeat.length);
  const Expr at_end = counter.add_signal("last", "the count has run out");

  // While the match that is counted is in the chain's i-th state, the count is i - 1.
  if (repeat.kind == Repeat::Kind::Window) {
    const Expr goes_on = !head;
    counter.set_next(at_end, goes_on & counter.add_count(goes_on, repeat.length - 3, constant(1)));
    return is_repeated & (head | (state & !at_end));
  }
  const Expr runs = counter.add_signal("runs", "a match is being counted");
  counter.set_next(at_end, is_repeated & counter.add_count(runs, repeat.length - 4, is_repeated));
  counter.set_next(runs, is_repeated & !at_end & (head | runs));
  return is_repeated & at_end;
}

}  // namespace fsmith::circuit
