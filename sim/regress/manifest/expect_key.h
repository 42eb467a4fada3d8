// Reads a case's `expect`: the name of a file, or a table for each frame.
#pragma once

#include "sim/regress/manifest/matrix.h"
#include "sim/regress/manifest/toml_file.h"

namespace fsmith::sim {

struct ExpectKey {
  ExpectedMatches matches;
  KeyValue texts;  // The frames, if the tables give their own.
};

ExpectKey read_expect_key(const TomlFile& file, const toml::node& node);

}  // namespace fsmith::sim
