# shellcheck shell=bash disable=SC2154,SC2016 # the harness sets $root; the stand-ins expand their own variables
# ./run against stand-ins for the system's tools, so that nothing is installed or built.

# stand_in NAME CODE
stand_in() {
  printf '#!/bin/bash\n%s\n' "$2" >"bin/$1"
  chmod +x "bin/$1"
}

# A copy of ./run on a system without dpkg, sudo or CMake.
imitate_system() {
  local tool
  mkdir bin
  for tool in bash dirname env mkdir nproc; do ln -s "$(command -v "$tool")" bin; done
  cp -r "$root/run" "$root/cluster-scripts" .
  stand_in sleep ''
  stand_in mpirun ''
}

# imitate_debian USER_ID: only make is missing.
imitate_debian() {
  imitate_system
  stand_in id "echo $1"
  stand_in cmake 'echo cmake >>calls'
  stand_in dpkg-query '[[ ${*: -1} != make ]] && echo installed'
}

# lock_apt TIMES: each command of apt-get finds its lock held so often.
lock_apt() {
  echo "$1" | tee update.locks >install.locks
  stand_in apt-get '
    echo "$1" >>calls
    left=$(<"$1.locks")
    ((left > 0)) || exit 0
    echo $((left - 1)) >"$1.locks"
    [[ $1 == update ]] && lock=apt/lists/lock || lock=dpkg/lock-frontend
    [[ $LC_ALL == C ]] && words="Could not get lock" || words="Impossible de verrouiller"
    echo "E: $words /var/lib/$lock. It is held by process 7 (apt)" >&2
    exit 100'
}

run() { PATH=$PWD/bin ./run; }

test_run_waits_for_both_locks_of_apt() {
  imitate_debian 0
  lock_apt 2
  expect 0 run
  [[ $(xargs <calls) == "update update update install install install cmake cmake" ]]
  [[ $(grep -c "holds apt's lock; waiting" err) == 2 ]]
}

test_run_names_the_holder_of_a_lock_that_is_never_released() {
  imitate_debian 0
  lock_apt 100000
  expect 1 run
  contains err "held by process 7"
  [[ $(sort -u calls) == update ]]
}

test_run_does_not_wait_after_another_failure_of_apt() {
  imitate_debian 0
  stand_in apt-get 'echo "$1" >>calls; [[ $1 == update ]] || { echo "E: Unable to locate package make" >&2 && exit 100; }'
  expect 1 run
  contains err "Unable to locate package make"
  [[ $(xargs <calls) == "update install" ]]
}

test_run_offers_conda_to_a_user_without_root() {
  imitate_debian 1000
  expect 1 run
  contains err "apt-get install make"
  contains err cluster-scripts/conda-build
  [[ ! -e calls ]]
}

test_run_offers_conda_on_another_system_only_if_something_is_missing() {
  imitate_system
  expect 1 run
  contains err cluster-scripts/conda-build
  stand_in cmake 'echo "Could NOT find Boost" >&2; exit 1'
  expect 1 run
  contains err cluster-scripts/conda-build
  stand_in cmake ''
  expect 0 run
  [[ $(<err) != *conda* ]]
}
