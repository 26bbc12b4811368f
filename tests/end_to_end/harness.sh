#!/usr/bin/env bash
# harness.sh PROGRAM SCRIPT FUNCTION: runs one test in an empty folder.
set -Eeuo pipefail
hyperpack=$1
script=$2
root=$(cd "$(dirname "$0")/../.." && pwd)
export hyperpack root
export OMPI_ALLOW_RUN_AS_ROOT=1 OMPI_ALLOW_RUN_AS_ROOT_CONFIRM=1 OMPI_MCA_plm_rsh_agent=false
export OMPI_MCA_oob_tcp_if_include=lo OMPI_MCA_btl_tcp_if_include=lo

# build_setting NAME: its value in the CMake cache beside the program.
build_setting() { sed -n "s/^$1:[A-Z]*=//p" "$(dirname "$hyperpack")/CMakeCache.txt" 2>/dev/null || true; }

# The tests use the MPI that the program was built for, and the tools beside it, whatever comes first on the PATH.
if [[ -z ${HYPERPACK_TEST_MPI-} ]]; then
  built_for=$(build_setting MPIEXEC_EXECUTABLE)
  [[ ! -x $built_for || $built_for -ef $(command -v mpiexec) ]] || PATH=${built_for%/*}:$PATH
  export HYPERPACK_TEST_MPI=openmpi
  if [[ $(mpirun --version 2>&1) == *HYDRA* ]]; then
    HYPERPACK_TEST_MPI=mpich
    HYPERPACK_TEST_MPIRUN=$(command -v mpirun)
    export HYPERPACK_TEST_MPIRUN PATH=$root/tests/end_to_end/mpich:$PATH
    export HYDRA_LAUNCHER=fork HYDRA_IFACE=lo UCX_TLS=self,sm # on this machine alone
  fi
fi

fail() {
  echo "FAILED: $*" >&2
  tail -n 30 out err ./*.log >&2 2>/dev/null || true
  exit 1
}

skip() {
  echo "SKIPPED: $*" >&2
  exit 77
}

has_open_mpi() { [[ $HYPERPACK_TEST_MPI == openmpi ]]; }
# require_open_mpi REASON
require_open_mpi() { has_open_mpi || skip "this is MPICH, and $*"; }

has_python_package() { [[ -f $(dirname "$hyperpack")/python/hyperpack/__init__.py ]]; }
# Makes `python3` the Python that the package was built for, and lets it find the package.
use_python_package() {
  has_python_package || skip "the Python package is not built"
  PATH=$(dirname "$(build_setting _Python_EXECUTABLE)"):$PATH
  export PYTHONPATH=${hyperpack%/*}/python PYTHONDONTWRITEBYTECODE=1
}

# on_ranks N ARGUMENTS...
on_ranks() { mpirun --oversubscribe -np "$1" "$hyperpack" "${@:2}"; }

# expect STATUS COMMAND...: leaves the command's output in the files out and err.
expect() {
  local status=0
  "${@:2}" >out 2>err </dev/null || status=$?
  ((status == $1)) || fail "status $status, not $1: ${*:2}"
}

contains() { grep -qF -- "$2" "$1" || fail "$1 lacks: $2"; }
expect_one_message() { [[ $(grep -c '^hyperpack: ' err) == 1 ]] || fail "not exactly one message"; }
expect_valid() { "$hyperpack" verify "$1" >/dev/null || fail "$1 is invalid"; }

# The placements of a solution file, and its count of evaluations.
outcome() { grep -oE '"sheet": "[^"]*"|\{"part".*|"evaluations": [0-9]+' "$1"; }
expect_same_outcome() { [[ $(outcome "$1") == "$(outcome "$2")" ]] || fail "$1 and $2 differ"; }

# statistic NAME FILE: a number or text from a solution's "stats".
statistic() { sed -nE "s/.*\"$1\": (\"([^\"]*)\"|([0-9.]+)).*/\\2\\3/p" "$2"; }

# again_under FUNCTION COMMAND...: runs a function of this test's script in a new harness, started by the command.
again_under() { "${@:2}" bash "$root/tests/end_to_end/harness.sh" "$hyperpack" "$script" "$1" || exit; }

# await COMMAND...: until it succeeds, for at most a minute.
await() {
  local end=$((SECONDS + 60))
  until "$@"; do
    ((SECONDS < end)) || fail "waited in vain for: $*"
    sleep 0.02
  done
}

scratch=$(mktemp -d)
trap 'jobs -p | xargs -r kill 2>/dev/null || true; wait; rm -rf "$scratch"' EXIT
trap 'fail "line $LINENO: $BASH_COMMAND"' ERR
cd "$scratch"
# shellcheck source=/dev/null
source "$script"
"$3"
