// Errors and warnings as data, and the one place that renders them.
#pragma once

#include <cstddef>
#include <exception>
#include <functional>
#include <optional>
#include <string>
#include <utility>
#include <vector>

namespace fsmith::inline support {

enum class ExitStatus { Done = 0, CheckFailed = 1, BadInput = 2, LimitPassed = 3, ToolFailed = 4 };

enum class Severity { Note, Warning, Error };

// A place in a source. It carries its line, so that it can be shown once the source is gone.
struct Location {
  std::string file;
  std::size_t line = 1;    // From 1.
  std::size_t offset = 0;  // Bytes into `line_text`.
  std::string line_text;

  // From 1, in characters, as editors count.
  [[nodiscard]] std::size_t column() const;
};

struct Diagnostic {
  std::string message;
  std::string hint;  // What to do about it.
  std::optional<Location> where;
  Severity severity = Severity::Error;
};

// `file:line:column: error: message`, the line with a caret, and the hint; ends with a newline.
std::string render(const Diagnostic& diagnostic);

// What ends a command: its exit status and at least one diagnostic.
class Error : public std::exception {
 public:
  Error(ExitStatus status, std::vector<Diagnostic> diagnostics);
  Error(ExitStatus status, std::string message, std::string hint = {},
        std::optional<Location> where = std::nullopt);

  [[nodiscard]] ExitStatus status() const { return status_; }
  [[nodiscard]] const std::vector<Diagnostic>& diagnostics() const { return diagnostics_; }
  [[nodiscard]] const char* what() const noexcept override { return rendered_.c_str(); }

 private:
  ExitStatus status_;
  std::vector<Diagnostic> diagnostics_;
  std::string rendered_;
};

// Collects the warnings and notes of work that goes on.
class Diagnostics {
 public:
  Diagnostics() = default;
  // `show` sees each one as it arrives.
  explicit Diagnostics(std::function<void(const Diagnostic&)> show) : show_(std::move(show)) {}

  void warn(std::string message, std::string hint = {},
            std::optional<Location> where = std::nullopt);
  void note(std::string message);

  [[nodiscard]] const std::vector<Diagnostic>& all() const { return all_; }

 private:
  void add(Diagnostic diagnostic);

  std::function<void(const Diagnostic&)> show_;
  std::vector<Diagnostic> all_;
};

}  // namespace fsmith::inline support
