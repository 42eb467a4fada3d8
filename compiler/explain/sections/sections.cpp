#include "explain/sections/sections.h"

namespace fsmith::explain {

Document explanation(const std::string& title, const Notation& notation,
                     const std::optional<WordTrace>& trace) {
  Document document{.title = title};
  std::vector<Document::Section>& sections = document.sections;
  if (notation.source().lexer) {
    sections.push_back(rules_section(notation));
  }
  sections.push_back(nfa_section(notation));
  if (notation.source().nfa.has_empty_edges()) {
    sections.push_back(closures_section(notation));
  }
  sections.push_back(steps_section(notation));
  sections.push_back(dfa_section(notation));
  if (notation.source().lexer) {
    sections.push_back(winners_section(notation));
  }
  sections.push_back(rounds_section(notation));
  sections.push_back(minimal_section(notation));
  // A tokenizer numbers the states of all its contexts together.
  if (!notation.source().lexer) {
    sections.push_back(codes_section(notation));
  }
  if (trace) {
    sections.push_back(trace_section(notation, *trace));
  }
  return document;
}

}  // namespace fsmith::explain
