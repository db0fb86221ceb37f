// The loops run over blocks of 16 sets, in the compiler's portable vector types.
#include "engine/search/rules/room.hpp"

#include <cstring>

namespace krajewski::search {
namespace {

constexpr int block_bits = 4;
constexpr int block_size = 1 << block_bits;
using Block = std::int8_t __attribute__((vector_size(block_size)));

int blocks_of(int size) {
  return 1 << std::max(size - block_bits, 0);
}

Block read(const void* bytes, int block) {
  Block values;
  std::memcpy(&values, static_cast<const char*>(bytes) + block * block_size, block_size);
  return values;
}

void write(Block values, void* bytes, int block) {
  std::memcpy(static_cast<char*>(bytes) + block * block_size, &values, block_size);
}

/// For each set of a block, 1 if it holds the index, else 0.
class Holds {
 public:
  Holds() = default;
  explicit Holds(int index)
      : shift_(std::max(index - block_bits, 0)), patterns_(table[std::min(index, block_bits)]) {}
  Block operator()(int block) const { return patterns_[block >> shift_ & 1]; }

 private:
  static constexpr Block bit0{0, 1, 0, 1, 0, 1, 0, 1, 0, 1, 0, 1, 0, 1, 0, 1};
  static constexpr Block bit1{0, 0, 1, 1, 0, 0, 1, 1, 0, 0, 1, 1, 0, 0, 1, 1};
  static constexpr Block bit2{0, 0, 0, 0, 1, 1, 1, 1, 0, 0, 0, 0, 1, 1, 1, 1};
  static constexpr Block bit3{0, 0, 0, 0, 0, 0, 0, 0, 1, 1, 1, 1, 1, 1, 1, 1};
  static constexpr Block ones{1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1};
  static constexpr Block table[block_bits + 1][2]{
      {bit0, bit0}, {bit1, bit1}, {bit2, bit2}, {bit3, bit3}, {Block{}, ones}};

  int shift_;
  const Block* patterns_;
};

/// Of two blocks without negative numbers.
Block least(Block a, Block b) {
  using Unsigned = std::uint8_t __attribute__((vector_size(block_size)));
  return Block(Unsigned(a) < Unsigned(b) ? Unsigned(a) : Unsigned(b));
}

}  // namespace

void Room::add_load(const Partial& partial, int component, bool is_pending, int sign) {
  std::int8_t* const room = room_.data();
  const int blocks = blocks_of(partial.size);
  const auto change = [&](auto load_on) {
    for (int block = 0; block < blocks; ++block) {
      const Block before = read(room, block);
      write(sign > 0 ? before - load_on(block) : before + load_on(block), room, block);
    }
  };
  const Piece first = partial.first(component);
  const Holds row(first.row);
  if (partial.is_lone(component)) {
    const Holds near(is_pending ? first.far : first.near);
    const Holds far(first.far);
    return change([&](int block) { return row(block) + (near(block) & far(block)); });
  }
  const Holds near(first.near);
  std::array<std::array<Holds, 2>, max_arrows> far_cells;
  int arrows = 0;
  for (ArrowSet rest = partial.members[component]; rest != 0; rest &= rest - 1) {
    const Piece arrow = partial.arrows[std::countr_zero(rest)];
    far_cells[arrows++] = {Holds(arrow.row), Holds(arrow.far)};
  }
  change([&](int block) {
    Block sum = far_cells[0][0](block) + far_cells[0][1](block);
    Block lightest = sum;
    for (int k = 1; k < arrows; ++k) {
      const Block hits = far_cells[k][0](block) + far_cells[k][1](block);
      sum += hits;
      lightest = least(lightest, hits);
    }
    // The larger of sum - lightest and min(sum, centre).
    return sum - least(lightest, sum - least(sum, row(block) + near(block)));
  });
}

void Room::set(const Partial& partial, bool is_pending) {
  const int blocks = blocks_of(partial.size);
  room_.resize(blocks * block_size);
  Block low{};
  for (int index = 0; index < block_bits; ++index) low += Holds(index)(0);
  for (int block = 0; block < blocks; ++block) {
    const Block indices = low + std::int8_t(count_bits(block));
    write(partial.ko == Ko::six ? indices : indices + indices, room_.data(), block);
  }
  for (int component = 0; component < partial.components; ++component) {
    add_load(partial, component, is_pending && component + 1 == partial.components, 1);
  }
}

bool Room::set_from(const Room& room, const Partial& parent, bool parent_is_pending,
                    const Partial& child, bool child_is_pending) {
  room_ = room.room_;
  const int component = child.newest().component();
  if (component < parent.components) add_load(parent, component, parent_is_pending, -1);
  add_load(child, component, child_is_pending, 1);
  return !is_overloaded();
}

bool Room::is_overloaded() const {
  std::int8_t signs = 0;
  for (const std::int8_t room : room_) signs |= room;
  return signs < 0;
}

Bottlenecks::View Bottlenecks::view() const {
  static const std::vector<std::uint8_t> no_flags((1 << max_body) + block_size);
  return {flags_.empty() ? no_flags.data() : flags_.data()};
}

void Bottlenecks::set(const Room& room, int size) {
  const int blocks = blocks_of(size);
  flags_.resize((blocks + 1) * block_size);
  std::uint8_t* const flags = flags_.data();
  using Halves = std::uint64_t __attribute__((vector_size(block_size)));
  static_assert(std::endian::native == std::endian::little);
  for (int block = 0; block < blocks; ++block) {
    const Block values = read(room.data(), block);
    auto bits = Halves(((values < 1) & full) | ((values < 2) & tight));
    // Hands each set's flags to its subsets: first within the block, then between blocks.
    bits |= bits >> 8 & 0x00FF00FF00FF00FF;
    bits |= bits >> 16 & 0x0000FFFF0000FFFF;
    bits |= bits >> 32;
    bits |= Halves{bits[1], 0};
    write(Block(bits), flags, block);
  }
  for (int bit = 1; bit < blocks; bit *= 2) {
    for (int block = bit; block < blocks; block = (block + 1) | bit) {
      write(read(flags, block - bit) | read(flags, block), flags, block - bit);
    }
  }
}

}  // namespace krajewski::search
