// How many tasks travel at once.
#pragma once

#include <algorithm>
#include <cstddef>

namespace krajewski {

/// Batches shrink with the open tasks, so that the ranks finish together.
inline std::size_t largest_batch(std::size_t open_tasks, int ranks) {
  const std::size_t shares = ranks == 1 ? 1 : 4 * std::size_t(ranks);
  return (open_tasks + shares - 1) / shares;
}

/// How many tasks a rank asks for: enough that it rarely waits for an answer, but so few that none
/// waits long behind a slow one.
class Appetite {
 public:
  explicit Appetite(int threads) : threads_(threads), tasks_(threads) {}

  std::size_t tasks() const { return tasks_; }
  /// The last batch lasted this long.
  void learn(double seconds) {
    tasks_ = std::clamp(seconds < aimed_seconds ? 2 * tasks_ : tasks_ / 2, threads_,
                        most_for_a_thread * threads_);
  }

 private:
  static constexpr double aimed_seconds = 0.04;
  static constexpr std::size_t most_for_a_thread = 256;

  std::size_t threads_;
  std::size_t tasks_;
};

}  // namespace krajewski
