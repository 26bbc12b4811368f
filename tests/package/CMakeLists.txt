cmake_minimum_required(VERSION 3.20)
project(example LANGUAGES CXX)

find_package(hyperpack REQUIRED)
foreach(program example released)
  add_executable(${program} ${program}.cpp)
  target_link_libraries(${program} PRIVATE hyperpack::hyperpack)
endforeach()

# The library's own tests, against what is installed.
find_package(GTest CONFIG REQUIRED)
add_executable(library_test ../master/library/library_test.cpp)
target_link_libraries(library_test PRIVATE hyperpack::hyperpack GTest::gmock_main)
target_compile_definitions(library_test PRIVATE PROJECT_ROOT="${PROJECT_SOURCE_DIR}/../..")
