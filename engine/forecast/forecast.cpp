// The classes of a level are its main-net classes times the mean size of a clip-net. That mean is
// sampled while clip-nets are small, and extrapolated from there.
#include <krajewski/nets.hpp>

#include "canon/classes/normal_form.hpp"
#include "engine/nets/burnside.hpp"
#include "engine/nets/clip/clippings.hpp"
#include "engine/nets/nets_job.hpp"
#include "engine/nets/trunk.hpp"
#include "engine/table/class_table.hpp"

#include <algorithm>
#include <optional>
#include <random>

namespace krajewski {
namespace {

constexpr int wanted_samples = 1500;
constexpr int fewest_samples = 60;
constexpr std::uint64_t clippings_per_level = 100'000;
constexpr int highest_sampled_level = 12;

// Fitted to the runs in docs/performance.md.
constexpr double seconds_per_class = 0.03e-6;
constexpr double seconds_per_main_net_class = 0.11e-6;
constexpr double program_bytes = 7 << 20;
constexpr double bytes_per_key = 32;
constexpr double share_in_the_table = 0.2;

/// A Metropolis walk over lists of arrows that, in the long run, meets all classes equally often.
class ClassWalk {
 public:
  explicit ClassWalk(const Nets& nets)
      : arrows_(single_arrows(nets.size, nets.ko)), flat_(nets.size, nets.ko) {}

  const Flat& diagram() const { return flat_; }

  void add_arrow() {
    flat_.push(flat_.level == 0 ? arrows_.front() : flat_.slots[0]);
    lists_ = lists_in_class(flat_);
    for (int k = 0; k < 20; ++k) sweep();
  }

  /// Tries to replace each arrow in turn.
  void sweep() {
    for (int k = 0; k < flat_.level; ++k) {
      Flat next = flat_;
      next.slots[k] = arrows_[random_() % arrows_.size()];
      if (std::ranges::count(next.arrows(), opposite(next.slots[k])) > 0) continue;
      const double lists = lists_in_class(next);
      if (double(random_() >> 11) * 0x1p-53 * lists >= lists_) continue;
      flat_ = next;
      lists_ = lists;
    }
  }

 private:
  /// Up to a factor that is the same for the whole level.
  static double lists_in_class(const Flat& flat) {
    auto lists = double(class_size(flat));
    for (int k = 0; k < flat.level; ++k) {
      lists /= double(std::ranges::count(flat.arrows().first(k + 1), flat.slots[k]));
    }
    return lists;
  }

  std::vector<FlatArrow> arrows_;
  Flat flat_;
  double lists_ = 1;
  std::mt19937_64 random_;
};

std::optional<double> mean_clip_net_size(ClassWalk& walk) {
  const Flat& main = walk.diagram();
  const auto seen = make_class_set(strategies().front(), {main.size, main.ko, main.level});
  Clippings clippings;
  StrategyTally tally;
  double classes = 0;
  int samples = 0;
  for (; samples < wanted_samples && tally.diagrams < clippings_per_level; ++samples) {
    walk.sweep();
    seen->clear();
    clippings.prepare(main, Clippings::Copies::alike);
    clippings.walk([&](const Clipping& /*clipping*/) {
      if (seen->insert(clippings.current(), tally).is_new) ++classes;
      return tally.diagrams < 2 * clippings_per_level;
    });
  }
  if (samples < fewest_samples) return std::nullopt;
  return classes / samples;
}

double bytes_needed(Nets nets, int level, std::vector<BigCount> sizes) {
  nets.max_level = level;
  sizes.resize(level + 1);
  const double keys =
      sizes[trunk_level(nets, sizes)].rounded +
      share_in_the_table * std::min(sizes.back().rounded, classes_per_thread_and_pass);
  return program_bytes + double(MainNet::bytes_for(nets, {})) +
         keys * bytes_per_key * Packer(nets.size, level, false).words();
}

}  // namespace

std::vector<LevelForecast> forecast(const Nets& nets) {
  check_nets(nets);
  const std::vector<BigCount> sizes = main_net_sizes(nets);
  ClassWalk walk(nets);
  std::vector<double> means{1};
  bool sampling = true;
  double seconds = 0;

  std::vector<LevelForecast> levels;
  for (int level = 1; level <= nets.max_level; ++level) {
    const double main_net = sizes[level].rounded;
    std::optional<double> mean;
    if (sampling && main_net > 0 && level <= highest_sampled_level) {
      walk.add_arrow();
      mean = mean_clip_net_size(walk);
    }
    sampling = mean.has_value();
    // The growth of the last two levels, as the sizes alternate a little.
    const double growth = level > 3 ? means[level - 1] / means[level - 3] : 1;
    means.push_back(mean.value_or(means[std::max(level - 2, 0)] * growth));

    const double classes = main_net * means.back();
    seconds += classes * seconds_per_class + main_net * seconds_per_main_net_class;
    levels.push_back({level, sizes[level], classes, seconds, bytes_needed(nets, level, sizes)});
  }
  return levels;
}

}  // namespace krajewski
