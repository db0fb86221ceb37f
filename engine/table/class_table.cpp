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
    const Canonical canonical = canonical_(flat, tally);
    KeyBuffer key;
    packer_.pack(canonical.code, key.data());
    ++tally.diagrams;
    return {table_.insert(key.data(), tally.probes), canonical.rigid};
  }

  void clear() override { table_.clear(); }
  Usage usage() const override { return {table_.bytes(), table_.slots()}; }

 private:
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
