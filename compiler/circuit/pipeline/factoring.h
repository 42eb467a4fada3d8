// Shortens products of class tests, by computing parts of them a stage ahead.
#pragma once

#include <span>
#include <vector>

#include "circuit/pipeline/logic.h"

namespace fsmith::circuit {

struct Product {
  std::vector<Bit> factors;
  std::size_t lut_inputs = 1;  // The LUT inputs that its user has for it; at least one.
};

// Joins factors until each product fits its LUT inputs. Pairs that several products share come
// first: one LUT then serves them all.
void fit_products(Logic& logic, std::span<Product* const> products);

}  // namespace fsmith::circuit
