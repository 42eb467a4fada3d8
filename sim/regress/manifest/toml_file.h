// A parsed TOML file that can point at its own lines.
#pragma once

#include <toml++/toml.h>

#include <filesystem>
#include <span>
#include <string>
#include <vector>

#include "support/files/source_text.h"

namespace fsmith::sim {

struct TomlEntry {
  const toml::key* key;
  const toml::node* value;

  [[nodiscard]] std::string_view name() const { return key->str(); }
};

// In the file's order.
std::vector<TomlEntry> entries_of(const toml::table& table);

class TomlFile {
 public:
  explicit TomlFile(const std::filesystem::path& path);

  [[nodiscard]] const toml::table& root() const { return root_; }
  // Decoded, and with LF for every line ending.
  [[nodiscard]] const std::string& text() const { return text_; }
  // Absolute.
  [[nodiscard]] const std::filesystem::path& folder() const { return folder_; }

  [[nodiscard]] Location locate(const toml::source_region& region) const;
  [[nodiscard]] Error error(const toml::source_region& region, std::string message,
                            std::string hint) const;
  [[nodiscard]] Error unknown_key(const toml::key& key, std::span<const std::string> known) const;

 private:
  std::string name_;
  std::filesystem::path folder_;
  std::vector<std::string> lines_;
  std::string text_;
  toml::table root_;
};

// "did you mean ...?" if one of `known` is close, and otherwise a list of them.
std::string suggestion_for(std::string_view typed, std::span<const std::string> known);

}  // namespace fsmith::sim
