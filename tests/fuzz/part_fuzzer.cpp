#include "engine/run/stored/part_file.hpp"
#include "tests/fuzz/fuzz.hpp"
#include "tests/fuzz/resealed.hpp"

#include <sstream>

namespace krajewski {
namespace {

// The parts in the text, merged and written as one part; nothing if they are refused.
std::optional<std::string> merged(std::string_view text) {
  static const RunControl control({});
  std::istringstream input{std::string(text)};
  PartMerger merger(control);
  std::string whole;
  try {
    merger.read(input, "parts");
    write_part(merger.finish(), [&](std::string_view line) { whole += line; });
  } catch (const InputError&) {
    return std::nullopt;
  } catch (const RunError&) {
    return std::nullopt;
  }
  return whole;
}

}  // namespace
}  // namespace krajewski

int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  using namespace krajewski;
  const std::string_view text = fuzz::as_text(data, size);
  merged(text);
  const auto whole = merged(fuzz::resealed(text));
  fuzz::require(!whole || merged(*whole) == whole, "a merged run reads back as itself");
  return 0;
}
