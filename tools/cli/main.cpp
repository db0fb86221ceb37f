#include "tools/cli/program.hpp"

int main(int argc, char** argv) {
  return krajewski::cli::run_program({argv + 1, argv + argc});
}
