// Stands in for libFuzzer: runs a target once on each file that is named.
#include "fuzz.hpp"

#include <fstream>
#include <iterator>
#include <vector>

int main(int argc, char** argv) {
  krajewski::fuzz::require(argc > 1, "the corpus is not empty");
  for (int k = 1; k < argc; ++k) {
    std::fprintf(stderr, "%s\n", argv[k]);
    std::ifstream file(argv[k], std::ios::binary);
    krajewski::fuzz::require(file.is_open(), "the file can be read");
    const std::vector<std::uint8_t> bytes(std::istreambuf_iterator<char>(file), {});
    LLVMFuzzerTestOneInput(bytes.data(), bytes.size());
  }
}
