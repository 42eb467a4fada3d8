// Results on standard output.
#pragma once

#include <nlohmann/json_fwd.hpp>
#include <optional>
#include <string>
#include <string_view>

namespace fsmith::cli {

// Keys stay in the order in which they were added. Pass users' text through `valid_utf8`.
using Json = nlohmann::ordered_json;

// A failed write, as to a full disk, is an error.
void print(std::string_view text);
void print_json(const Json& value);
void flush_output();

// As valid UTF-8.
Json text_or_null(const std::optional<std::string>& text);

}  // namespace fsmith::cli
