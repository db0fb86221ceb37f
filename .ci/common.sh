# shellcheck shell=bash
# Each step sources this file, and so can be run alone, from any folder.
set -euo pipefail
cd "$(dirname "${BASH_SOURCE[0]}")/.." || exit
source tools/setup/build.sh
export RC_PARAMS=seed=2005

fail() {
  say "$*"
  exit 1
}

# Runs each script, even after one has failed, and ends with a table of the results.
run_steps() {
  local step start result table='' status=0
  for step; do
    echo "=== $step"
    start=$SECONDS result=passed
    "$step" || { result=FAILED status=1; }
    table+=$(printf '%-32s %s %5d s' "$step" "$result" $((SECONDS - start)))$'\n'
  done
  printf '\n%s' "$table"
  return "$status"
}

# project_files FIND-TEST...
project_files() {
  find . \( -name .git -o -name node_modules -o -path "./build*" \) -prune -o \
    -type f \( "$@" \) -print | sort
}

# Sets $scratch to a folder outside the checkout, which is removed when the step ends.
make_scratch() {
  scratch=$(mktemp -d)
  trap 'rm -rf "$scratch"' EXIT
}

configure_main_build() {
  need_packages run test bench
  configure "$build" -DBUILD_TESTING=ON -DKRAJEWSKI_BENCHMARKS=ON -DKRAJEWSKI_WERROR=ON
}

by_folder=-DCMAKE_PROJECT_INCLUDE=$root/.ci/by_folder.cmake

# compile_by_folder FOLDER [TARGET...], for a build that was configured with $by_folder.
compile_by_folder() {
  compile "$@" && return
  say "Trying file by file. If that works, names in two files of one folder clash:"
  say "rename one, and this step is fast again."
  cmake "$1" -UCMAKE_PROJECT_INCLUDE
  compile "$@"
}

# One build with clang serves the sanitized tests and the fuzzers. MPI leaks, so it is left out.
# Optimising it takes longer than the brief checks run, so only the long ones set SANITIZED_LEVEL=1.
sanitized=$build-sanitized-O${SANITIZED_LEVEL:=0}
configure_sanitized_build() {
  local flags="-O$SANITIZED_LEVEL -gline-tables-only -D_GLIBCXX_ASSERTIONS"
  flags+=" -fsanitize=address,undefined,fuzzer-no-link -fno-sanitize-recover=all"
  # With all these checks in them, the unrolled loops of the vector code take minutes to compile.
  flags+=" -fno-unroll-loops -mllvm -unroll-count=1 -Wno-unused-command-line-argument"
  need_packages run test clang
  configure "$sanitized" -DCMAKE_CXX_COMPILER=clang++-16 -DCMAKE_BUILD_TYPE=None \
    -DCMAKE_CXX_FLAGS="$flags" -DKRAJEWSKI_FUZZ=ON -DKRAJEWSKI_WERROR=ON -DKRAJEWSKI_MPI=OFF \
    "$by_folder"
}

# The sanitizers cannot lay out their memory under the wide randomisation of newer kernels.
without_aslr() {
  if setarch -R true 2>/dev/null; then setarch -R "$@"; else "$@"; fi
}
