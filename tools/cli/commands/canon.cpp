#include "canon/diagram/flat.hpp"
#include "engine/table/class_table.hpp"
#include "tools/cli/base/messages.hpp"
#include "tools/cli/commands/commands.hpp"
#include "tools/cli/input/inputs.hpp"
#include "tools/cli/output/lists.hpp"

#include <map>
#include <tuple>

namespace krajewski::cli {
namespace {

// The classes met so far, in one set for each shape.
class SeenClasses {
 public:
  bool insert(const Diagram& diagram, const Strategy& strategy) {
    auto& set = sets_[{diagram.size(), diagram.ko(), diagram.level()}];
    if (!set) set = make_class_set(strategy, {diagram.size(), diagram.ko(), diagram.level()});
    const bool is_new = set->insert(flatten(diagram), tally_).is_new;
    if (is_new) ++size_;
    return is_new;
  }

  std::uint64_t size() const { return size_; }

 private:
  std::map<std::tuple<int, Ko, int>, std::unique_ptr<ClassSet>> sets_;
  StrategyTally tally_;
  std::uint64_t size_ = 0;
};

}  // namespace

Status run_canon(const Arguments& arguments) {
  const bool unique = arguments.has("--unique");
  const std::string strategy_name = arguments.strategy();
  const Format format = choose_format(arguments);
  Output output(arguments);
  const auto writer = make_diagram_writer(output, format);
  SeenClasses seen;
  Inputs inputs(arguments, output);
  inputs.for_each_diagram([&](const Entry& entry) {
    const Strategy& strategy = find_strategy(strategy_name, entry.diagram.size());
    if (unique && !seen.insert(entry.diagram, strategy)) return;
    writer->write(normal_form(entry.diagram), std::nullopt);
  });
  writer->finish();
  output.commit();
  summarize(inputs.tally("diagram") + (unique ? "; " + counted(seen.size(), "class") : "") + ".");
  return inputs.status();
}

}  // namespace krajewski::cli
