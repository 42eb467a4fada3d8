// The stated limits. Passing one ends a command with ExitStatus::LimitPassed.
#pragma once

#include <chrono>
#include <cstddef>

namespace fsmith::inline support {

inline constexpr std::size_t kMaxSourceBytes = std::size_t{256} << 20U;
inline constexpr std::size_t kMaxSourceLines = 20'000'000;
inline constexpr std::size_t kMaxPatterns = 1'000'000;
inline constexpr std::size_t kMaxSkippedPatterns = 100'000;
inline constexpr std::size_t kMaxListBytes = std::size_t{16} << 20U;
inline constexpr std::size_t kMaxListParts = 32'000'000;
inline constexpr std::size_t kMaxNfaStates = 2'000'000;
inline constexpr std::size_t kMaxNfaEdges = 16'000'000;
inline constexpr std::size_t kMaxPatternParts = 4'000'000;
inline constexpr std::size_t kMaxRepeatCount = 65'535;
inline constexpr std::size_t kMaxNesting = 1'000;
inline constexpr std::size_t kMaxRomEntries = std::size_t{1} << 22U;

// For each run of an outside tool, unless a flag says otherwise. Passing it is the tool's failure.
inline constexpr std::chrono::seconds kToolTimeLimit{3600};

// The limits that flags can raise.
struct DfaLimits {
  std::size_t max_states = 1'000'000;
  // The budget of work grows in step with this.
  std::size_t max_memory_bytes = std::size_t{1} << 30U;
};

}  // namespace fsmith::inline support
