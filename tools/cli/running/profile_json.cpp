#include "tools/cli/running/profile_json.hpp"

#include "engine/simd/dispatch.hpp"
#include "tools/cli/base/messages.hpp"
#include "tools/cli/output/records.hpp"

#include <sys/resource.h>

namespace krajewski::cli {
namespace {

using Fields = std::vector<std::pair<std::string, Value>>;

constexpr int format_version = 1;

/// Of the classes for the nets, and of the nodes for the search.
Value growth_factor(const Profile& profile, int level, const std::string& quantity) {
  const auto count = [&](int at) {
    const auto found = profile.levels.find(at);
    if (found == profile.levels.end() || !found->second.counts.contains(quantity)) return 0.0;
    return double(found->second.counts.at(quantity));
  };
  return count(level - 1) > 0 ? Value::real(count(level) / count(level - 1)) : Value::null();
}

void add_reals(const std::map<std::string, double>& values, Fields& fields) {
  for (const auto& [name, value] : values) fields.emplace_back(name, Value::real(value));
}

Value thread_shares(const Profile& profile) {
  double wall = 0;
  for (const char* phase : {"plan", "run"}) {
    if (profile.seconds.contains(phase)) wall += profile.seconds.at(phase);
  }
  std::vector<Value> threads;
  threads.reserve(profile.busy_seconds.size());
  for (const double busy : profile.busy_seconds) {
    threads.push_back(Value::object({{"busy_seconds", Value::real(busy)},
                                     {"busy_share", Value::real(wall > 0 ? busy / wall : 0)}}));
  }
  return Value::array(threads);
}

}  // namespace

std::string profile_json(const Problem& problem, const std::string& strategy,
                         const Profile& profile) {
  const std::string growing = std::holds_alternative<Nets>(problem) ? "classes" : "nodes";
  std::vector<Value> levels;
  for (const auto& [level, details] : profile.levels) {
    Fields entry{{"level", Value::number(level)},
                 {"growth_factor", growth_factor(profile, level, growing)}};
    for (const auto& [name, count] : details.counts) entry.emplace_back(name, Value::number(count));
    add_reals(details.ratios, entry);
    std::vector<Value> classes;
    classes.reserve(details.classes_by_clip_level.size());
    for (const auto count : details.classes_by_clip_level) classes.push_back(Value::number(count));
    entry.emplace_back("classes_by_clip_level", Value::array(classes));
    Fields seconds;
    add_reals(details.seconds, seconds);
    entry.emplace_back("seconds", Value::object(seconds));
    levels.push_back(Value::object(entry));
  }

  rusage usage{};
  getrusage(RUSAGE_SELF, &usage);
  Fields seconds;
  add_reals(profile.seconds, seconds);
  seconds.emplace_back("wall", Value::real(seconds_since_start()));
  const Value whole = Value::object({{"format", Value::text("krajewski-profile")},
                                     {"version", Value::number(format_version)},
                                     {"problem", Value::text(problem_text(problem))},
                                     {"covers_all_tasks", Value::boolean(profile.covers_all_tasks)},
                                     {"strategy", Value::text(strategy)},
                                     {"vector_code", Value::text(std::string(vector_version()))},
                                     {"peak_memory_bytes", Value::number(usage.ru_maxrss * 1024)},
                                     {"seconds", Value::object(seconds)},
                                     {"threads", thread_shares(profile)},
                                     {"levels", Value::array(levels)}});
  return indented(whole.content) + '\n';
}

}  // namespace krajewski::cli
