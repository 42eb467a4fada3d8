// A source's set of matched frames as an NFA, a DFA or the minimal DFA.
#pragma once

#include <cstdint>

#include "formats/common/source.h"
#include "support/limits.h"
#include "support/names.h"

namespace fsmith::driver {

enum class AutomatonStage : std::uint8_t { Nfa, Dfa, Minimal };

inline constexpr NameTable<AutomatonStage, 3> kAutomatonStageNames{
    {{"nfa", AutomatonStage::Nfa}, {"dfa", AutomatonStage::Dfa}, {"min", AutomatonStage::Minimal}}};

// A source in full mode whose patterns match the same frames over the alphabet. It has at least one
// start, only anchored starts and unconditional accepts, and a distinct name for each state. A DFA
// is complete, and its state 0 is the start. A lexer's DFA accepts only the rule that wins, and
// its `lexer` is kept only so that writers can name rules.
formats::Source at_stage(const formats::Source& source, AutomatonStage stage,
                         const DfaLimits& limits = {});

}  // namespace fsmith::driver
