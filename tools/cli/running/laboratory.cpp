#include "tools/cli/running/laboratory.hpp"

#include <krajewski/nets.hpp>

#include "engine/draw/growth_plot.hpp"
#include "tools/cli/base/messages.hpp"
#include "tools/cli/output/records.hpp"
#include "tools/cli/output/results.hpp"
#include "tools/cli/running/profile_json.hpp"

#include <fmt/format.h>

namespace krajewski::cli {
namespace {

std::string title(std::string_view what, int size, Ko ko) {
  return fmt::format("{0} of the {1}×{1} body, KO-dimension {2}", what, size, int(ko));
}

std::string plot(const Nets& nets, const Results& results, const Profile& /*profile*/) {
  std::vector<draw::Series> curves{
      {"all classes", {}}, {"main-net", {}}, {"label i", {}}, {"label r", {}}, {"label 0", {}}};
  for (const LevelCount& count : results.levels) {
    const std::array values{count.classes(), count.main_net, count.i, count.r, count.zero};
    for (std::size_t k = 0; k < values.size(); ++k) {
      curves[k].by_level[count.level] = double(values[k]);
    }
  }
  return draw::growth_plot(title("Nets", nets.size, nets.ko), "classes", curves);
}

std::string plot(const Search& search, const Results& results, const Profile& profile) {
  std::vector<draw::Series> curves{{"irreducible", {}}, {"connected", {}}, {"orientable", {}}};
  results.diagrams.for_each([&](const Diagram& diagram, Label /*label*/) {
    curves[0].by_level[diagram.level()] += 1;
    curves[1].by_level[diagram.level()] += is_connected(diagram) ? 1 : 0;
    curves[2].by_level[diagram.level()] += is_orientable(diagram) ? 1 : 0;
  });
  draw::Series nodes{"search nodes", {}};
  for (const auto& [level, details] : profile.levels) {
    const auto count = details.counts.find("nodes");
    if (level > 0 && count != details.counts.end() && count->second > 0) {
      nodes.by_level[level] = double(count->second);
    }
  }
  if (profile.covers_all_tasks) curves.push_back(std::move(nodes));
  return draw::growth_plot(title("Search", search.size, search.ko) + restrictions_text(search),
                           "count", curves);
}

/// Two digits are all that an estimate deserves.
Value estimate(double value) {
  const double rounded = std::stod(fmt::format("{:.1e}", value));
  return Value::json(rounded < 1e12 ? fmt::format("{}", rounded) : fmt::format("{:.1e}", rounded));
}

void put(Output& file, const std::string& text) {
  file.write(text);
  file.commit();
}

}  // namespace

Laboratory::Laboratory(const Arguments& arguments) : arguments_(arguments) {
  if (const auto path = arguments.text("--profile")) profile_file_.emplace(*path);
  if (const auto path = arguments.text("--plot")) {
    const std::string extension = extension_of(*path);
    if (!extension.empty() && extension != ".svg") {
      throw InputError(fmt::format("--plot writes SVG, so '{}' should end in .svg", *path));
    }
    plot_file_.emplace(*path);
  }
}

void Laboratory::report(const Problem& problem, const Results& results) {
  const auto write_profile = [&] {
    if (profile_file_) put(*profile_file_, profile_json(problem, arguments_.strategy(), profile_));
  };
  const auto plot_of = [&](const auto& own) { return plot(own, results, profile_); };
  const auto write_plot = [&] {
    if (plot_file_) put(*plot_file_, std::visit(plot_of, problem));
  };
  write_each({write_profile, write_plot});
}

void Laboratory::report_forecast(const Nets& nets, Output& output, Format format) {
  for (const char* option : {"--list", "--dot", "--profile", "--checkpoint", "--part"}) {
    arguments_.forbid_together("--forecast", option);
  }
  Table table{{"level", "main_net", "estimated_classes", "estimated_seconds", "estimated_bytes"}};
  std::vector<draw::Series> curves{{"all (estimate)", {}}, {"main-net", {}}};
  for (const LevelForecast& level : forecast(nets)) {
    table.rows.push_back({Value::number(level.level), Value::json(level.main_net.digits),
                          estimate(level.classes), estimate(level.seconds), estimate(level.bytes)});
    curves[0].by_level[level.level] = level.classes;
    curves[1].by_level[level.level] = level.main_net.rounded;
  }
  write_table(table, output, format);
  output.commit();
  if (plot_file_) {
    put(*plot_file_, draw::growth_plot(title("Forecast", nets.size, nets.ko), "classes", curves));
  }
  summarize(fmt::format(
      "{}: a forecast; nothing was enumerated. main_net is exact, by Burnside's lemma. The rest "
      "are estimates: the classes of the level, and one thread's time and memory up to it.",
      body_text(nets.size, nets.ko)));
}

}  // namespace krajewski::cli
