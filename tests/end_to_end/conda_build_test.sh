# shellcheck shell=bash disable=SC2154 # the harness sets $hyperpack and $root
# cluster-scripts/conda-build, with stand-ins for the installer and for the tools that it installs.

# Makes a checkout that holds only the script, and a folder of the usual commands with no real installer among them.
prepare_checkout() {
  local tool
  mkdir -p checkout/cluster-scripts tools
  cp "$root"/cluster-scripts/{conda-build,environment.yml} checkout/cluster-scripts
  touch checkout/CMakeLists.txt calls
  for tool in bash cat cmp cp dirname grep ln ls mkdir nproc rm sed touch tr; do ln -s "$(command -v $tool)" tools; done
  cat >stand-in <<'END'
#!/usr/bin/env bash
echo "${0##*/} $* CXX=${CXX-} CPATH=${CPATH-}" >>"$here/calls"
if [[ $1 == create ]]; then
  mkdir -p "$4/bin"
  ln -s "$here/stand-in" "$4/bin/cmake"
  ln -s "$here/stand-in" "$4/bin/ctest"
fi
[[ ${0##*/} != "${failing-}" ]]
END
  chmod +x stand-in
  environment=$PWD/checkout/build/conda
}

offer() { ln -s "$PWD/stand-in" "tools/$1"; }
conda_build() { env -u MAMBA_EXE -u CONDA_EXE here="$PWD" PATH="$PWD/tools" checkout/cluster-scripts/conda-build "$@"; }
commands_called() { cut -d' ' -f1 calls | xargs && : >calls; }

test_it_installs_once_and_builds_with_the_environment_alone() {
  prepare_checkout
  offer micromamba
  CPATH=/a/module expect 0 conda_build --jobs 3 -- -DHYPERPACK_WERROR=ON
  contains calls "create --yes --prefix $environment --override-channels --channel conda-forge cxx-compiler cmake>=3.20 "
  contains calls " mpich "
  grep -qE "TESTS=OFF -DHYPERPACK_WERROR=ON CXX=$environment/bin/c\+\+ CPATH=$" calls
  contains calls "cmake --build $PWD/checkout/build --parallel 3"
  contains out "$environment/bin/mpirun -np 4 $PWD/checkout/build/hyperpack"
  [[ $(commands_called) == "micromamba cmake cmake" ]]

  expect 0 conda_build --test
  contains calls -DHYPERPACK_TESTS=ON
  [[ $(commands_called) == "cmake cmake ctest" ]]
  failing=ctest expect 1 conda_build --test
  : >calls

  echo "  - ninja" >>checkout/cluster-scripts/environment.yml
  expect 0 conda_build
  contains calls " ninja "
}

test_it_takes_any_installer_and_starts_again_after_a_failed_one() {
  prepare_checkout
  expect 2 conda_build
  contains err "found no micromamba, mamba or conda"
  offer conda
  failing=conda expect 1 conda_build --build-dir there --environment packages
  [[ $(commands_called) == conda ]]
  offer mamba
  expect 0 conda_build --build-dir there --environment packages
  contains out "$PWD/packages/bin/mpirun -np 4 $PWD/there/hyperpack"
  [[ $(commands_called) == "mamba cmake cmake" ]]
}

test_it_drops_a_cache_made_for_other_libraries() {
  prepare_checkout
  offer micromamba
  mkdir checkout/build
  echo "CMAKE_PREFIX_PATH:PATH=$environment" >checkout/build/CMakeCache.txt
  expect 0 conda_build
  [[ -e checkout/build/CMakeCache.txt ]]
  expect 0 conda_build --environment other
  contains err "is set up afresh"
  [[ ! -e checkout/build/CMakeCache.txt ]]
}

test_it_refuses_bad_options_and_a_folder_that_is_not_its_own() {
  prepare_checkout
  offer micromamba
  mkdir mine
  touch mine/notes
  expect 2 conda_build --environment mine
  contains err "holds something else"
  [[ -e mine/notes ]]
  expect 2 conda_build --environment "with space"
  expect 2 conda_build --jobs 0
  expect 2 conda_build --build-dir
  expect 2 conda_build --tests
  expect 0 conda_build --help
  contains out "--environment FOLDER"
  [[ ! -s calls ]]
}

test_job_scripts_start_its_program_with_the_mpich_of_the_environment() {
  local program=$hyperpack scheduler=slurm launcher='' tasks_per_node=1 launcher_options=() launch
  mkdir -p tools packages/bin
  printf '#!/bin/sh\nprintf "\\tlibmpi.so.12 => %s (0x1)\\n"\n' "$PWD/packages/lib/libmpi.so.12" >tools/ldd
  printf '#!/bin/sh\necho none pmi2 pmix\n' >tools/srun
  printf '#!/bin/sh\necho Open MPI\n' >tools/mpirun
  printf '#!/bin/sh\necho HYDRA\n' >packages/bin/mpirun
  chmod +x tools/* packages/bin/*
  PATH=$PWD/tools:$PATH
  # shellcheck source=cluster-scripts/lib/launch.sh
  source "$root/cluster-scripts/lib/launch.sh"

  command_for 2
  [[ ${launch[*]} == "srun --mpi=pmix "* && $(mpirun) == "Open MPI" ]]
  touch packages/hyperpack-environment.yml
  command_for 2
  [[ ${launch[*]} == "srun --mpi=pmi2 "* && $(mpirun) == HYDRA ]]
}
