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

# The steps share three builds: that of tools/run, that of tools/test, and a sanitized one.
configure_main_build() {
  need_packages run bench
  configure "$build" -DBUILD_TESTING=OFF -DKRAJEWSKI_BENCHMARKS=ON -DKRAJEWSKI_WERROR=ON
}

configure_test_build() {
  need_packages run test
  configure "$test_build" -DBUILD_TESTING=ON -DKRAJEWSKI_ASSERTIONS=ON -DKRAJEWSKI_WERROR=ON
}

has_assertions() { grep -q __assert_fail "$1"; }

# With these options each source must compile alone, and with the headers that it names.
# shellcheck disable=SC2034
file_by_file=(-DCMAKE_UNITY_BUILD=OFF -DCMAKE_DISABLE_PRECOMPILE_HEADERS=ON)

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
    -DCMAKE_CXX_FLAGS="$flags" -DKRAJEWSKI_FUZZ=ON -DKRAJEWSKI_WERROR=ON -DKRAJEWSKI_MPI=OFF
}

# The sanitizers cannot lay out their memory under the wide randomisation of newer kernels.
without_aslr() {
  if setarch -R true 2>/dev/null; then setarch -R "$@"; else "$@"; fi
}

# The bodies of docs/results.md that take no time.
# shellcheck disable=SC2034
small_bodies=(1 2 3 4 5 6 4ko6 6ko6 8ko6)

# expect_same_bytes COMMAND...: this way to start the program prints what tools/run does.
expect_same_bytes() {
  local run words
  for run in "search 6" "search 8 --ko 6" "nets 4 4 --list ir0" "nets 4 5" "matrices 4" \
    "search 6 --part 1/3" "nets 4 5 --part 1/3" "check tests/data/irreducible-5.txt" \
    "draw tests/data/irreducible-4.txt --format svg"; do
    read -ra words <<<"$run --quiet"
    KRAJEWSKI_SIMD='' tools/run "${words[@]}" >"$scratch/native"
    "$@" "${words[@]}" | cmp - "$scratch/native" || fail "'$run' differs under: $*"
  done
}
