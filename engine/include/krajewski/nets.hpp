// The paper's nets: every class up to a level, labelled.
#pragma once

#include <krajewski/run.hpp>

#include <cstdint>
#include <string>
#include <vector>

namespace krajewski {

struct Nets {
  int size = 0;
  int max_level = 0;  ///< The most arrows. Level 0 is never counted or listed.
  Ko ko = Ko::zero;
  std::string labels = "ir0";  ///< The classes that visit() and collect() hand over.
};

/// The classes of one level.
struct LevelCount {
  int level = 0;
  std::uint64_t main_net = 0;
  std::uint64_t i = 0;
  std::uint64_t r = 0;
  std::uint64_t zero = 0;

  std::uint64_t classes() const { return i + r + zero; }
  friend bool operator==(const LevelCount&, const LevelCount&) = default;
};

/// One entry for each level from 1 on.
std::vector<LevelCount> count(const Nets& nets, const RunOptions& options = {});
void visit(const Nets& nets, const Visitor& visitor, const RunOptions& options = {});
std::vector<Diagram> collect(const Nets& nets, const RunOptions& options = {});

/// A count of any size.
struct BigCount {
  std::string digits;
  double rounded = 0;  ///< Towards 0.
};

struct LevelForecast {
  int level = 0;
  BigCount main_net;   ///< Exact, by Burnside's lemma. The rest are estimates.
  double classes = 0;  ///< Of this level.
  double seconds = 0;  ///< Of one thread, for the nets up to this level.
  double bytes = 0;    ///< With one thread, for counting the nets up to this level.
};

/// What the nets will hold and cost, for each level from 1 on, without enumerating them. The
/// sampling is seeded, so the answer is always the same.
std::vector<LevelForecast> forecast(const Nets& nets);

}  // namespace krajewski
