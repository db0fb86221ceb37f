#include "engine/table/class_table.hpp"

#include "canon/packing/packer.hpp"
#include "engine/table/key_table.hpp"

namespace krajewski {
namespace {

class ClassTable final : public ClassSet {
 public:
  ClassTable(const Strategy& strategy, const Shape& shape)
      : canonical_(strategy.canonical),
        packer_(shape.size, shape.level, shape.clipped),
        table_(packer_.words()) {}

  Answer insert(const Flat& flat, StrategyTally& tally) override {
    KeyBuffer key;
    const bool rigid = make_key(flat, key, tally);
    return {table_.insert(key.data(), tally.probes), rigid};
  }

  void insert_all(std::span<const Flat> flats, Answer* answers, StrategyTally& tally) override {
    std::array<KeyBuffer, 16> keys;
    for (std::size_t first = 0; first < flats.size(); first += keys.size()) {
      const std::size_t count = std::min(keys.size(), flats.size() - first);
      for (std::size_t k = 0; k < count; ++k) {
        answers[first + k].rigid = make_key(flats[first + k], keys[k], tally);
        table_.prefetch(keys[k].data());
      }
      for (std::size_t k = 0; k < count; ++k) {
        answers[first + k].is_new = table_.insert(keys[k].data(), tally.probes);
      }
    }
  }

  void clear() override { table_.clear(); }
  Usage usage() const override { return {table_.bytes(), table_.slots()}; }

 private:
  /// Returns whether the diagram is known to be rigid.
  bool make_key(const Flat& flat, KeyBuffer& key, StrategyTally& tally) const {
    const Canonical canonical = canonical_(flat, tally);
    packer_.pack(canonical.code, key.data());
    ++tally.diagrams;
    return canonical.rigid;
  }

  decltype(Strategy::canonical) canonical_;
  Packer packer_;
  KeyTable table_;
};

}  // namespace

std::unique_ptr<ClassSet> make_class_set(const Strategy& strategy, const Shape& shape) {
  if (strategy.own_set != nullptr) return strategy.own_set(shape);
  return std::make_unique<ClassTable>(strategy, shape);
}

}  // namespace krajewski
