#include "tools/cli/running/dot_file.hpp"

#include "engine/draw/dot.hpp"
#include "engine/draw/escape.hpp"
#include "tools/cli/base/arguments.hpp"
#include "tools/cli/base/messages.hpp"
#include "tools/cli/running/run_watch.hpp"

#include <fmt/format.h>

#include <filesystem>

namespace krajewski::cli {
namespace {

/// Far more than Graphviz can lay out.
constexpr std::size_t most_classes = 100'000;

draw::PictureStore picture_store(const Arguments& arguments) {
  const auto folder = arguments.text("--dot-pictures");
  if (!folder) return nullptr;
  std::error_code error;
  std::filesystem::create_directories(*folder, error);
  if (error)
    throw InputError(fmt::format("cannot make the folder {}: {}", *folder, error.message()));
  return [folder](const std::string& name, const Diagram& diagram) {
    Output file(std::filesystem::path(*folder) / (name + ".svg"));
    file.sink()(to_svg(diagram, {.captions = false}));
    file.commit();
    return file.path();
  };
}

bool is_picture_name(const std::string& path) {
  const std::string extension = extension_of(path);
  return extension == ".svg" || extension == ".pdf" || extension == ".png";
}

Diagram chosen_diagram(const Arguments& arguments) {
  try {
    return parse_diagram(*arguments.text("--clip-net"));
  } catch (const InputError& error) {
    throw InputError(fmt::format("--clip-net:1:{}: {}", error.column(), error.what()));
  }
}

}  // namespace

DotFile::DotFile(const Arguments& arguments) : arguments_(arguments) {
  for (const std::string_view option : {"--main-net", "--clip-net", "--dot-pictures"}) {
    if (arguments.has(option) && !arguments.has("--dot"))
      throw InputError(fmt::format("{} needs --dot FILE", option));
  }
  for (const std::string_view option : {"--main-net", "--list", "--output", "--format", "--profile",
                                        "--plot", "--checkpoint", "--part"}) {
    arguments.forbid_together("--clip-net", option);
  }
  arguments.forbid_together("--dot", "--forecast");
  const std::string folder = arguments.text("--dot-pictures").value_or("");
  if (draw::escape_xml(folder) != folder) {
    // Graphviz copies the path into its SVG as it is.
    throw InputError(
        R"(--dot-pictures needs a path in UTF-8 without & < > " or control characters)");
  }
  const auto path = arguments.text("--dot");
  if (path && is_picture_name(*path)) {
    throw InputError(
        fmt::format("--dot writes the source for Graphviz, so '{}' should end in .dot", *path));
  }
  if (path) output_.emplace(*path);
}

void DotFile::link_nets(const Nets& nets) {
  if (!output_) return;
  linked_ = linked_nets(nets, most_classes, RunWatch(arguments_).options());
  if (arguments_.has("--main-net")) linked_.clip_nets.clear();
}

void DotFile::write_nets() {
  if (!output_) return;
  draw::write_dot(linked_, picture_store(arguments_), output_->sink());
  output_->commit();
}

void DotFile::write_clip_net() {
  const Diagram diagram = chosen_diagram(arguments_);
  if (diagram.level() == 0) throw InputError("--clip-net needs a diagram with an arrow");
  const bool is_in_nets = arguments_.operands().empty() ||
                          (diagram.size() == arguments_.body_size() &&
                           diagram.level() <= arguments_.integer_operand(1, 1, max_arrows));
  if (!is_in_nets || (arguments_.has("--ko") && arguments_.ko() != diagram.ko())) {
    throw InputError("the diagram of --clip-net is not in these nets; leave out N, L and --ko");
  }
  const ClipNet net = linked_clip_net(diagram, most_classes);
  draw::write_dot(net, picture_store(arguments_), output_->sink());
  output_->commit();
  summarize(fmt::format("The clip-net has {}.", counted(net.size(), "class")));
}

}  // namespace krajewski::cli
