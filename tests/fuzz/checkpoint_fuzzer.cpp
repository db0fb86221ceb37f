#include <krajewski/diagram.hpp>

#include "engine/run/stored/checkpoint.hpp"
#include "tests/fuzz/fuzz.hpp"
#include "tests/fuzz/resealed.hpp"

#include <sstream>

namespace krajewski {
namespace {

// The state in the text, written again; nothing if it is refused.
std::optional<std::string> rewritten(std::string_view text) {
  std::istringstream input{std::string(text)};
  try {
    const CheckpointState state = read_checkpoint_state(input, "state");
    fuzz::require(state.run.done.size() <= state.run.own_tasks(), "only tasks that exist are done");
    return checkpoint_text(state.run, state.diagrams);
  } catch (const InputError&) {
    return std::nullopt;
  }
}

}  // namespace
}  // namespace krajewski

int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  using namespace krajewski;
  const std::string_view text = fuzz::as_text(data, size);
  rewritten(text);
  const auto state = rewritten(fuzz::resealed(text));
  fuzz::require(!state || rewritten(*state) == state, "a state reads back as itself");
  return 0;
}
