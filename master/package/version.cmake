# Keeps commit.hpp up to date at every build. It is rewritten only when the commit has changed.
if(CMAKE_SCRIPT_MODE_FILE)
  cmake_policy(VERSION 3.20)
  set(commit "")
  find_package(Git QUIET)
  if(GIT_FOUND AND EXISTS "${source}/.git") # an unpacked archive may lie within some other repository
    execute_process(COMMAND ${GIT_EXECUTABLE} --no-optional-locks rev-parse --short HEAD WORKING_DIRECTORY "${source}"
                    OUTPUT_VARIABLE commit OUTPUT_STRIP_TRAILING_WHITESPACE ERROR_QUIET)
    execute_process(COMMAND ${GIT_EXECUTABLE} --no-optional-locks status --porcelain --untracked-files=no
                    WORKING_DIRECTORY "${source}" OUTPUT_VARIABLE changes ERROR_QUIET)
    if(commit AND changes)
      string(APPEND commit ", changed")
    endif()
  endif()
  file(CONFIGURE OUTPUT "${header}" CONTENT "#define HYPERPACK_COMMIT \"@commit@\"\n" @ONLY)
  return()
endif()

set(header ${PROJECT_BINARY_DIR}/generated/commit.hpp)
add_custom_target(hyperpack_commit BYPRODUCTS ${header} VERBATIM
                  COMMAND ${CMAKE_COMMAND} -Dsource=${PROJECT_SOURCE_DIR} -Dheader=${header} -P ${CMAKE_CURRENT_LIST_FILE})
add_dependencies(hyperpack_master hyperpack_commit)
set_source_files_properties(master/version.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON
                            COMPILE_DEFINITIONS HYPERPACK_VERSION="${PROJECT_VERSION}"
                            INCLUDE_DIRECTORIES ${PROJECT_BINARY_DIR}/generated)
