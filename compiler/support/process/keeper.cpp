#include "support/process/keeper.h"

#include <dirent.h>
#include <fcntl.h>
#include <fmt/core.h>
#include <sys/mman.h>
#include <sys/prctl.h>
#include <sys/wait.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <csignal>
#include <cstdlib>
#include <cstring>
#include <filesystem>
#include <new>
#include <string_view>
#include <system_error>
#include <thread>

#include "support/diagnostic.h"
#include "support/escape.h"
#include "support/files/descriptor.h"

namespace fsmith::inline support {

struct Keeper::Record {
  pid_t child = 0;
  int start_error = 0;
  int status = SIGKILL;
};

namespace {

constexpr int kEndSignal = SIGUSR1;
// Bounds the wait for a process that cannot be killed, such as another user's.
constexpr int kMostSweeps = 1'000;
constexpr std::chrono::milliseconds kSweepInterval{2};

// Ends with a null pointer.
std::vector<char*> pointers_to(std::vector<std::string>& strings) {
  std::vector<char*> pointers;
  pointers.reserve(strings.size() + 1);
  for (std::string& string : strings) {
    pointers.push_back(string.data());
  }
  pointers.push_back(nullptr);
  return pointers;
}

std::vector<std::string> environment_with(const std::vector<std::string>& changes) {
  std::vector<std::string> variables = changes;
  for (char** entry = environ; *entry != nullptr; ++entry) {
    const std::string_view variable = *entry;
    const std::string_view name = variable.substr(0, variable.find('=') + 1);
    const auto replaces = [&](const std::string& change) { return change.starts_with(name); };
    // A make that runs this program must not lend its job server to a make that this one runs.
    if (name != "MAKEFLAGS=" && std::ranges::none_of(changes, replaces)) {
      variables.emplace_back(variable);
    }
  }
  return variables;
}

Error start_error(const std::string& program, int cause) {
  return {ExitStatus::ToolFailed,
          fmt::format("cannot start {}: {}",
                      printable(std::filesystem::path(program).filename().string()),
                      std::generic_category().message(cause))};
}

// All from here to the class runs after a fork. Another thread may have held a lock then, so
// nothing allocates.

pid_t parent_of(int processes, const char* number) {
  const Descriptor folder(::openat(processes, number, O_RDONLY | O_DIRECTORY));
  const Descriptor file(::openat(folder.number(), "stat", O_RDONLY));
  std::array<char, 128> start{};
  if (::read(file.number(), start.data(), start.size() - 1) <= 0) {
    return 0;
  }
  // As in "12 (name) S 11". The name may hold more parentheses.
  const char* name_end = std::strrchr(start.data(), ')');
  return name_end == nullptr ? 0 : std::atoi(name_end + std::strlen(") S"));
}

void kill_children() {
  const Descriptor processes(::open("/proc", O_RDONLY | O_DIRECTORY));
  alignas(dirent64) std::array<char, 1U << 13U> entries{};
  ssize_t size = 0;
  while ((size = ::getdents64(processes.number(), entries.data(), entries.size())) > 0) {
    for (const char* at = entries.data(); at < entries.data() + size;) {
      const auto* entry = reinterpret_cast<const dirent64*>(at);
      const pid_t process = std::atoi(entry->d_name);
      if (process > 0 && parent_of(processes.number(), entry->d_name) == ::getpid()) {
        ::kill(process, SIGKILL);
      }
      at += entry->d_reclen;
    }
  }
}

struct Reaped {
  bool child = false;
  bool all = false;
};

Reaped reap(Keeper::Record& record) {
  Reaped reaped;
  int status = 0;
  pid_t ended = 0;
  while ((ended = ::waitpid(-1, &status, WNOHANG)) > 0) {
    if (ended == record.child) {
      record.status = status;
      reaped.child = true;
    }
  }
  reaped.all = ended < 0;
  return reaped;
}

void wait_for_child(Keeper::Record& record, pid_t owner, std::chrono::seconds time_to_clean_up) {
  sigset_t all;
  ::sigfillset(&all);
  bool is_ending = false;
  while (!reap(record).child) {
    const int signal = ::sigwaitinfo(&all, nullptr);
    if (signal == SIGALRM || (signal == kEndSignal && time_to_clean_up.count() == 0)) {
      return;
    }
    if (signal == kEndSignal && !is_ending) {
      is_ending = true;
      ::kill(record.child, SIGTERM);
      ::alarm(static_cast<unsigned>(time_to_clean_up.count()));
    }
    // Whoever asks the child's parent to stop means this program.
    if ((signal == SIGINT || signal == SIGTERM || signal == SIGHUP) && ::getppid() == owner) {
      ::kill(owner, signal);
    }
  }
}

// Each one that dies leaves its own children to the keeper. It waits until all are gone, since one
// that still ran could write to a folder that is being removed.
void kill_descendants(Keeper::Record& record) {
  ::kill(-record.child, SIGKILL);
  for (int sweep = 0; sweep < kMostSweeps && !reap(record).all; ++sweep) {
    kill_children();
    std::this_thread::sleep_for(kSweepInterval);
  }
}

[[noreturn]] void become_child(const Launch& launch, char* const* arguments, char* const* variables,
                               Keeper::Record& record) {
  ::setpgid(0, 0);
  ::prctl(PR_SET_PDEATHSIG, SIGKILL);
  std::signal(SIGTERM, SIG_DFL);
  std::signal(SIGPIPE, SIG_DFL);
  sigset_t none;
  ::sigemptyset(&none);
  ::sigprocmask(SIG_SETMASK, &none, nullptr);
  if (launch.folder.empty() || ::chdir(launch.folder.c_str()) == 0) {
    ::execve(arguments[0], arguments, variables);
  }
  record.start_error = errno;
  ::_exit(EXIT_FAILURE);
}

// A group and a name of its own keep it out of a kill that is aimed at this program's. A session of
// its own would also take it out of this program's share of the processors, and so undo `nice`.
void become_keeper(int out, int err) {
  ::setpgid(0, 0);
  ::prctl(PR_SET_NAME, "tool-keeper");
  ::prctl(PR_SET_CHILD_SUBREAPER, 1);
  ::prctl(PR_SET_PDEATHSIG, kEndSignal);
  // Any of these may have the number of a standard stream, if this program began with it closed.
  std::array streams{::open("/dev/null", O_RDONLY | O_CLOEXEC), out, err};
  for (int& stream : streams) {
    stream = ::fcntl(stream, F_DUPFD_CLOEXEC, STDERR_FILENO + 1);
  }
  ::dup2(streams[0], STDIN_FILENO);
  ::dup2(streams[1], STDOUT_FILENO);
  ::dup2(streams[2], STDERR_FILENO);
}

[[noreturn]] void keep_child(const Launch& launch, char* const* arguments, char* const* variables,
                             pid_t owner, Keeper::Record& record) {
  // The owner may have died before the keeper asked to hear of it.
  const pid_t child = ::getppid() == owner ? ::fork() : -1;
  if (child == 0) {
    become_child(launch, arguments, variables, record);
  }
  if (child < 0) {
    record.start_error = errno;
    ::_exit(EXIT_FAILURE);
  }
  record.child = child;
  // It must not hold the owner's locks, or the pipes of other threads.
  ::closefrom(STDERR_FILENO + 1);
  wait_for_child(record, owner, launch.time_to_clean_up);
  kill_descendants(record);
  ::_exit(EXIT_SUCCESS);
}

}  // namespace

Keeper::Keeper(const Launch& launch, int out, int err) : program_(launch.command.front()) {
  std::vector<std::string> words = launch.command;
  std::vector<std::string> environment = environment_with(launch.variables);
  const std::vector<char*> arguments = pointers_to(words);
  const std::vector<char*> variables = pointers_to(environment);
  void* shared =
      ::mmap(nullptr, sizeof(Record), PROT_READ | PROT_WRITE, MAP_SHARED | MAP_ANONYMOUS, -1, 0);
  if (shared == MAP_FAILED) {
    throw start_error(program_, errno);
  }
  record_ = new (shared) Record;
  // If this program inherited an ignored SIGCHLD, the system would discard the child's status.
  std::signal(SIGCHLD, SIG_DFL);

  // The keeper takes its signals one at a time, and may get one as soon as it exists.
  sigset_t all;
  sigset_t usual;
  ::sigfillset(&all);
  ::pthread_sigmask(SIG_SETMASK, &all, &usual);
  const pid_t owner = ::getpid();
  process_ = ::fork();
  if (process_ == 0) {
    become_keeper(out, err);
    keep_child(launch, arguments.data(), variables.data(), owner, *record_);
  }
  const int cause = errno;
  ::pthread_sigmask(SIG_SETMASK, &usual, nullptr);
  if (process_ < 0) {
    ::munmap(record_, sizeof(Record));
    throw start_error(program_, cause);
  }
}

Keeper::~Keeper() {
  ask_to_end();
  while (process_ > 0 && ::waitpid(process_, nullptr, 0) < 0 && errno == EINTR) {
  }
  ::munmap(record_, sizeof(Record));
}

void Keeper::ask_to_end() const {
  if (process_ > 0) {
    ::kill(process_, kEndSignal);
  }
}

std::optional<int> Keeper::status() {
  int own_status = 0;
  if (process_ > 0 && ::waitpid(process_, &own_status, WNOHANG) == 0) {
    return std::nullopt;
  }
  process_ = 0;
  if (WIFSIGNALED(own_status) && record_->child > 0) {
    ::kill(-record_->child, SIGKILL);
  }
  if (record_->start_error != 0) {
    throw start_error(program_, record_->start_error);
  }
  return record_->status;
}

}  // namespace fsmith::inline support
