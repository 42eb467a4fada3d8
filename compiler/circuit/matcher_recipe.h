// Which machines a matcher has: their patterns, their automata and their encodings.
#pragma once

#include <memory>

#include "circuit/ir/recipe.h"
#include "support/diagnostic.h"

namespace fsmith::circuit {

// `diagnostics` must outlive it.
std::unique_ptr<Recipe> matcher_recipe(const Nfa& nfa, Mode mode, const CircuitOptions& options,
                                       Diagnostics& diagnostics);

}  // namespace fsmith::circuit
