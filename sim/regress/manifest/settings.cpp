#include "sim/regress/manifest/settings.h"

#include <fmt/format.h>

#include <algorithm>
#include <set>

#include "support/escape.h"

namespace fsmith::sim {
namespace {

std::string read_number(const TomlFile& file, const ManifestKey& key, const toml::node& node) {
  const std::optional<std::int64_t> number = node.value_exact<std::int64_t>();
  if (!number) {
    throw file.error(node.source(), fmt::format("'{}' takes a whole number", key.name),
                     "write it without quotes or a unit");
  }
  if (*number < key.least || *number > key.most) {
    throw file.error(node.source(), fmt::format("'{}' cannot be {}", key.name, *number),
                     fmt::format("use a number from {} to {}", key.least, key.most));
  }
  return std::to_string(*number);
}

std::string read_text(const TomlFile& file, const ManifestKey& key, const toml::node& node) {
  const std::optional<std::string> text = node.value_exact<std::string>();
  if (!text) {
    throw file.error(node.source(), fmt::format("'{}' takes text", key.name), "write it in quotes");
  }
  if (text->find('\0') != std::string::npos) {
    throw file.error(node.source(), fmt::format("'{}' cannot hold a NUL character", key.name),
                     R"(write \x00 in a regex, and put such frames in a file for 'hex')");
  }
  if (key.type != KeyType::Path) {
    return *text;
  }
  if (text->empty()) {
    throw file.error(node.source(), fmt::format("'{}' is empty", key.name),
                     "give a path from the manifest's folder");
  }
  return (file.folder() / *text).string();
}

Alternative read_alternative(const TomlFile& file, const ManifestKey& key, const toml::node& node,
                             std::size_t position) {
  const std::optional<bool> is_on = node.value_exact<bool>();
  if (is_on == false) {
    return {{}, "false"};
  }
  if (key.type == KeyType::Toggle) {
    if (!is_on) {
      throw file.error(node.source(), fmt::format("'{}' takes true or false", key.name),
                       "write it without quotes");
    }
    return {{"true"}, "true"};
  }
  if (!key.repeats) {
    const std::string word = read_word(file, key, node);
    return {{word}, printable(node.value_exact<std::string>().value_or(word))};
  }
  // Patterns and frames make poor names.
  Alternative alternative{.label = std::to_string(position)};
  if (const toml::array* words = node.as_array()) {
    for (const toml::node& word : *words) {
      alternative.value.push_back(read_word(file, key, word));
    }
  } else {
    alternative.value.push_back(read_word(file, key, node));
  }
  return alternative;
}

}  // namespace

std::string read_word(const TomlFile& file, const ManifestKey& key, const toml::node& node) {
  const bool is_number =
      key.type == KeyType::Number || (key.type == KeyType::Label && node.is_integer());
  std::string word = is_number ? read_number(file, key, node) : read_text(file, key, node);
  if (!key.choices.empty() && std::ranges::find(key.choices, word) == key.choices.end()) {
    throw file.error(node.source(), fmt::format("'{}' cannot be '{}'", key.name, printable(word)),
                     is_number ? fmt::format("use one of {}", fmt::join(key.choices, ", "))
                               : suggestion_for(word, key.choices));
  }
  return word;
}

Setting read_setting(const TomlFile& file, const ManifestKey& key, const toml::node& node) {
  const toml::array* list = node.as_array();
  if (list != nullptr && list->empty()) {
    throw file.error(node.source(), fmt::format("'{}' is an empty list", key.name),
                     "give at least one value, or write false to leave the option out");
  }
  const auto is_list = [](const toml::node& element) { return element.is_array(); };
  if (list == nullptr || (key.repeats && std::none_of(list->begin(), list->end(), is_list))) {
    return {{read_alternative(file, key, node, 1)}};
  }
  Setting setting{.is_axis = true};
  std::set<KeyValue> seen;
  for (const toml::node& element : *list) {
    const Alternative alternative = read_alternative(file, key, element, seen.size() + 1);
    if (!seen.insert(alternative.value).second) {
      throw file.error(element.source(), fmt::format("'{}' has this value twice", key.name),
                       "remove one");
    }
    setting.alternatives.push_back(alternative);
  }
  return setting;
}

}  // namespace fsmith::sim
