#include "engine/nets/nets_job.hpp"
#include "engine/run/stored/part_file.hpp"
#include "tools/cli/commands/commands.hpp"
#include "tools/cli/output/early_checks.hpp"
#include "tools/cli/output/results.hpp"
#include "tools/cli/running/memory_cap.hpp"

#include <fmt/format.h>

#include <cerrno>
#include <cstring>
#include <fstream>

namespace krajewski::cli {
namespace {

RunResult merged(const Arguments& arguments) {
  RunOptions options;
  options.threads = 1;
  cap_memory(options, arguments);
  const RunControl control(options);
  check_scratch_folder(arguments.operands(), control.list_bytes);
  PartMerger merger(control);
  for (const std::string& path : arguments.operands()) {
    const bool is_stdin = path == "-";
    std::ifstream input(is_stdin ? "/dev/stdin" : path, std::ios::binary);
    if (!input) {
      const bool is_missing = errno == ENOENT;
      const std::string cause = fmt::format("{}: {}", path, std::strerror(errno));
      if (is_missing) throw RunError("missing part " + cause);
      throw InputError("cannot read " + cause);
    }
    merger.read(input, is_stdin ? "standard input" : path);
  }
  return merger.finish();
}

}  // namespace

Status run_merge(const Arguments& arguments) {
  const Format format = choose_format(arguments);
  Output output(arguments);
  const RunResult whole = merged(arguments);
  if (const auto* search = std::get_if<Search>(&whole.identity.problem)) {
    print_search_result(*search, whole.results, arguments, output, format);
    return Status::done;
  }
  const auto& nets = std::get<Nets>(whole.identity.problem);
  if (arguments.has("--count") || format == Format::html) {
    throw InputError("--count and html are for the parts of a search, and these are of nets");
  }
  make_nets_job(nets)->check(whole.results);
  print_nets_result(nets, whole.results, output, format);
  return Status::done;
}

}  // namespace krajewski::cli
