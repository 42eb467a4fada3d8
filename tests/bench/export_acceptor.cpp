// Prints a source's NFA as an OpenFst text acceptor over symbol classes, for the benchmarks.
//
// An acceptor has no outputs, so each pattern's accepting states get an edge with a label of the
// pattern's own into the one final state. That keeps patterns apart, at the cost of that state.
#include <fmt/core.h>

#include <cstdio>

#include "automata/symbol_classes.h"
#include "formats/load.h"

namespace fsmith {
namespace {

constexpr std::size_t kEpsilon = 0;
constexpr std::size_t kInitial = 0;
constexpr std::size_t kFinal = 1;

std::size_t number_of(NfaStateId state) {
  return index_of(state) + 2;
}

void print_edge(std::size_t from, std::size_t to, std::size_t label) {
  fmt::print("{} {} {}\n", from, to, label);
}

void print_acceptor(const formats::Source& source) {
  const Nfa& nfa = source.nfa;
  const SymbolClasses classes({nfa.labels().begin(), nfa.labels().end()}, source.alphabet);
  const auto print_edges = [&](std::size_t from, std::size_t to, const SymbolSet& symbols) {
    for (const ClassId id : classes.ids()) {
      if (symbols.contains(classes.example(id))) {
        print_edge(from, to, index_of(id) + 1);
      }
    }
  };
  for (const Start& start : nfa.starts()) {
    print_edge(kInitial, number_of(start.state), kEpsilon);
  }
  print_edges(kInitial, kInitial, source.mode == Mode::Search ? SymbolSet::all() : SymbolSet());
  for (const NfaStateId state : nfa.states()) {
    for (const Edge& edge : nfa.edges(state)) {
      print_edges(number_of(state), number_of(edge.target), nfa.symbols(edge));
    }
    for (const EmptyEdge& edge : nfa.empty_edges(state)) {
      print_edge(number_of(state), number_of(edge.target), kEpsilon);
    }
    for (const Accept& accept : nfa.accepts(state)) {
      if (nfa.pattern_count() == 1) {
        fmt::print("{}\n", number_of(state));
      } else {
        print_edge(number_of(state), kFinal, classes.size() + 1 + index_of(accept.pattern));
      }
    }
  }
  fmt::print("{}\n", kFinal);
}

}  // namespace
}  // namespace fsmith

int main(int argc, char** argv) try {
  if (argc != 2) {
    std::fputs("usage: export_acceptor SOURCE\n", stderr);
    return 2;
  }
  fsmith::Diagnostics diagnostics;
  fsmith::print_acceptor(fsmith::formats::load({.file = argv[1]}, diagnostics));
  return 0;
} catch (const std::exception& error) {
  std::fputs(error.what(), stderr);
  return 2;
}
