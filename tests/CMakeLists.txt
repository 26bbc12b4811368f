find_package(GTest CONFIG REQUIRED)
find_package(benchmark REQUIRED)
include(GoogleTest)

file(GLOB support CONFIGURE_DEPENDS support/*.cpp)
add_library(test_support STATIC ${support})
unite(test_support "^[a-z]+")
target_link_libraries(test_support PUBLIC hyperpack_master GTest::gmock)
target_compile_definitions(test_support PUBLIC PROJECT_ROOT="${PROJECT_SOURCE_DIR}")

file(GLOB_RECURSE unit_sources CONFIGURE_DEPENDS common/*.cpp algorithms/*.cpp master/*.cpp)
add_executable(unit_tests ${unit_sources})
unite(unit_tests "^.*/")
target_link_libraries(unit_tests PRIVATE test_support GTest::gmock_main hwy::hwy Iconv::Iconv PkgConfig::clp)
# Optimising GoogleTest's macros takes longer than running them.
target_compile_options(unit_tests PRIVATE -O0)
if(HYPERPACK_SANITIZE AND NOT HYPERPACK_SANITIZE MATCHES fuzzer)
  # So does optimising the sanitizers' checks, outside the searches.
  foreach(target hyperpack_common hyperpack_master test_support)
    target_compile_options(${target} PRIVATE -O0)
  endforeach()
endif()
gtest_discover_tests(unit_tests DISCOVERY_MODE PRE_TEST PROPERTIES TIMEOUT 300)

file(GLOB benchmark_sources CONFIGURE_DEPENDS benchmarks/*.cpp)
add_executable(benchmarks ${benchmark_sources})
unite(benchmarks "^[a-z]+")
target_link_libraries(benchmarks PRIVATE test_support benchmark::benchmark_main)

# Each function test_NAME of a script in end_to_end/ is a test of the real program.
file(GLOB scripts CONFIGURE_DEPENDS end_to_end/*_test.sh)
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${scripts})
foreach(script ${scripts})
  get_filename_component(suite ${script} NAME_WE)
  file(STRINGS ${script} functions REGEX "^test_[a-z0-9_]+\\(\\)")
  foreach(function ${functions})
    string(REGEX REPLACE "^test_([a-z0-9_]+).*" "\\1" name "${function}")
    add_test(NAME ${suite}.${name}
             COMMAND bash ${CMAKE_CURRENT_SOURCE_DIR}/end_to_end/harness.sh $<TARGET_FILE:hyperpack> ${script} test_${name})
    set_tests_properties(${suite}.${name} PROPERTIES TIMEOUT 240 SKIP_RETURN_CODE 77 PROCESSORS 2)
  endforeach()
endforeach()
# It starts MPI some hundred times, which is slow with MPICH on a busy machine.
set_tests_properties(recovery_test.every_search_survives_sigkill PROPERTIES TIMEOUT 900)

# Every build compiles the fuzz targets and the library's examples, so that they keep up. tests/fuzz/run links the first.
add_library(kept_compiling OBJECT fuzz/readers.cpp fuzz/drawings.cpp package/example.cpp package/released.cpp)
target_link_libraries(kept_compiling PRIVATE hyperpack_master)
target_compile_options(kept_compiling PRIVATE -O0)
if(HYPERPACK_SANITIZE MATCHES fuzzer)
  add_executable(fuzz_readers fuzz/readers.cpp fuzz/drawings.cpp)
  target_link_libraries(fuzz_readers PRIVATE hyperpack_master -fsanitize=fuzzer)
endif()
