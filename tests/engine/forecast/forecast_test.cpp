#include <krajewski/nets.hpp>

#include "tests/support/samples.hpp"

#include <gtest/gtest.h>

#include <cmath>

namespace krajewski {
namespace {

TEST(Forecast, EstimatesTheClassesWithinAQuarter) {
  for (const Nets& nets : {Nets{2, 4}, Nets{3, 6}, Nets{4, 5}, Nets{5, 4}, Nets{4, 5, Ko::six}}) {
    const std::vector<LevelForecast> levels = forecast(nets);
    for (const LevelCount& real : testing_support::expected_nets(nets.size, nets.ko)) {
      const LevelForecast& level = levels.at(real.level - 1);
      EXPECT_EQ(level.main_net.digits, std::to_string(real.main_net));
      EXPECT_NEAR(level.classes / double(real.classes()), 1, 0.25) << nets.size << ' ' << real;
    }
  }
}

TEST(Forecast, CoversEmptyAndHugeNets) {
  EXPECT_EQ(forecast({1, 5}).back().classes, 0);
  for (const Nets& nets : {Nets{2, max_arrows}, Nets{max_body, max_arrows}}) {
    const LevelForecast last = forecast(nets).back();
    EXPECT_GT(last.classes, last.main_net.rounded);
    EXPECT_TRUE(std::isfinite(last.seconds));
  }
}

}  // namespace
}  // namespace krajewski
