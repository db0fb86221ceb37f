// The main-net subalgorithm: each level grows from the one below by one single arrow.
#pragma once

#include <krajewski/nets.hpp>

#include "canon/classes/code.hpp"

#include <span>
#include <vector>

namespace krajewski {

/// Ways in which the nets save work. None changes a result; docs/architecture.md gives the
/// arguments.
struct NetShortcuts {
  bool best_arrow = true;  ///< Keep a child only if its new arrow scores best.
  bool untouched = true;   ///< Bring untouched indices into use in order.
  bool rigid = true;       ///< Do not compare the clippings of a diagram without symmetry.
  bool only_way = true;    ///< Do not look up a child that can be reached in one way only.
  bool families = true;    ///< Count the clippings of siblings from those of their parent.
  bool witnesses = true;   ///< Label by witnesses, not by the paper's subalgorithms.
};

/// Throws InputError if the nets are impossible or too large to pack.
void check_nets(const Nets& nets);

/// Every horizontal single arrow of the body, written from its tail.
std::vector<FlatArrow> single_arrows(int size, Ko ko);

/// Tells single arrows apart, for tables of `arrow_numbers` entries.
inline std::size_t arrow_number(FlatArrow a) {
  return std::size_t(a.row << 8 | a.near << 4 | a.far);
}
inline constexpr std::size_t arrow_numbers = std::size_t{max_body} * max_body * max_body;

/// Proposes the arrows to add to a main-net diagram. Threads share one object.
///
/// Each arrow of a diagram has a score, the sum of a pair score over the diagram's arrows.
/// Equivalences keep scores, so every class is reached by adding an arrow that scores best.
class MainNet {
 public:
  struct Candidate {
    FlatArrow arrow;
    bool tied;  ///< A different arrow of the child scores as well.
  };

  MainNet(const Nets& nets, NetShortcuts shortcuts);

  /// What such an object takes: up to 29 MB.
  static std::size_t bytes_for(const Nets& nets, NetShortcuts shortcuts);

  /// The parent's arrows must be written from their tails. With the shortcut `untouched`, it must
  /// touch the first indices; then so do its children.
  void candidates(const Flat& parent, std::vector<Candidate>& found) const;

  /// Of the best arrows, whether erasing the last one leaves the least normal form. That gives
  /// each class one parent class, so different parents can be expanded apart.
  bool has_first_claim(const Flat& child) const;

  /// How many arrows the rules allow to be added to the parent.
  std::size_t allowed_arrows(const Flat& parent) const;

 private:
  using Score = std::int16_t;

  std::size_t index_of(FlatArrow a) const { return index_[arrow_number(a)]; }
  const Score* pair_scores(FlatArrow a) const { return &pair_scores_[index_of(a) * stride_]; }
  Score score(const Flat& flat, FlatArrow arrow) const;

  std::size_t body_arrows_;
  std::vector<FlatArrow> arrows_;
  std::size_t stride_;
  std::array<std::uint16_t, arrow_numbers> index_{};
  std::vector<Score> pair_scores_;  ///< A symmetric table.
  std::vector<Score> own_scores_;   ///< Its diagonal.
  /// For each arrow, the fewest touched indices with which it skips no untouched one.
  std::vector<Score> touched_needed_;
};

/// Main-net diagrams, packed.
class MainNetList {
 public:
  explicit MainNetList(const Nets& nets)
      : body_size_(nets.size), ko_(nets.ko), packer_(nets.size, nets.max_level, false) {}

  std::size_t size() const { return keys_.size() / packer_.words(); }
  std::size_t bytes() const { return keys_.capacity() * sizeof(std::uint64_t); }
  std::span<const std::uint64_t> key(std::size_t k) const {
    return std::span(keys_).subspan(k * packer_.words(), packer_.words());
  }
  Flat operator[](std::size_t k) const {
    return decode(packer_.unpack(key(k).data()), body_size_, ko_);
  }
  /// As in ClassSet::Answer. A spare bit of the key says so.
  bool is_rigid(std::size_t k) const { return (key(k).back() & 1) != 0; }

  void add(std::span<const std::uint64_t> key) {
    keys_.insert(keys_.end(), key.begin(), key.end());
  }
  void set_last_rigid(bool rigid) { keys_.back() |= std::uint64_t(rigid); }
  void add(const MainNetList& more) { add(more.keys_); }
  void add(const Code& code) {
    keys_.resize(keys_.size() + packer_.words());
    packer_.pack(code, &keys_[keys_.size() - packer_.words()]);
  }

 private:
  int body_size_;
  Ko ko_;
  Packer packer_;
  std::vector<std::uint64_t> keys_;
};

}  // namespace krajewski
