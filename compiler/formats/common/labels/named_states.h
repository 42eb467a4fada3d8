// What the readers of automata with one accept set share.
#pragma once

#include <string>
#include <string_view>
#include <unordered_map>
#include <vector>

#include "formats/common/reader.h"

namespace fsmith::formats {

using StatesByName = std::unordered_map<std::string, NfaStateId>;

// One spelling for the ways to type a name: `q₀` is `q0`, and `{p, q}` is `{p,q}`.
std::string plain_state_name(std::string_view text);

// The states that `--start` names, in any such spelling, or `marked` if it is not given.
std::vector<NfaStateId> chosen_starts(std::vector<NfaStateId> marked, const StatesByName& states,
                                      const ReadOptions& options);

// A source with the mode and the one pattern of the automaton in `text`, and no states yet.
Source automaton_source(const SourceText& text, const ReadOptions& options);

Error too_many_symbols(std::string hint, Location where);

}  // namespace fsmith::formats
