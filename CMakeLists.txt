cmake_minimum_required(VERSION 3.20)
project(hyperpack VERSION 0.3.0 LANGUAGES CXX)

if(NOT CMAKE_BUILD_TYPE)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "" FORCE)
endif()
option(HYPERPACK_TESTS "Build the tests and the benchmarks" OFF)
option(HYPERPACK_SMPI "Also build hyperpack-smpi, which runs on a simulated cluster; needs SimGrid" OFF)
option(HYPERPACK_BARCODES "Put barcodes on labels, if the Zint library is found" ON)
option(HYPERPACK_PYTHON "Build the Python package, if pybind11 and Python's headers are found" ON)
option(HYPERPACK_WERROR "Treat warnings as errors" OFF)
set(HYPERPACK_SANITIZE "" CACHE STRING "Sanitizers to build with, such as address,undefined")

set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_CXX_SCAN_FOR_MODULES OFF)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
# A static library need not wait for those that it links.
set(CMAKE_OPTIMIZE_DEPENDENCIES ON)
# The libraries may go into a shared one, such as the Python module. Calls within them must still be inlined.
set(CMAKE_POSITION_INDEPENDENT_CODE ON)
if(CMAKE_CXX_COMPILER_ID STREQUAL "GNU")
  add_compile_options(-fno-semantic-interposition)
endif()
# No fused multiply-add: a seed must give the same search on every processor.
add_compile_options(-Wall -Wextra -Wpedantic -Wshadow -Wno-missing-field-initializers -ffp-contract=off)
if(CMAKE_CXX_COMPILER_ID STREQUAL "GNU" AND CMAKE_CXX_COMPILER_VERSION VERSION_LESS 13)
  add_compile_options(-Wno-restrict) # GCC 12 misreads std::string's operator+ (its bug 105329)
endif()
if(CMAKE_CXX_COMPILER_ID MATCHES "Clang")
  # Boost 1.74 and SimGrid 3.32 use std::unary_function and std::result_of, which libc++ keeps only on request.
  add_compile_definitions(_LIBCPP_ENABLE_CXX17_REMOVED_UNARY_BINARY_FUNCTION _LIBCPP_ENABLE_CXX20_REMOVED_TYPE_TRAITS)
endif()
if(HYPERPACK_WERROR)
  add_compile_options(-Werror)
endif()
if(HYPERPACK_SANITIZE)
  add_compile_options(-fsanitize=${HYPERPACK_SANITIZE} -fno-sanitize-recover=all -D_GLIBCXX_ASSERTIONS -UNDEBUG)
  add_link_options(-fsanitize=${HYPERPACK_SANITIZE})
endif()

set(MPI_CXX_SKIP_MPICXX ON)
find_package(MPI REQUIRED COMPONENTS CXX)
find_package(Boost 1.74 CONFIG REQUIRED COMPONENTS mpi program_options serialization)
find_package(fmt 9 REQUIRED)
find_package(hwy 1.0.3 REQUIRED)
find_package(Iconv REQUIRED)
find_package(nlohmann_json 3 REQUIRED)
find_package(PkgConfig REQUIRED)
# CLP's headers call CoinUtils, which its pkg-config file does not always link.
pkg_check_modules(clp REQUIRED IMPORTED_TARGET clp>=1.17 coinutils)
pkg_check_modules(libzip REQUIRED IMPORTED_TARGET libzip>=1.5)
pkg_check_modules(pugixml REQUIRED IMPORTED_TARGET pugixml>=1.10)

# With CMAKE_UNITY_BUILD, many sources are compiled as one file, which makes a fresh build far faster. Those are united
# whose paths have the same first match of `pattern`.
function(unite target pattern)
  set_target_properties(${target} PROPERTIES UNITY_BUILD_MODE GROUP)
  get_target_property(sources ${target} SOURCES)
  list(FILTER sources EXCLUDE REGEX "_kernel\\.cpp$") # each includes itself for each instruction set
  list(FILTER sources EXCLUDE REGEX "/overlay\\.cpp$") # Boost.Geometry is slow to compile, and this seldom changes
  foreach(source ${sources})
    file(RELATIVE_PATH path ${CMAKE_CURRENT_SOURCE_DIR} ${source})
    string(REGEX MATCH "${pattern}" group ${path})
    string(MAKE_C_IDENTIFIER "${group}" group)
    set_source_files_properties(${source} PROPERTIES UNITY_GROUP ${group})
  endforeach()
endfunction()
set(CMAKE_UNITY_BUILD_BATCH_SIZE 1)

# One library for each top-level folder, made of every source file in it but those that choose an MPI or Python.
function(hyperpack_library folder)
  file(GLOB_RECURSE sources CONFIGURE_DEPENDS ${folder}/*.cpp)
  list(FILTER sources EXCLUDE REGEX "/(main|mpi_channel|(simulator|library/python)/[^/]*)\\.cpp$")
  add_library(hyperpack_${folder} STATIC ${sources})
  target_link_libraries(hyperpack_${folder} ${ARGN})
  unite(hyperpack_${folder} "^(algorithms/(papers|placement|searches)|common/io/(drawings|readers|writers)|common/io|[a-z]+)")
endfunction()

hyperpack_library(common PUBLIC fmt::fmt Boost::headers
                  PRIVATE $<BUILD_INTERFACE:nlohmann_json::nlohmann_json> Iconv::Iconv PkgConfig::libzip
                          PkgConfig::pugixml)
hyperpack_library(algorithms PUBLIC hyperpack_common PRIVATE hwy::hwy PkgConfig::clp)
hyperpack_library(worker PUBLIC hyperpack_algorithms)
hyperpack_library(master PUBLIC hyperpack_worker PRIVATE Boost::program_options)
target_include_directories(hyperpack_common PUBLIC $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}>)
include(master/package/version.cmake)

# A library that the program can do without, and that one source file uses. Neither comes with a package file, so each is linked
# by its path, which the installed CMake package passes on.
include(CheckCXXSymbolExists)
function(use_if_found name header library symbol source otherwise)
  find_path(${name}_INCLUDE_DIR ${header})
  find_library(${name}_LIBRARY ${library})
  if(${name}_INCLUDE_DIR AND ${name}_LIBRARY) # conda's compiler cannot use what is found among the system's files
    set(CMAKE_REQUIRED_INCLUDES ${${name}_INCLUDE_DIR})
    set(CMAKE_REQUIRED_LIBRARIES ${${name}_LIBRARY})
    check_cxx_symbol_exists(${symbol} ${header} ${name}_LINKS)
  endif()
  if(NOT ${name}_LINKS)
    message(STATUS "Without ${name}, ${otherwise}")
    return()
  endif()
  string(TOUPPER HYPERPACK_${name} definition)
  set_source_files_properties(${source} PROPERTIES COMPILE_DEFINITIONS ${definition})
  target_include_directories(hyperpack_common SYSTEM PRIVATE ${${name}_INCLUDE_DIR})
  target_link_libraries(hyperpack_common PRIVATE ${${name}_LIBRARY})
endfunction()
if(HYPERPACK_BARCODES)
  use_if_found(Zint zint.h zint ZBarcode_Create common/io/writers/barcode.cpp "labels have no barcode")
endif()
use_if_found(Haru hpdf.h hpdf HPDF_New common/io/writers/pdf.cpp "no PDF is written")

add_executable(hyperpack master/main.cpp common/protocol/mpi_channel.cpp)
target_link_libraries(hyperpack PRIVATE hyperpack_master Boost::mpi Boost::serialization MPI::MPI_CXX)

if(HYPERPACK_SMPI)
  add_subdirectory(master/simulator)
endif()

include(master/package/install.cmake)
if(HYPERPACK_PYTHON)
  add_subdirectory(master/library/python)
endif()

if(HYPERPACK_TESTS)
  enable_testing()
  add_subdirectory(tests)
endif()
