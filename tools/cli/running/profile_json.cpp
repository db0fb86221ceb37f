#include "tools/cli/running/profile_json.hpp"

#include "engine/simd/dispatch.hpp"
#include "tools/cli/base/messages.hpp"

#include <sys/resource.h>
#include <nlohmann/json.hpp>

namespace krajewski::cli {
namespace {

using Json = nlohmann::ordered_json;

constexpr int format_version = 1;

/// Of the classes for the nets, and of the nodes for the search.
Json growth_factor(const Profile& profile, int level, const std::string& quantity) {
  const auto count = [&](int at) {
    const auto found = profile.levels.find(at);
    if (found == profile.levels.end() || !found->second.counts.contains(quantity)) return 0.0;
    return double(found->second.counts.at(quantity));
  };
  return count(level - 1) > 0 ? Json(count(level) / count(level - 1)) : Json();
}

Json threads_of(const Profile& profile) {
  double wall = 0;
  for (const char* phase : {"plan", "run"}) {
    if (profile.seconds.contains(phase)) wall += profile.seconds.at(phase);
  }
  Json threads = Json::array();
  for (const double busy : profile.busy_seconds) {
    threads.push_back({{"busy_seconds", busy}, {"busy_share", wall > 0 ? busy / wall : 0}});
  }
  return threads;
}

}  // namespace

std::string profile_json(const Problem& problem, const std::string& strategy,
                         const Profile& profile) {
  const std::string growing = std::holds_alternative<Nets>(problem) ? "classes" : "nodes";
  Json levels = Json::array();
  for (const auto& [level, details] : profile.levels) {
    Json entry{{"level", level}, {"growth_factor", growth_factor(profile, level, growing)}};
    entry.update(Json(details.counts));
    entry.update(Json(details.ratios));
    entry["classes_by_clip_level"] = details.classes_by_clip_level;
    entry["seconds"] = details.seconds;
    levels.push_back(std::move(entry));
  }

  rusage usage{};
  getrusage(RUSAGE_SELF, &usage);
  Json seconds(profile.seconds);
  seconds["wall"] = seconds_since_start();
  const Json whole{{"format", "krajewski-profile"},
                   {"version", format_version},
                   {"problem", problem_text(problem)},
                   {"covers_all_tasks", profile.covers_all_tasks},
                   {"strategy", strategy},
                   {"vector_code", vector_version()},
                   {"peak_memory_bytes", usage.ru_maxrss * 1024},
                   {"seconds", seconds},
                   {"threads", threads_of(profile)},
                   {"levels", levels}};
  return whole.dump(2) + '\n';
}

}  // namespace krajewski::cli
