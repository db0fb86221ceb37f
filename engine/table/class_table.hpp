// Where a strategy meets the shared hash table.
#pragma once

#include "canon/strategies/strategy.hpp"

namespace krajewski {

/// An empty set: the strategy's own, or a lock-free table of its canonical keys, with room for
/// the expected classes.
std::unique_ptr<ClassSet> make_class_set(const Strategy& strategy, const Shape& shape,
                                         std::size_t expected = 0);

}  // namespace krajewski
