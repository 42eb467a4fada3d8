// The parts of an explanation, and the document that holds them in order.
#pragma once

#include <optional>
#include <string>

#include "explain/document.h"
#include "explain/notation.h"
#include "explain/sections/trace.h"

namespace fsmith::explain {

Document explanation(const std::string& title, const Notation& notation,
                     const std::optional<WordTrace>& trace);

// These two are for lexers.
Document::Section rules_section(const Notation& notation);
Document::Section winners_section(const Notation& notation);

Document::Section nfa_section(const Notation& notation);
Document::Section closures_section(const Notation& notation);
// Its first table has a row for each DFA state and column, in that order.
Document::Section steps_section(const Notation& notation);
Document::Section dfa_section(const Notation& notation);
Document::Section rounds_section(const Notation& notation);
Document::Section minimal_section(const Notation& notation);
Document::Section codes_section(const Notation& notation);
Document::Section trace_section(const Notation& notation, const WordTrace& trace);

}  // namespace fsmith::explain
