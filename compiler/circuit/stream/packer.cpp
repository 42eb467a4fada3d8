// The only loop is the count of bytes that wait, which is a few bits wide. Each beat is then
// rotated by that count, a bit of it in each stage, so that every byte is in the lane where it will
// leave.
#include "circuit/stream/packer.h"

#include <fmt/core.h>

#include <utility>

namespace fsmith::circuit {
namespace {

// An invalid beat keeps no lane and is not last.
Stream add_stage(Lockstep& stages, const Stream& beats) {
  return {.data = stages.add("data", beats.data),
          .keep = stages.add_flag("keep", beats.keep),
          .last = stages.add_flag("last", beats.last),
          .sidebands = stages.add(beats.sidebands)};
}

Expr rotated(const Expr& word, std::size_t bits) {
  return concat({slice(word, word.width - bits, bits), slice(word, 0, word.width - bits)});
}

// The lanes below `count`.
Expr lanes_below(const Expr& count) {
  const std::size_t lanes = std::size_t{1} << count.width;
  std::vector<Expr> bits;
  for (std::size_t lane = 0; lane < lanes; ++lane) {
    bits.push_back(lane + 1 < lanes ? !at_most(count, constant(lane, count.width)) : constant(0));
  }
  return concat(std::move(bits));
}

// `is_old` marks the lanes that hold bytes already. A byte that comes for such a lane has wrapped
// round, and belongs to the next dense beat.
Stream merge(Lockstep& stages, const Stream& beats, const Expr& is_old) {
  const std::vector<Expr> keeps = bits_of(beats.keep);
  stages.begin_stage("a last beat that spills",
                     "If its bytes wrap round, it gives two beats: a full one, and then the rest.");
  const Expr spills = stages.add_wire("spills", beats.last & keeps.front() & slice(is_old, 0));
  const Stream held = add_stage(stages, beats);
  const Expr held_old = stages.add("is_old", is_old);
  const Expr gives =
      stages.add_flag("gives", beats.last | keeps.back(), "it fills a beat, or is last");
  std::vector<Expr> final_keeps;
  for (std::size_t lane = 0; lane < keeps.size(); ++lane) {
    const Expr old = slice(is_old, lane);
    final_keeps.push_back(select(spills, keeps[lane] & old, keeps[lane] | old));
  }
  const Expr final_keep = stages.add("final_keep", concat(std::move(final_keeps)));
  const Expr is_full_part = stages.split(spills, constant(0));

  stages.begin_stage("dense beats",
                     "Each lane takes the byte that has waited there, or the new one.");
  std::vector<Expr> bytes;
  std::vector<Expr> dense_keeps;
  for (std::size_t lane = 0; lane < keeps.size(); ++lane) {
    const Expr arriving = slice(held.data, 8 * lane, 8);
    bytes.push_back(arriving);
    dense_keeps.push_back(slice(final_keep, lane) | is_full_part);
    if (lane + 1 < keeps.size()) {
      const Expr waiting = stages.declare(fmt::format("waiting_l{}", lane), 8);
      RegisterBank& bank = stages.add_bank();
      bank.enable = bank.enable & slice(held.keep, lane);
      bank.registers = {{waiting.signal, arriving}};
      bytes.back() = select(slice(held_old, lane), waiting, arriving);
    }
  }
  return {stages.add("data", concat(std::move(bytes))),
          stages.add("keep", concat(std::move(dense_keeps))),
          stages.add("last", held.last & !is_full_part), stages.add_flag("valid", gives),
          stages.add(held.sidebands)};
}

}  // namespace

Stream add_packer(Lockstep& stages, const Stream& input) {
  const std::size_t count_bits = bits_for(input.keep.width);
  stages.begin_stage("the beat as it comes");
  Stream beats = add_stage(
      stages,
      {input.data, masked(input.keep, input.valid), input.last & input.valid, {}, input.sidebands});

  stages.begin_stage("its bytes are counted");
  const Expr count = stages.add_wire("count", kept_count(bits_of(beats.keep)));
  const Expr added = stages.add_flag("added", slice(count, 0, count_bits));
  beats = add_stage(stages, beats);

  stages.begin_stage("where its first byte goes");
  const Expr fill = stages.declare("fill", count_bits, "the bytes that wait after this beat");
  stages.set_flag(fill, masked(plus(fill, added), !beats.last));
  Expr shift = stages.add_flag("shift", fill, "and before it");
  beats = add_stage(stages, beats);

  Expr is_old;
  for (std::size_t bit = 0; bit < count_bits; ++bit) {
    const std::size_t lanes = std::size_t{1} << bit;
    stages.begin_stage(fmt::format("rotation by {}", lanes));
    beats.data = select(slice(shift, bit), rotated(beats.data, 8 * lanes), beats.data);
    beats.keep = select(slice(shift, bit), rotated(beats.keep, lanes), beats.keep);
    beats = add_stage(stages, beats);
    if (bit + 1 < count_bits) {
      shift = stages.add_flag("shift", shift);
    } else {
      is_old = stages.add("is_old", lanes_below(shift), "lanes in which bytes wait");
    }
  }
  return merge(stages, beats, is_old);
}

}  // namespace fsmith::circuit
