#include "sim/stimulus/lexer/scan_map.h"

#include <algorithm>

namespace fsmith::sim {
namespace {

std::vector<Symbol> telling_symbols(const SymbolClasses& classes) {
  std::vector<Symbol> symbols{'\n'};
  for (const ClassId id : classes.ids()) {
    std::vector<Symbol> members = classes.members(id).symbols();
    std::erase(members, '\n');
    if (!members.empty()) {
      symbols.push_back(classes.example(id) == '\n' ? members.front() : classes.example(id));
    }
  }
  return symbols;
}

}  // namespace

// Without a rule for `^`, the start of a line is no context of its own.
ScanContext ScanMap::canonical(ScanContext context) const {
  const ScanContext at_line_start{context.condition, false};
  return scanner_->entry(context) == scanner_->entry(at_line_start) ? at_line_start : context;
}

// Visits each edge with its context, state, class, and position if it begins a token. Returns the
// place after the last byte, unless the frame has ended or overflowed.
template <class Bytes, class Visit>
std::optional<ScanPlace> ScanMap::walk(const Bytes& bytes, bool ends_frame, Visit visit) const {
  ScanContext context;
  for (std::size_t begin = 0; begin < bytes.size();) {
    DfaStateId state = scanner_->entry(context);
    RuleNumber rule{};
    std::size_t end = begin;
    std::size_t next = begin;
    for (; next < bytes.size(); ++next) {
      const ClassId id = scanner_->dfa.classes.class_of(static_cast<Symbol>(bytes[next]));
      visit(context, state, id, next == begin ? std::optional(begin) : std::nullopt);
      state = scanner_->dfa.next(state, id);
      if (state == scanner_->dead) {
        break;
      }
      if (const std::optional<RuleNumber> winner = scanner_->rule(state)) {
        rule = *winner;
        end = next + 1;
      }
    }
    if (next == bytes.size() && !ends_frame) {
      return ScanPlace{context, state, bytes[next - 1] == '\n'};
    }
    if (next - end > backup_) {
      break;
    }
    context = canonical(context.after(lexer_->rules[rule], static_cast<Symbol>(bytes[end - 1])));
    begin = end;
  }
  return std::nullopt;
}

ScanMap::ScanMap(const Scanner& scanner, const Lexer& lexer, std::size_t backup,
                 std::uint64_t most_bytes)
    : scanner_(&scanner),
      lexer_(&lexer),
      backup_(backup),
      symbols_(telling_symbols(scanner.dfa.classes)),
      routes_{{{.state = scanner.entry({})}, ""}} {
  std::set<ScanPlace> seen;
  std::uint64_t bytes = 0;
  for (std::size_t done = 0; done < routes_.size(); ++done) {
    if (bytes > most_bytes) {
      routes_.resize(done);
      is_complete_ = false;
      break;
    }
    for (const Symbol symbol : symbols_) {
      const std::string word = routes_[done].word + static_cast<char>(symbol);
      const auto note_opening = [&](ScanContext context, DfaStateId, ClassId id,
                                    std::optional<std::size_t> begin) {
        if (begin == word.size() - 1) {
          openings_.try_emplace({context, id}, routes_[done].word);
        }
      };
      const std::optional<ScanPlace> place = walk(word, false, note_opening);
      if (place && seen.insert(*place).second) {
        routes_.push_back({*place, word});
      }
      bytes += word.size();
    }
  }
}

const std::string* ScanMap::opening(ScanContext context, Symbol first) const {
  const auto found = openings_.find({canonical(context), scanner_->dfa.classes.class_of(first)});
  return found == openings_.end() ? nullptr : &found->second;
}

Coverage ScanMap::coverage(const FrameList& frames) const {
  const Dfa& dfa = scanner_->dfa;
  std::set<Opening> openings;
  for (const auto& [opening, word] : openings_) {
    openings.insert(opening);
  }
  Coverage coverage;
  std::vector<std::vector<bool>> is_taken(2 * lexer_->conditions.size());
  const auto take = [&](ScanContext context, DfaStateId state, ClassId id,
                        std::optional<std::size_t> begin) {
    std::vector<bool>& flags = is_taken[context.number()];
    flags.resize(dfa.table.size());
    const std::size_t edge = index_of(state) * dfa.classes.size() + index_of(id);
    if (!flags[edge]) {
      flags[edge] = true;
      ++coverage.covered;
      if (begin) {
        openings.insert({context, id});
      }
    }
  };
  for (std::size_t i = 0; i < frames.size(); ++i) {
    walk(frames[i], true, take);
  }
  coverage.total = count_edges(openings);
  return coverage;
}

// Minimizing can merge an entry with a state inside a token, whose edges then all count.
std::size_t ScanMap::count_edges(const std::set<Opening>& openings) const {
  const Dfa& dfa = scanner_->dfa;
  std::set<std::pair<ScanContext, DfaStateId>> reached;
  for (const auto& [context, first] : openings) {
    std::vector<DfaStateId> pending{dfa.next(scanner_->entry(context), first)};
    while (!pending.empty()) {
      const DfaStateId state = pending.back();
      pending.pop_back();
      if (state != scanner_->dead && reached.insert({context, state}).second) {
        for (const ClassId id : dfa.classes.ids()) {
          pending.push_back(dfa.next(state, id));
        }
      }
    }
  }
  const auto is_apart = [&](const Opening& opening) {
    return !reached.contains({opening.first, scanner_->entry(opening.first)});
  };
  return reached.size() * dfa.classes.size() +
         static_cast<std::size_t>(std::ranges::count_if(openings, is_apart));
}

}  // namespace fsmith::sim
