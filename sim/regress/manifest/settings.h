// Reads and checks what a manifest gives for one key.
#pragma once

#include <string>

#include "sim/regress/manifest/matrix.h"
#include "sim/regress/manifest/toml_file.h"

namespace fsmith::sim {

// A value, or a list of alternatives. `false` leaves the option out.
Setting read_setting(const TomlFile& file, const ManifestKey& key, const toml::node& node);

// One word for a command line. A path comes out absolute.
std::string read_word(const TomlFile& file, const ManifestKey& key, const toml::node& node);

// Reads a case's `expect`: the name of a file, or a table for each frame.
struct ExpectKey {
  ExpectedMatches matches;
  KeyValue texts;  // The frames, if the tables give their own.
};

ExpectKey read_expect_key(const TomlFile& file, const toml::node& node);

}  // namespace fsmith::sim
