#include "circuit/pipeline/factoring.h"

#include <algorithm>
#include <map>
#include <queue>
#include <string>
#include <utility>

#include "support/sorted.h"

namespace fsmith::circuit {
namespace {

using Pair = std::pair<Bit, Bit>;

// Gains are in tenths of a cell.
constexpr int kCell = 10;

Bit joined(Logic& logic, const std::vector<Bit>& factors) {
  constexpr std::size_t kLongestName = 24;
  constexpr std::size_t kLongestComment = 64;
  std::string name;
  std::string comment;
  for (const Bit factor : factors) {
    const LogicNode& node = logic[factor.node];
    name += (name.empty() ? "" : "_") + node.name;
    comment += (comment.empty() ? "" : " ") + node.comment;
  }
  const bool reads_well = name.size() <= kLongestName && name.find("run") == std::string::npos;
  if (comment.size() > kLongestComment) {
    comment.replace(kLongestComment - 3, std::string::npos, "...");
  }
  return logic.name(logic.all_of(factors), reads_well ? name : "run", comment);
}

// What a product gains from losing one factor. A LUT of its own would rid it of three.
int gain_of(const Product& product) {
  if (product.factors.size() <= product.lut_inputs) {
    return 0;
  }
  const std::size_t beyond_whole_luts =
      (product.factors.size() - product.lut_inputs) % (kLutInputs - 1);
  return beyond_whole_luts == 0 ? 0
                                : kCell / static_cast<int>(beyond_whole_luts * beyond_whole_luts);
}

bool holds(const Product& product, const Pair& pair) {
  return std::ranges::binary_search(product.factors, pair.first) &&
         std::ranges::binary_search(product.factors, pair.second);
}

int gain_of(const Pair& pair, const std::vector<Product*>& users) {
  int gain = 0;
  for (const Product* product : users) {
    gain += holds(*product, pair) ? gain_of(*product) : 0;
  }
  return gain;
}

std::map<Pair, std::vector<Product*>> users_of_pairs(std::span<Product* const> products) {
  // Among many factors only near ones are paired, to keep the work in step with the products.
  constexpr std::size_t kFarthest = 3;
  std::map<Pair, std::vector<Product*>> users;
  for (Product* product : products) {
    const std::vector<Bit>& factors = product->factors;
    for (std::size_t i = 0; gain_of(*product) > 0 && i < factors.size(); ++i) {
      for (std::size_t j = i + 1; j < std::min(factors.size(), i + 1 + kFarthest); ++j) {
        users[{factors[i], factors[j]}].push_back(product);
      }
    }
  }
  return users;
}

// Takes the pair that gains most, for as long as one gains more than its cell. A gain in the queue
// may be stale, and is checked when it comes up.
void share_pairs(Logic& logic, std::span<Product* const> products) {
  const std::map<Pair, std::vector<Product*>> users = users_of_pairs(products);
  std::priority_queue<std::pair<int, Pair>> queue;
  for (const auto& [pair, holders] : users) {
    queue.emplace(gain_of(pair, holders), pair);
  }
  while (!queue.empty() && queue.top().first > kCell) {
    const auto [queued_gain, pair] = queue.top();
    queue.pop();
    if (const int gain = gain_of(pair, users.at(pair)); gain < queued_gain) {
      queue.emplace(gain, pair);
      continue;
    }
    const Bit both = joined(logic, {pair.first, pair.second});
    for (Product* product : users.at(pair)) {
      if (holds(*product, pair) && gain_of(*product) > 0) {
        std::erase(product->factors, pair.first);
        std::erase(product->factors, pair.second);
        product->factors.push_back(both);
        sort_unique(product->factors);
      }
    }
  }
}

// Joins the shallowest factors, and no more than it must, to keep the pipeline short.
void fit_alone(Logic& logic, Product& product) {
  std::vector<Bit>& factors = product.factors;
  while (factors.size() > product.lut_inputs) {
    std::ranges::stable_sort(factors, std::greater(), [&](Bit bit) { return logic.depth(bit); });
    const std::size_t count = std::min(kLutInputs, factors.size() - product.lut_inputs + 1);
    const std::vector<Bit> part(factors.end() - static_cast<std::ptrdiff_t>(count), factors.end());
    factors.resize(factors.size() - count);
    factors.push_back(joined(logic, part));
  }
}

}  // namespace

void fit_products(Logic& logic, std::span<Product* const> products) {
  for (Product* product : products) {
    sort_unique(product->factors);
  }
  share_pairs(logic, products);
  for (Product* product : products) {
    fit_alone(logic, *product);
  }
}

}  // namespace fsmith::circuit
