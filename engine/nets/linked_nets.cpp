// The paper's algorithm, assembled from its four subalgorithms.
#include "engine/nets/linked_nets.hpp"

#include <krajewski/rules.hpp>

#include "canon/classes/normal_form.hpp"
#include "engine/nets/nets_job.hpp"
#include "engine/nets/paper/subalgorithms.hpp"

#include <map>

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
