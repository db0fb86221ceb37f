// The irreducible diagrams of a body.
#pragma once

#include <krajewski/rules.hpp>
#include <krajewski/run.hpp>

#include <cstdint>
#include <optional>
#include <vector>

namespace krajewski {

struct Search {
  int size = 0;
  Ko ko = Ko::zero;
  std::optional<int> max_level = std::nullopt;  ///< Without it the list is complete.
  bool connected = false;                       ///< Only the connected diagrams.
  bool orientable = false;                      ///< Only the orientable diagrams.
  CornerRule corner_rule = CornerRule::forget;
};

std::uint64_t count(const Search& search, const RunOptions& options = {});
void visit(const Search& search, const Visitor& visitor, const RunOptions& options = {});
std::vector<Diagram> collect(const Search& search, const RunOptions& options = {});

}  // namespace krajewski
