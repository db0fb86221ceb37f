#include "engine/nets/linked_nets.hpp"

#include <krajewski/rules.hpp>

#include "canon/classes/normal_form.hpp"
#include "engine/nets/main_net.hpp"
#include "engine/run/control.hpp"

#include <fmt/format.h>

#include <map>
#include <ranges>

namespace krajewski::paper {
namespace {

struct Step {
  Flat to;
  bool forgotten;
};

/// Grows a net, layer by layer. `steps` gives the diagrams one layer above a diagram.
std::vector<NetNode> grow_net(const std::vector<Step>& first_layer, std::size_t most_classes,
                              const std::function<std::vector<Step>(const Diagram&)>& steps) {
  if (first_layer.empty()) return {};
  const int size = first_layer.front().to.size;
  const Ko ko = first_layer.front().to.ko;

  std::vector<NetNode> net;
  // For each class of the next layer: its predecessors, and whether their links are forgotten.
  std::map<Code, std::map<std::size_t, bool>> layer;
  for (const Step& step : first_layer) layer[find_normal_form(step.to).code];
  while (!layer.empty()) {
    const std::size_t first = net.size();
    for (const auto& [code, predecessors] : layer) {
      net.push_back({unflatten(decode(code, size, ko))});
      for (const auto& [from, forgotten] : predecessors) {
        net.back().predecessors.push_back({from, forgotten});
        net[from].successors.push_back({net.size() - 1, forgotten});
      }
    }
    layer.clear();
    for (std::size_t from = first; from < net.size(); ++from) {
      for (const Step& step : steps(net[from].diagram)) {
        auto& predecessors = layer[find_normal_form(step.to).code];
        predecessors.try_emplace(from, true).first->second &= step.forgotten;
      }
      if (net.size() + layer.size() > most_classes) throw too_many_classes(most_classes);
    }
  }
  return net;
}

}  // namespace

RunError too_many_classes(std::size_t most_classes) {
  return RunError(fmt::format("nets with links are limited to {} classes", most_classes));
}

std::vector<NetNode> main_net(const Nets& nets, std::size_t most_classes) {
  const std::vector<FlatArrow> arrows = single_arrows(nets.size, nets.ko);
  const auto additions = [&](const Diagram& diagram) {
    std::vector<Step> steps;
    if (diagram.level() == nets.max_level) return steps;
    const Flat parent = flatten(diagram);
    for (const FlatArrow arrow : arrows) {
      if (std::ranges::count(parent.arrows(), opposite(arrow)) > 0) continue;
      steps.push_back({parent, false});
      steps.back().to.push(arrow);
    }
    return steps;
  };
  return grow_net(additions(Diagram(nets.size, nets.ko)), most_classes, additions);
}

ClipNet clip_net(const Diagram& main, std::size_t most_classes) {
  return grow_net({{flatten(main), false}}, most_classes, [](const Diagram& diagram) {
    std::vector<Step> steps;
    for (const Move& move : clips(diagram)) {
      steps.push_back({flatten(move.result), move.kind == MoveKind::forgotten_clip});
    }
    return steps;
  });
}

void label(ClipNet& net) {
  for (NetNode& node : std::views::reverse(net)) {
    node.label = determinant(multiplicity_matrix(node.diagram)) != 0 ? Label::i : Label::zero;
    for (const NetLink link : node.successors) {
      if (!link.forgotten && net[link.to].label != Label::zero) node.label = Label::r;
    }
  }
}

// One sweep is enough: whatever clips and then an erasure can reach, an erasure and then clips can
// reach too, so a corrected label need not be passed on to its predecessors.
void label_correction(ClipNet& net, const std::function<Label(const Diagram&)>& label_below) {
  for (NetNode& node : net) {
    if (node.label == Label::r) continue;
    const auto shows_r = [&](const Move& move) { return label_below(move.result) != Label::zero; };
    if (std::ranges::any_of(erasures(node.diagram), shows_r)) node.label = Label::r;
  }
}

}  // namespace krajewski::paper

namespace krajewski {

LinkedNets linked_nets(const Nets& nets, std::size_t most_classes, const RunOptions& options) {
  check_nets(nets);
  const RunControl control(options);
  const auto class_of = [](const Diagram& diagram) {
    return find_normal_form(flatten(diagram)).code;
  };
  std::map<Code, Label> labels{{class_of(Diagram(nets.size, nets.ko)), Label::zero}};

  LinkedNets linked{paper::main_net(nets, most_classes), {}};
  for (NetNode& main : linked.main_net) {
    control.throw_if_cancelled();
    ClipNet& net = linked.clip_nets.emplace_back(paper::clip_net(main.diagram, most_classes));
    paper::label(net);
    paper::label_correction(net, [&](const Diagram& below) { return labels.at(class_of(below)); });
    main.label = net.front().label;
    for (const NetNode& node : net) labels.emplace(class_of(node.diagram), node.label);
    if (labels.size() - 1 > most_classes) throw paper::too_many_classes(most_classes);
  }
  return linked;
}

ClipNet linked_clip_net(const Diagram& diagram, std::size_t most_classes) {
  Flat main = flatten(diagram);
  for (int k = 0; k < main.level; ++k) main.slots[k] = from_tail(main.slots[k]);
  ClipNet net = paper::clip_net(unflatten(main), most_classes);
  paper::label(net);
  paper::label_correction(net, [](const Diagram& below) { return label_of(below); });
  return net;
}

}  // namespace krajewski
