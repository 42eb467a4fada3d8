// Vectors used as sets.
#pragma once

#include <algorithm>
#include <vector>

namespace fsmith::inline support {

template <class Value>
void sort_unique(std::vector<Value>& values) {
  std::ranges::sort(values);
  values.erase(std::unique(values.begin(), values.end()), values.end());
}

}  // namespace fsmith::inline support
