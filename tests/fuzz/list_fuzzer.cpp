// Decoding, CSV and JSON together, as a file meets them.
#include "canon/diagram/characters.hpp"
#include "tests/fuzz/fuzz.hpp"
#include "tests/support/transcript.hpp"

int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  using namespace krajewski;
  const std::string_view bytes = fuzz::as_text(data, size);
  const std::string whole = testing_support::transcript(bytes);
  fuzz::require(whole == testing_support::transcript(bytes, 1 + size % 5),
                "it does not matter in what pieces the bytes arrive");
  for (std::string_view rest = whole; !rest.empty();) {
    const Character next = first_character(rest);
    fuzz::require(next.is_valid, "comments and messages are UTF-8");
    rest.remove_prefix(next.length);
  }
  return 0;
}
