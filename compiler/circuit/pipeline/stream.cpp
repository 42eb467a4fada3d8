#include "circuit/pipeline/stream.h"

#include <utility>

namespace fsmith::circuit {

Expr Stream::beat() const {
  std::vector<Expr> parts{data, keep, last};
  for (const NamedValue& sideband : sidebands) {
    parts.push_back(sideband.value);
  }
  return concat(std::move(parts));
}

Stream Stream::with_beat(const Expr& word, Expr is_valid) const {
  std::size_t low = 0;
  const auto take = [&](const Expr& part) {
    return slice(word, std::exchange(low, low + part.width), part.width);
  };
  Stream stream{take(data), take(keep), take(last), std::move(is_valid), sidebands};
  for (NamedValue& sideband : stream.sidebands) {
    sideband.value = take(sideband.value);
  }
  return stream;
}

// A bit of the count is set where the kept lanes stop in an odd-numbered run of its weight.
Expr kept_count(const std::vector<Expr>& keeps) {
  std::vector<Expr> bits;
  for (std::size_t weight = 1; weight <= keeps.size(); weight *= 2) {
    std::vector<Expr> cases;
    for (std::size_t least = weight; least <= keeps.size(); least += 2 * weight) {
      const std::size_t beyond = least + weight - 1;
      cases.push_back(beyond < keeps.size() ? keeps[least - 1] & !keeps[beyond] : keeps[least - 1]);
    }
    bits.push_back(any_of(std::move(cases)));
  }
  return concat(std::move(bits));
}

std::vector<Expr> bits_of(const Expr& signal) {
  std::vector<Expr> bits;
  bits.reserve(signal.width);
  for (std::size_t bit = 0; bit < signal.width; ++bit) {
    bits.push_back(slice(signal, bit));
  }
  return bits;
}

}  // namespace fsmith::circuit
