// The process that stands between this program and each one that it runs. It adopts all that its
// child starts, whatever their groups or sessions, and kills them when the child ends, when it is
// told to, or when this program dies, even of SIGKILL.
#pragma once

#include <sys/types.h>

#include <chrono>
#include <optional>
#include <string>
#include <vector>

namespace fsmith::inline support {

struct Launch {
  std::vector<std::string> command;    // The program's path comes first.
  std::vector<std::string> variables;  // NAME=VALUE, beside this program's environment.
  std::string folder;                  // By default this program's.
  // How long the child has between SIGTERM and SIGKILL.
  std::chrono::seconds time_to_clean_up{0};
};

// It must stay on the thread that made it, whose end the keeper takes for this program's.
class Keeper {
 public:
  // `out` and `err` stay open in the keeper until all are gone.
  Keeper(const Launch& launch, int out, int err);
  ~Keeper();
  Keeper(const Keeper&) = delete;
  Keeper& operator=(const Keeper&) = delete;

  void ask_to_end() const;
  // The child's status as waitpid gives it, once all are gone. An error if it could not start.
  std::optional<int> status();

  struct Record;

 private:
  std::string program_;
  Record* record_;  // In memory that the keeper shares.
  pid_t process_ = 0;
};

}  // namespace fsmith::inline support
