find_package(Python 3.9 QUIET COMPONENTS Interpreter Development.Module)
if(Python_FOUND)
  find_package(pybind11 2.10 CONFIG QUIET)
endif()
if(NOT pybind11_FOUND)
  if(SKBUILD)
    message(FATAL_ERROR "The Python package needs pybind11 and Python's headers")
  endif()
  message(STATUS "Without pybind11 and Python's headers, there is no Python package")
  return()
endif()

# The package is put together in build/python, where it can be imported as it is.
set(package ${PROJECT_BINARY_DIR}/python/hyperpack)
Python_add_library(hyperpack_python_core MODULE WITH_SOABI bindings.cpp)
set_target_properties(hyperpack_python_core PROPERTIES OUTPUT_NAME _core LIBRARY_OUTPUT_DIRECTORY ${package}
                      CXX_VISIBILITY_PRESET hidden UNITY_BUILD OFF INSTALL_RPATH_USE_LINK_PATH ON)
target_link_libraries(hyperpack_python_core PRIVATE hyperpack_master pybind11::headers)
target_compile_definitions(hyperpack_python_core PRIVATE HYPERPACK_VERSION="${PROJECT_VERSION}"
                           HYPERPACK_MPIEXEC="${MPIEXEC_EXECUTABLE}")
if(CMAKE_SYSTEM_NAME STREQUAL "Linux") # no other module in the process may take our symbols for its own
  target_link_options(hyperpack_python_core PRIVATE LINKER:--exclude-libs,ALL)
endif()

file(GLOB sources CONFIGURE_DEPENDS hyperpack/*.py hyperpack/*.pyi hyperpack/py.typed)
add_custom_target(hyperpack_python ALL VERBATIM DEPENDS hyperpack hyperpack_python_core
                  COMMAND ${CMAKE_COMMAND} -E copy_if_different ${sources} ${package}
                  COMMAND ${CMAKE_COMMAND} -E create_symlink ../../hyperpack ${package}/hyperpack)

if(SKBUILD) # a wheel brings its own program
  set_target_properties(hyperpack PROPERTIES INSTALL_RPATH_USE_LINK_PATH ON)
  install(TARGETS hyperpack hyperpack_python_core DESTINATION hyperpack COMPONENT wheel)
else()
  set(HYPERPACK_PYTHON_DIR lib/python3/dist-packages CACHE STRING "Where the Python package goes, under the prefix")
  install(DIRECTORY ${package} DESTINATION ${HYPERPACK_PYTHON_DIR} OPTIONAL
          REGEX "/hyperpack/hyperpack$|/__pycache__$" EXCLUDE)
endif()
