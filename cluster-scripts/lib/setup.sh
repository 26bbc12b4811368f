# shellcheck shell=bash
# Set-up shared by ./run, ./run-tests and CI. Source it from the project's root.

# shellcheck disable=SC2034 # the scripts that source this file use them
build_packages=(g++ cmake make libopenmpi-dev openmpi-bin libboost-mpi-dev libboost-serialization-dev
  libboost-program-options-dev libfmt-dev libhwy-dev nlohmann-json3-dev libpugixml-dev libzip-dev pkg-config
  libzint-dev libhpdf-dev coinor-libclp-dev libbz2-dev liblapack-dev zlib1g-dev) # CLP's pkg-config file names the last three
# shellcheck disable=SC2034
test_packages=(libgtest-dev libgmock-dev libbenchmark-dev procps libsimgrid-dev slurm-wlm munge iproute2
  python3-ezdxf python3-jsonschema python3-dev pybind11-dev locales dpkg-dev file)

is_debian() { command -v dpkg-query >/dev/null; }

offer_conda() { echo "Or build without apt or root, from conda-forge's packages: cluster-scripts/conda-build" >&2; }

# when_apt_is_free COMMAND...: apt's own DPkg::Lock::Timeout covers neither the lock of the lists nor that of the downloads.
when_apt_is_free() {
  local errors try pause=2 minutes=20
  for ((try = 0; ; ++try)); do
    errors=$("$@" 2>&1 >/dev/null) && break
    if [[ $errors != *"Could not get lock"* ]] || ((try * pause >= minutes * 60)); then
      echo "$errors" >&2
      return 1
    fi
    ((try > 0)) || echo "Another program holds apt's lock; waiting for up to $minutes minutes" >&2
    sleep "$pause"
  done
  [[ -z $errors ]] || echo "$errors" >&2
}

# Installs the Debian packages that are missing, or names them and fails.
require_packages() {
  local package missing=() as_root=()
  if ! is_debian; then
    echo "This is not Debian or Ubuntu; the build needs your system's equivalents of: $*" >&2
    return
  fi
  for package in "$@"; do
    [[ $(dpkg-query -W -f '${db:Status-Status}' "$package" 2>/dev/null) == installed* ]] || missing+=("$package")
  done
  ((${#missing[@]} > 0)) || return 0
  if (($(id -u) != 0)); then
    as_root=(sudo)
    if ! command -v sudo >/dev/null || ! { sudo -n true 2>/dev/null || { [[ -t 0 ]] && sudo -v; }; }; then
      echo "These packages are missing, and you have no right to install them. Ask for:" >&2
      echo "  apt-get install ${missing[*]}" >&2
      offer_conda
      return 1
    fi
  fi
  echo "Installing ${missing[*]}" >&2
  # Only its message tells a lock from another failure, so apt must speak English.
  local apt=("${as_root[@]}" env LC_ALL=C DEBIAN_FRONTEND=noninteractive apt-get)
  when_apt_is_free "${apt[@]}" update -qq && when_apt_is_free "${apt[@]}" install -y -qq --no-install-recommends "${missing[@]}"
}

configure() {
  cmake -S . -B "$1" -DCMAKE_BUILD_TYPE=Release -DCMAKE_UNITY_BUILD="${HYPERPACK_UNITY:-ON}" --log-level=WARNING "${@:2}"
}

build_into() {
  if [[ ! -f $1/Makefile && ! -f $1/build.ninja ]] && ! configure "$1"; then
    # Without dpkg, only CMake can tell whether something is missing.
    is_debian || { echo "Install what is missing, or load its modules." >&2 && offer_conda; }
    return 1
  fi
  cmake --build "$1" --parallel "$(nproc)" "${@:2}"
}

# mpirun on this machine alone: as root or not, and with more ranks than cores.
local_mpirun() {
  OMPI_ALLOW_RUN_AS_ROOT=1 OMPI_ALLOW_RUN_AS_ROOT_CONFIRM=1 OMPI_MCA_plm_rsh_agent=false \
    OMPI_MCA_oob_tcp_if_include=lo OMPI_MCA_btl_tcp_if_include=lo mpirun --oversubscribe -np "$@"
}
