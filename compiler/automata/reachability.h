// What can be reached in a graph that is given as rows of neighbours.
#pragma once

#include <cstddef>
#include <utility>
#include <vector>

#include "automata/rows.h"

namespace fsmith::inline automata {

// `is_new` marks a node as reached, and says whether it was not before.
template <IdType Id, class IsNew>
void search_from(const Rows<Id, Id>& neighbours, std::vector<Id> pending, IsNew is_new) {
  while (!pending.empty()) {
    const Id node = pending.back();
    pending.pop_back();
    if (is_new(node)) {
      pending.insert(pending.end(), neighbours[node].begin(), neighbours[node].end());
    }
  }
}

template <IdType Id>
IdVector<Id, bool> reached_from(std::vector<Id> seeds, const Rows<Id, Id>& neighbours) {
  IdVector<Id, bool> is_reached(neighbours.row_count(), false);
  search_from(neighbours, std::move(seeds), [&](Id node) {
    const bool is_new = !is_reached[node];
    is_reached[node] = true;
    return is_new;
  });
  return is_reached;
}

}  // namespace fsmith::inline automata
