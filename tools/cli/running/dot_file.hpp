// What `nets --dot` writes.
#pragma once

#include "engine/nets/linked_nets.hpp"
#include "tools/cli/base/arguments.hpp"
#include "tools/cli/output/output.hpp"

#include <optional>

namespace krajewski::cli {

/// Make it before the work starts, so that a bad path or option is refused at once.
class DotFile {
 public:
  explicit DotFile(const Arguments& arguments);

  bool takes_standard_output() const { return output_ && output_->path() == "-"; }
  /// These two do nothing without --dot. The first refuses nets that are too large to draw.
  void link_nets(const Nets& nets);
  void write_nets();
  /// The clip-net that --clip-net asks for.
  void write_clip_net();

 private:
  const Arguments& arguments_;
  std::optional<Output> output_;
  LinkedNets linked_;
};

}  // namespace krajewski::cli
