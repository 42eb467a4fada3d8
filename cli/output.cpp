#include "cli/output.h"

#include <cerrno>
#include <cstdio>
#include <nlohmann/json.hpp>
#include <system_error>

#include "support/diagnostic.h"
#include "support/escape.h"

namespace fsmith::cli {
namespace {

void check_written(bool written) {
  if (!written) {
    throw Error(ExitStatus::BadInput,
                "cannot write to standard output: " + std::generic_category().message(errno));
  }
}

}  // namespace

void print(std::string_view text) {
  check_written(std::fwrite(text.data(), 1, text.size(), stdout) == text.size());
}

void print_json(const Json& value) {
  print(value.dump(-1, ' ', false, Json::error_handler_t::replace) + '\n');
}

void flush_output() {
  check_written(std::fflush(stdout) == 0);
}

Json text_or_null(const std::optional<std::string>& text) {
  return text ? Json(valid_utf8(*text)) : Json();
}

}  // namespace fsmith::cli
