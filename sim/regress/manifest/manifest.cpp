#include "sim/regress/manifest/manifest.h"

#include <fmt/core.h>

#include <algorithm>
#include <array>

#include "formats/common/error_list.h"
#include "sim/regress/manifest/settings.h"
#include "support/escape.h"
#include "support/files/fingerprint.h"

namespace fsmith::sim {
namespace {

constexpr std::int64_t kManifestVersion = 1;

// Comes first, since a later version's keys would be reported as unknown.
void check_manifest_version(const TomlFile& file) {
  const toml::node* node = file.root().get("version");
  if (node == nullptr) {
    return;
  }
  const std::int64_t version = node->value_exact<std::int64_t>().value_or(0);
  if (version < 1) {
    throw file.error(node->source(), "'version' takes a whole number from 1", "write version = 1");
  }
  if (version > kManifestVersion) {
    throw file.error(node->source(),
                     fmt::format("the manifest has version {}, and this fsmith reads version {}",
                                 version, kManifestVersion),
                     "install a later fsmith");
  }
}

bool gives_role(const Settings& settings, KeyRole role) {
  return std::ranges::any_of(settings,
                             [&](const auto& entry) { return entry.first->role == role; });
}

// A case's source and frames replace the default ones, of whichever kind.
void apply_defaults(const CaseMatrix& defaults, CaseMatrix& matrix) {
  const Settings own = matrix.settings;
  for (const auto& [key, setting] : defaults.settings) {
    const bool is_one_of_a_kind = key->role == KeyRole::Source || key->role == KeyRole::Frames;
    if (!is_one_of_a_kind || !gives_role(own, key->role)) {
      matrix.settings.emplace(key, setting);
    }
  }
  for (Exclusion exclusion : defaults.exclusions) {
    exclusion.is_default = true;
    matrix.exclusions.push_back(exclusion);
  }
}

class ManifestReader {
 public:
  explicit ManifestReader(const TomlFile& file) : file_(file) {}

  std::vector<CaseMatrix> read_cases() {
    for (const TomlEntry& entry : entries_of(file_.root())) {
      gather([&] { read_top_entry(entry); });
    }
    errors_.throw_if_any();
    if (cases_.empty()) {
      throw file_.error({}, "the manifest has no cases",
                        "add a [[case]] with a name, and a source or a regex");
    }
    for (CaseMatrix& matrix : cases_) {
      apply_defaults(defaults_, matrix);
    }
    return std::move(cases_);
  }

 private:
  template <class Step>
  void gather(Step step) {
    // What the list itself throws, when it is full, must pass through the outer steps.
    try {
      step();
    } catch (const Error& error) {
      if (error.diagnostics().size() > 1) {
        throw;
      }
      errors_.add(error);
    }
  }

  void read_top_entry(const TomlEntry& entry) {
    const toml::source_region& place = entry.key->source();
    if (entry.name() == "defaults") {
      if (!entry.value->is_table()) {
        throw file_.error(place, "'defaults' must be one table", "write [defaults]");
      }
      for (const TomlEntry& inner : entries_of(*entry.value->as_table())) {
        gather([&] { read_default_entry(inner); });
      }
    } else if (entry.name() == "case") {
      if (!entry.value->is_array_of_tables()) {
        throw file_.error(place, "'case' must be a list of tables", "write [[case]] above each");
      }
      for (const toml::node& table : *entry.value->as_array()) {
        gather([&] { read_case(*table.as_table()); });
      }
    } else if (entry.name() == "name" || find_manifest_key(entry.name()) != nullptr) {
      throw file_.error(place, fmt::format("'{}' stands outside any table", entry.name()),
                        "put it under [[case]] or [defaults]");
    } else if (entry.name() != "version") {
      throw file_.unknown_key(*entry.key,
                              std::array<std::string, 3>{"version", "defaults", "case"});
    }
  }

  void read_default_entry(const TomlEntry& entry) {
    if (entry.name() == "name" || entry.name() == "expect") {
      throw file_.error(entry.key->source(), fmt::format("'{}' has no default", entry.name()),
                        "put it under [[case]]");
    }
    read_option(entry, defaults_);
  }

  void read_case(const toml::table& table) {
    CaseMatrix& matrix = cases_.emplace_back();
    for (const TomlEntry& entry : entries_of(table)) {
      if (entry.name() != "name" && entry.name() != "expect") {
        gather([&] { read_option(entry, matrix); });
      }
    }
    if (const toml::node* expect = table.get("expect")) {
      gather([&] { read_expect(*expect, matrix); });
    }
    const toml::node* name = table.get("name");
    if (name == nullptr) {
      throw file_.error(table.source(), "this case has no name", "add name = \"...\"");
    }
    read_name(*name, matrix);
  }

  void read_name(const toml::node& node, CaseMatrix& matrix) {
    matrix.name = read_word(file_, {"name", KeyType::Text}, node);
    matrix.where = file_.locate(node.source());
    if (matrix.name.empty() || printable(matrix.name) != matrix.name) {
      throw file_.error(node.source(), "a name cannot be empty or hold control characters",
                        "use one line of ordinary text");
    }
    if (const auto [first, is_new] = name_lines_.emplace(matrix.name, matrix.where.line); !is_new) {
      throw file_.error(
          node.source(),
          fmt::format("the name '{}' is taken on line {}", matrix.name, first->second),
          "give each case its own name");
    }
  }

  void read_expect(const toml::node& node, CaseMatrix& matrix) {
    const ExpectKey expect = read_expect_key(file_, node);
    matrix.expected = std::make_shared<ExpectedMatches>(expect.matches);
    if (expect.texts.empty()) {
      return;
    }
    if (gives_role(matrix.settings, KeyRole::Frames)) {
      throw file_.error(node.source(), "the case has frames, and 'expect' gives others",
                        "write frame = N in place of text, or remove the case's own frames");
    }
    matrix.settings[find_manifest_key("text")] = {{Alternative{expect.texts}}};
  }

  void read_option(const TomlEntry& entry, CaseMatrix& matrix) {
    if (entry.name() != "exclude") {
      add_setting(entry, matrix.settings, {"name", "expect", "exclude"});
    } else if (entry.value->is_table()) {
      matrix.exclusions.push_back(read_exclusion(*entry.value));
    } else if (entry.value->is_array()) {
      for (const toml::node& element : *entry.value->as_array()) {
        matrix.exclusions.push_back(read_exclusion(element));
      }
    } else {
      throw misshapen_exclusion(*entry.value);
    }
  }

  Exclusion read_exclusion(const toml::node& node) {
    if (!node.is_table() || node.as_table()->empty()) {
      throw misshapen_exclusion(node);
    }
    Exclusion exclusion{.where = file_.locate(node.source())};
    for (const TomlEntry& entry : entries_of(*node.as_table())) {
      add_setting(entry, exclusion.settings, {});
    }
    return exclusion;
  }

  [[nodiscard]] Error misshapen_exclusion(const toml::node& node) const {
    return file_.error(node.source(), "'exclude' takes tables of options",
                       R"(as in exclude = [{ encoding = "rom", bytes = [4, 8] }])");
  }

  void add_setting(const TomlEntry& entry, Settings& settings, std::vector<std::string> known) {
    if (const ManifestKey* key = find_manifest_key(entry.name())) {
      settings[key] = read_setting(file_, *key, *entry.value);
      return;
    }
    std::ranges::copy(manifest_key_names(), std::back_inserter(known));
    throw file_.unknown_key(*entry.key, known);
  }

  const TomlFile& file_;
  formats::ErrorList errors_;
  CaseMatrix defaults_;
  std::vector<CaseMatrix> cases_;
  std::map<std::string, std::size_t> name_lines_;
};

}  // namespace

Manifest read_manifest(const std::filesystem::path& path, Diagnostics& diagnostics) {
  const TomlFile file(path);
  check_manifest_version(file);
  Manifest manifest{printable(path.filename().string()), fingerprint(file.text())};
  std::map<std::string, std::size_t> lines;
  for (const CaseMatrix& matrix : ManifestReader(file).read_cases()) {
    const std::size_t allowed = kMaxConfigurations - manifest.configurations.size();
    for (Configuration& configuration : expand_matrix(matrix, allowed, diagnostics)) {
      if (const auto [first, is_new] = lines.emplace(configuration.name, matrix.where.line);
          !is_new) {
        throw Error(ExitStatus::BadInput,
                    fmt::format("the case on line {} also has a configuration named '{}'",
                                first->second, configuration.name),
                    "rename one of them", matrix.where);
      }
      manifest.configurations.push_back(std::move(configuration));
    }
  }
  return manifest;
}

}  // namespace fsmith::sim
