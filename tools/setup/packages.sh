# shellcheck shell=bash
# Installs what tools/setup/packages.txt lists and this machine lacks. Prints only to standard error.
# Inside a conda environment it only looks.

package_list=$(dirname "${BASH_SOURCE[0]}")/packages.txt

say() { printf '%s\n' "$*" >&2; }
has_command() { type -P "$1" >/dev/null; }

# A compiler from conda sees only its own environment's libraries, so the system's are of no use.
in_conda_environment() {
  local compiler
  compiler=$(type -P "${CXX:-c++}") && [[ -d ${compiler%/*}/../conda-meta ]]
}

# The Python that the packages serve, which need not be the first on the PATH.
system_python() {
  if in_conda_environment || ! has_command dpkg-query; then
    type -P python3
  else
    echo /usr/bin/python3
  fi
}

probe_succeeds() {
  case $1 in
    *\|*) probe_succeeds "${1%%|*}" || probe_succeeds "${1#*|}" ;;
    command:*) has_command "${1#*:}" ;;
    module:*) pkg-config --exists "${1#*:}" 2>/dev/null ;;
    import:*) "$(system_python)" -c "import ${1#*:}" 2>/dev/null ;;
    python-header:*) [[ -e $("$(system_python)" 2>/dev/null -c \
      "import sysconfig; print(sysconfig.get_path('include'))")/${1#*:} ]] ;;
    header:*) "${CXX:-c++}" -E -x c++ - &>/dev/null <<<"#if !__has_include(<${1#*:}>)
                                                         #error
                                                         #endif" ;;
    *) ! has_command dpkg-query ;;
  esac
}

# Prints "GROUP PACKAGE PROBE" for each package of these groups that is missing.
missing_packages() {
  local installed group names probe name
  installed=$(dpkg-query -W -f '${db:Status-Status}:${Package}:\n' 2>/dev/null || true)
  while read -r group names probe; do
    [[ -n $group && " $* " == *" ${group%\?} "* ]] || continue
    if [[ $probe == - ]] || ! in_conda_environment; then
      for name in ${names//|/ }; do
        [[ $installed != *$'\n'"installed:$name:"* ]] || continue 2
      done
    fi
    probe_succeeds "$probe" || echo "$group $names $probe"
  done <"$package_list"
}

# The first of the names "a|b" that this release offers.
offered_name() {
  local name
  for name in ${1//|/ }; do
    if [[ $(LC_ALL=C apt-cache policy "$name") == *"Candidate: "[0-9]* ]]; then
      echo "$name"
      return
    fi
  done
}

name_the_way_without_root() {
  say "Without root, conda-forge has all that the program and its tests need. In the checkout:"
  say "    micromamba create -f environment.yml    # or: conda env create -f environment.yml"
  say "    micromamba activate krajewski           # or: conda activate krajewski"
}

install_with_apt() {
  local apt=(env DEBIAN_FRONTEND=noninteractive apt-get -q -o DPkg::Lock::Timeout=600)
  local names offered=()
  has_command apt-get || return
  if ((EUID != 0)); then
    has_command sudo || return
    say "Packages are missing, and sudo can install them. If you have no root, press Ctrl-C."
    name_the_way_without_root
    sudo true || return
    apt=(sudo "${apt[@]}")
  fi
  say "Installing: ${*%%|*}"
  "${apt[@]}" update || say "Could not update the package lists; trying the old ones."
  for names; do mapfile -t -O "${#offered[@]}" offered < <(offered_name "$names"); done
  ((${#offered[@]} > 0)) && "${apt[@]}" install -y --no-install-recommends "${offered[@]}"
}

# need_packages GROUP...
need_packages() {
  local wanted group names probe status=0
  mapfile -t wanted < <(missing_packages "$@" | cut -d' ' -f2)
  ((${#wanted[@]} > 0)) || return 0
  in_conda_environment || install_with_apt "${wanted[@]}" </dev/null >&2 || true
  while read -r group names probe; do
    if [[ $group == *\? ]]; then
      say "Going on without the optional ${names%%|*}."
    else
      probe=${probe%%|*}
      say "Missing: ${probe/:/ } (the Debian package ${names%%|*})"
      status=1
    fi
  done < <(missing_packages "$@")
  ((status != 0)) || return 0
  say "Install these, or ask your administrator to, and try again."
  name_the_way_without_root
  return 1
}
