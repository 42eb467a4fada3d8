// A hash that is the same on every machine and in every release.
#pragma once

#include <fmt/core.h>

#include <cstdint>
#include <string>
#include <string_view>

namespace fsmith::inline support {

// 16 hex digits: FNV-1a, then a mix that lets the last bytes reach the first digits.
inline std::string fingerprint(std::string_view bytes) {
  std::uint64_t hash = 0xcbf29ce484222325U;
  for (const char byte : bytes) {
    hash = (hash ^ static_cast<unsigned char>(byte)) * 0x100000001b3U;
  }
  return fmt::format("{:016x}", (hash ^ (hash >> 32U)) * 0x9e3779b97f4a7c15U);
}

}  // namespace fsmith::inline support
