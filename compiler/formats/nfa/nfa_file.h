// The .nfa format, which docs/nfa-format.md specifies.
#pragma once

#include "formats/common/reader.h"

namespace fsmith::formats {

inline constexpr NameTable<Follower, 5> kFollowerNames{{{"end", Follower::End},
                                                        {"final-newline", Follower::FinalNewline},
                                                        {"inner-newline", Follower::InnerNewline},
                                                        {"word", Follower::WordByte},
                                                        {"other", Follower::OtherByte}}};

// Whether the text has both an edge and a statement that only an automaton would have.
bool is_nfa_file(const SourceText& text);

// The NFA's states are exactly those that the file names.
Reader read_nfa_file;

}  // namespace fsmith::formats
