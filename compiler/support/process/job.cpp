#include "support/process/job.h"

#include <fcntl.h>
#include <poll.h>
#include <sys/wait.h>

#include <array>
#include <cerrno>
#include <system_error>

#include "support/diagnostic.h"
#include "support/files/descriptor.h"
#include "support/process/stop_signals.h"

namespace fsmith::inline support {
namespace {

constexpr int kPollMilliseconds = 50;

struct Capture {
  explicit Capture(std::size_t bound) : Capture(open_pipe(), bound) {}

  // False if there was nothing to read.
  bool read() {
    std::array<char, 1U << 16U> piece;
    const ssize_t count = ::read(reader.number(), piece.data(), piece.size());
    if (count == 0) {
      reader.close();
    } else if (count > 0) {
      text.append(piece.data(), static_cast<std::size_t>(count));
      text.erase(0, text.size() > most_bytes ? most_bytes / 2 : 0);
    }
    return count > 0;
  }

  Descriptor reader;
  Descriptor writer;
  std::size_t most_bytes;
  std::string text;

 private:
  Capture(std::array<int, 2> ends, std::size_t bound)
      : reader(ends[0]), writer(ends[1]), most_bytes(bound) {}

  static std::array<int, 2> open_pipe() {
    std::array<int, 2> ends{};
    if (::pipe2(ends.data(), O_CLOEXEC) != 0) {
      throw Error(ExitStatus::ToolFailed,
                  "cannot start a program: " + std::generic_category().message(errno));
    }
    ::fcntl(ends[0], F_SETFL, O_NONBLOCK);
    return ends;
  }
};

// Waits a moment. False if nothing came.
bool wait_for_output(Capture& out, Capture& err) {
  std::array requests{pollfd{.fd = out.reader.number(), .events = POLLIN},
                      pollfd{.fd = err.reader.number(), .events = POLLIN}};
  const bool is_ending = !out.reader.is_open() && !err.reader.is_open();
  ::poll(requests.data(), requests.size(), is_ending ? 1 : kPollMilliseconds);
  const bool heard = out.read();
  return err.read() || heard;
}

}  // namespace

JobResult run_job(const Job& job) {
  Capture out(job.most_output_bytes);
  Capture err(job.most_output_bytes);
  Keeper keeper(job.launch, out.writer.number(), (job.joins_streams ? out : err).writer.number());
  out.writer.close();
  err.writer.close();

  JobResult result;
  bool asked_to_end = false;
  auto last_heard = std::chrono::steady_clock::now();
  std::optional<int> status = keeper.status();
  for (; !status; status = keeper.status()) {
    const bool heard = wait_for_output(out, err);
    const auto now = std::chrono::steady_clock::now();
    last_heard = heard ? now : last_heard;
    const bool is_silent = job.silence_limit && now - last_heard > *job.silence_limit;
    const bool is_late = job.deadline && now > *job.deadline;
    if (!asked_to_end && (is_silent || is_late || stop_signal() != 0)) {
      asked_to_end = true;
      result.fell_silent = is_silent;
      keeper.ask_to_end();
    }
    if (job.while_waiting) {
      job.while_waiting();
    }
  }
  while (out.read() || err.read()) {
  }

  result.by_signal = WIFSIGNALED(*status);
  result.code = result.by_signal ? WTERMSIG(*status) : WEXITSTATUS(*status);
  result.out = std::move(out.text);
  result.err = std::move(err.text);
  // A scheduler may signal the job as well as this program, and the job may go first.
  if (stop_signal() != 0 && (asked_to_end || result.by_signal)) {
    result.end = JobEnd::Stopped;
  } else if (asked_to_end) {
    result.end = JobEnd::TimedOut;
  } else if (result.by_signal) {
    result.end = JobEnd::Killed;
  }
  return result;
}

}  // namespace fsmith::inline support
