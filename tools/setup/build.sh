# shellcheck shell=bash
# What tools/run, tools/test and the CI steps share. KRAJEWSKI_BUILD_DIR moves the build folder.

root=$(cd "$(dirname "${BASH_SOURCE[0]}")/../.." && pwd -P)
build=${KRAJEWSKI_BUILD_DIR:-$root/build}
[[ $build == /* ]] || build=$PWD/$build
# The tests have a build of their own, so that tools/run and the benchmarks never run assertions.
# shellcheck disable=SC2034
test_build=${build%/}-test
jobs=${CMAKE_BUILD_PARALLEL_LEVEL:-$(nproc 2>/dev/null || getconf _NPROCESSORS_ONLN)}

# shellcheck source=tools/setup/packages.sh
source "$root/tools/setup/packages.sh"

is_configured() { [[ -e $1/build.ninja || -e $1/Makefile ]]; }

# configure FOLDER [CMAKE OPTION...]
configure() {
  local folder=$1 generator=()
  shift
  [[ -e $folder/CMakeCache.txt ]] || generator=(-G Ninja)
  cmake -S "$root" -B "$folder" "${generator[@]}" --log-level=WARNING "$@"
}

# compile FOLDER [TARGET...]
compile() {
  cmake --build "$1" --parallel "$jobs" --target "${2:-all}" "${@:3}"
}

# one_at_a_time FOLDER COMMAND..., for `tools/run search 4 | tools/run check` starts two builds.
one_at_a_time() {
  mkdir -p "$1"
  (
    if has_command flock; then flock 9; fi
    "${@:2}" 9>&-
  ) 9>"$1/.lock"
}

# The browser driver and the JavaScript checkers, as their lock file pins them.
node_folder=$root/tests/tools/atlas
need_node_modules() {
  [[ $node_folder/node_modules/.package-lock.json -nt $node_folder/package-lock.json ]] ||
    npm ci --prefix "$node_folder" --ignore-scripts --no-audit --no-fund >&2
}
