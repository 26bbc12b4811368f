# shellcheck shell=bash disable=SC2154 # the harness sets $hyperpack and $root

test_the_debian_package_holds_a_program_a_manual_and_a_library() {
  command -v dpkg-shlibdeps >/dev/null || skip "dpkg-dev is missing"
  dpkg-query --search "$(ldd "$hyperpack" | awk '/libboost_mpi|libmpi\./ { print $3; exit }' | xargs realpath)" &>/dev/null ||
    skip "the program is not built with Debian's libraries, which the package would depend on"
  expect 0 cpack --config "$(dirname "$hyperpack")/CPackConfig.cmake" -B "$PWD"
  expect 0 dpkg-deb --field hyperpack_*.deb Depends
  contains out libboost-mpi
  dpkg-deb --extract hyperpack_*.deb .
  hyperpack=$PWD/usr/bin/hyperpack

  expect 0 on_ranks 2 solve usr/share/hyperpack/jobs/workshop/bookcase.csv --sheet 96x48 --algorithm ffdh
  expect 0 zcat usr/share/man/man1/hyperpack.1.gz
  contains out '.B \-\-time\-limit SECONDS'
  [[ -d usr/share/hyperpack/cluster-scripts/lib ]]

  expect 0 cmake -S "$root/tests/package" -B example -DCMAKE_PREFIX_PATH="$PWD/usr"
  expect 0 cmake --build example --parallel 2
  expect 0 example/released
  contains out "2 sheets"
  expect 0 example/example
  [[ $(tail -n 1 out) == "1 sheets" && -s plan.dxf ]]
  expect 0 example/library_test

  has_python_package || return 0
  expect 0 env PATH="$PWD/usr/bin:$PATH" PYTHONPATH=usr/lib/python3/dist-packages "$(build_setting _Python_EXECUTABLE)" -c \
    'import hyperpack; print(hyperpack.solve("usr/share/hyperpack/jobs/workshop/bookcase.csv", sheet="96x48", ranks=2).value)'
  [[ $(<out) == 1 ]]
}

test_installed_examples_run_as_their_comments_say() {
  local job commands before
  expect 0 cmake --install "$(dirname "$hyperpack")" --prefix "$PWD/a prefix"
  before=$(find "a prefix" | sort)
  export PATH="$PWD/a prefix/bin:$PATH" OMPI_MCA_rmaps_base_oversubscribe=1
  for job in "a prefix"/share/hyperpack/jobs/*/*.ini; do
    # Only the amount of work is changed.
    commands=$(sed -nE 's/^# (Copy|First|Run): //p' "$job" | sed -E 's/   \(.*//; /generate class/s/$/ --count 1 --parts 20/
      /^mpirun/s/$/ --max-evaluations 50/; s/--evaluations [0-9]+/--evaluations 50 --repeats 1 --seconds 0/')
    contains <(echo "$commands") "--job jobs/"
    expect 0 bash -ec "$commands"
    [[ -n $(find hyperpack-examples -name '*-plan.*' -o -name '*-results.csv' -o -name scaling.csv) ]] || fail "$job wrote nothing"
    rm -r hyperpack-examples
  done
  [[ $(find "a prefix" | sort) == "$before" ]]
}

test_cmake_passes_over_libraries_that_are_too_old() {
  local package
  for package in fmt:8.1.1 hwy:0.17.0; do
    mkdir -p "old/${package%:*}"
    echo 'message(FATAL_ERROR "took a library that is too old")' >"old/${package%:*}/${package%:*}-config.cmake"
    printf '%s\n' "set(PACKAGE_VERSION ${package#*:})" 'if(NOT PACKAGE_VERSION VERSION_LESS PACKAGE_FIND_VERSION)' \
      'set(PACKAGE_VERSION_COMPATIBLE TRUE)' 'endif()' >"old/${package%:*}/${package%:*}-config-version.cmake"
  done
  expect 0 cmake -S "$root" -B build -DCMAKE_PREFIX_PATH="$PWD/old"
}

test_bash_completes_commands_options_and_algorithms() {
  # shellcheck source=/dev/null
  source "$root/master/package/completion.bash"
  completed() {
    # shellcheck disable=SC2034 # the completion reads them
    local COMP_WORDS=("$hyperpack" "$@") COMP_CWORD=$#
    _hyperpack "$hyperpack" "${COMP_WORDS[-1]}" "${COMP_WORDS[-2]}"
    echo "${COMPREPLY[*]}"
  }
  [[ $(completed ren) == render ]]
  [[ $(completed solve --ker) == --kerf ]]
  [[ $(completed solve --algorithm parg) == pargas ]]
  [[ $(completed solve --pargas.bi) == --pargas.bias ]]
  [[ -z $(completed solve plan) ]]
}
