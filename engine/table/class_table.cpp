#include "engine/table/class_table.hpp"

#include "canon/classes/code.hpp"
#include "engine/table/key_table.hpp"

namespace krajewski {
namespace {

class ClassTable final : public ClassSet {
 public:
  ClassTable(const Strategy& strategy, const Shape& shape, std::size_t expected)
      : canonical_(strategy.canonical),
        packer_(shape.size, shape.level, shape.clipped),
        table_(packer_.words(), expected) {}

  Answer insert(const Flat& flat, StrategyTally& tally) override {
    KeyBuffer key;
    const bool rigid = make_key(flat, key.data(), tally);
    return {table_.insert(key.data(), tally.probes), rigid};
  }

  void insert_all(std::span<const Flat> flats, Answer* answers, StrategyTally& tally) override {
    constexpr std::size_t batch = 32;
    std::array<std::uint64_t, batch * max_key_words> keys;
    std::array<bool, batch> is_new;
    const std::size_t words = packer_.words();
    for (std::size_t first = 0; first < flats.size(); first += batch) {
      const std::size_t count = std::min(batch, flats.size() - first);
      for (std::size_t k = 0; k < count; ++k) {
        answers[first + k].rigid = make_key(flats[first + k], &keys[k * words], tally);
        table_.prefetch(&keys[k * words]);  // Making the next key hides the wait.
      }
      table_.insert_all(std::span(keys).first(count * words), is_new.data(), tally.probes);
      for (std::size_t k = 0; k < count; ++k) answers[first + k].is_new = is_new[k];
    }
  }

  void clear() override { table_.clear(); }
  Usage usage() const override { return {table_.bytes(), table_.slots()}; }

 private:
  /// Returns whether the diagram is known to be rigid.
  bool make_key(const Flat& flat, std::uint64_t* key, StrategyTally& tally) const {
    const Canonical canonical = canonical_(flat, tally);
    packer_.pack(canonical.code, key);
    ++tally.diagrams;
    return canonical.rigid;
  }

  decltype(Strategy::canonical) canonical_;
  Packer packer_;
  KeyTable table_;
};

}  // namespace

std::unique_ptr<ClassSet> make_class_set(const Strategy& strategy, const Shape& shape,
                                         std::size_t expected) {
  if (strategy.own_set != nullptr) return strategy.own_set(shape);
  return std::make_unique<ClassTable>(strategy, shape, expected);
}

}  // namespace krajewski
