#include <fmt/core.h>

#include <algorithm>
#include <map>
#include <optional>
#include <set>
#include <span>
#include <utility>

#include "circuit/passes.h"

namespace fsmith::circuit {
namespace {

constexpr std::size_t kShortestChain = 8;
// Simulators are slow to take single bits from a much wider vector.
constexpr std::size_t kLongestChain = 256;

// A value of the form `source && guard`.
struct Link {
  Expr source;
  Expr guard;
};

std::optional<Link> as_link(const Expr& value) {
  if (value.op == Expr::Op::Signal && value.width == 1) {
    return Link{value, constant(1)};
  }
  if (value.op == Expr::Op::And && value.operands.front().op == Expr::Op::Signal) {
    return Link{value.operands.front(), all_of({value.operands.begin() + 1, value.operands.end()})};
  }
  return std::nullopt;
}

// A chain's states are made in order, so neighbours have neighbouring signals.
bool follows(const Link& before, const Link& link) {
  const Expr& a = before.source;
  const Expr& b = link.source;
  const bool is_next =
      a.signal == b.signal ? a.low + 1 == b.low : index_of(a.signal) + 1 == index_of(b.signal);
  return is_next && before.guard == link.guard;
}

class Gatherer {
 public:
  explicit Gatherer(Circuit& circuit) : circuit_(circuit) {}

  // `items` are wires or registers, and `value` the member that defines each.
  template <class Item>
  void gather(std::vector<Item>& items, Expr Item::*value, auto may_join) {
    std::size_t kept = 0;
    std::vector<Link> links;
    for (std::size_t first = 0; first < items.size(); ++kept) {
      links.clear();
      for (std::size_t i = first; i < std::min(items.size(), first + kLongestChain); ++i) {
        std::optional<Link> link = as_link(items[i].*value);
        if (!link || !may_join(items[i], *link) || (i > first && !follows(links.back(), *link))) {
          break;
        }
        links.push_back(std::move(*link));
      }
      const std::size_t count = links.size() < kShortestChain ? 1 : links.size();
      items[kept] = count == 1 ? Item(std::move(items[first]))
                               : joined(std::span(items).subspan(first, count), links);
      first += count;
    }
    items.resize(kept);
  }

  // A wire that only names a bit is not needed once a chain has that bit.
  void drop_aliases(std::vector<Wire>& wires) {
    std::erase_if(wires, [&](const Wire& wire) {
      const bool is_dropped = wire.value.op == Expr::Op::Signal && chained_.contains(wire.signal);
      if (is_dropped) {
        replace(wire.signal, wire.value);
      }
      return is_dropped;
    });
  }

  // Makes all that read a gathered signal read its bit of the vector.
  void redirect() {
    for (Section& section : circuit_.sections) {
      if (!places_.empty()) {
        for_each_expr(section, [&](Expr& expr) { redirect(expr); });
      }
    }
  }

 private:
  template <class Item>
  Item joined(std::span<Item> items, const std::vector<Link>& links) {
    Signal first = circuit_.signals[items.front().signal];
    const Expr vector = circuit_.add_signal(
        first.name.insert(std::min(first.name.rfind('_'), first.name.size()), "_on"), items.size(),
        fmt::format("a chain of {} like states{}{}", items.size(),
                    first.comment.empty() ? "" : "; bit 0 is ", first.comment));
    std::vector<Expr> sources;
    for (std::size_t bit = 0; bit < items.size(); ++bit) {
      replace(items[bit].signal, slice(vector, bit));
      chained_.insert(links[bit].source.signal);
      sources.push_back(links[bit].source);
    }
    return {vector.signal, masked(concat(std::move(sources)), links.front().guard)};
  }

  void replace(SignalId signal, const Expr& place) {
    places_[signal] = place;
    circuit_.signals[signal].width = 0;
  }

  void redirect(Expr& expr) const {
    if (expr.op == Expr::Op::Signal && places_.contains(expr.signal)) {
      expr = places_.at(expr.signal);
    }
    for (Expr& operand : expr.operands) {
      redirect(operand);
    }
    if (expr.op == Expr::Op::Concat) {
      expr = concat(std::move(expr.operands));
    }
  }

  Circuit& circuit_;
  std::map<SignalId, Expr> places_;
  std::set<SignalId> chained_;
};

}  // namespace

// Wires go first: a one-hot register only copies its wire, and joins a chain if that did.
void gather_vectors(Circuit& circuit) {
  Gatherer gatherer(circuit);
  for (Section& section : circuit.sections) {
    if (std::ranges::any_of(section.banks, &RegisterBank::holds_state)) {
      gatherer.gather(section.wires, &Wire::value, [&](const Wire& wire, const Link& link) {
        // A vector that read its own bits would look like a loop.
        return !link.guard.is_constant(true) && index_of(wire.signal) >= circuit.ports.size() &&
               index_of(link.source.signal) + kShortestChain <= index_of(wire.signal);
      });
      gatherer.drop_aliases(section.wires);
    }
  }
  gatherer.redirect();
  for (Section& section : circuit.sections) {
    for (RegisterBank& bank : section.banks) {
      if (bank.holds_state) {
        gatherer.gather(bank.registers, &Register::next,
                        [&](const Register& reg, const Link& link) {
                          return reg.initial.is_constant(false) &&
                                 (link.source.signal < reg.signal ||
                                  circuit.signals[link.source.signal].is_vector);
                        });
      }
    }
  }
  gatherer.redirect();
}

}  // namespace fsmith::circuit
