# What `cmake --install` and `cpack` ship.
include(CMakePackageConfigHelpers)
include(GNUInstallDirs)

set(here ${CMAKE_CURRENT_LIST_DIR})
set(shared ${CMAKE_INSTALL_DATADIR}/hyperpack)
set(cmake_package ${CMAKE_INSTALL_LIBDIR}/cmake/hyperpack)

install(TARGETS hyperpack)
install(DIRECTORY cluster-scripts jobs DESTINATION ${shared} USE_SOURCE_PERMISSIONS
        REGEX "-plan\\.|-results\\.csv$|classes\\.2bp$|beisiegel/generated$|\\.ini$" EXCLUDE)
include(${here}/examples.cmake)
install(DIRECTORY docs DESTINATION ${CMAKE_INSTALL_DOCDIR})
install(FILES README.md DESTINATION ${CMAKE_INSTALL_DOCDIR} OPTIONAL)
install(FILES ${here}/completion.bash DESTINATION ${CMAKE_INSTALL_DATADIR}/bash-completion/completions RENAME hyperpack)
install(CODE "set(program \"$<TARGET_FILE:hyperpack>\")
              set(page \"${PROJECT_BINARY_DIR}/hyperpack.1\")")
install(SCRIPT ${here}/manual.cmake)
install(FILES ${PROJECT_BINARY_DIR}/hyperpack.1.gz DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)

target_compile_features(hyperpack_common PUBLIC cxx_std_20)
set_target_properties(hyperpack_common PROPERTIES EXPORT_NAME common)
set_target_properties(hyperpack_algorithms PROPERTIES EXPORT_NAME algorithms)
set_target_properties(hyperpack_worker PROPERTIES EXPORT_NAME worker)
set_target_properties(hyperpack_master PROPERTIES EXPORT_NAME hyperpack)
install(TARGETS hyperpack_common hyperpack_algorithms hyperpack_worker hyperpack_master EXPORT hyperpackTargets
        INCLUDES DESTINATION ${CMAKE_INSTALL_INCLUDEDIR}/hyperpack)
# An installed header must work in every later release, so only these are.
foreach(header common/model/decimal common/model/errors common/model/figure common/model/geometry common/model/instance
               common/model/limits common/model/loop common/model/solution common/model/validator common/io/outputs
               common/model/layout common/model/traffic common/io/solution_json master/library/pack
               master/library/parts master/library/solve)
  cmake_path(GET header PARENT_PATH folder)
  install(FILES ${header}.hpp DESTINATION ${CMAKE_INSTALL_INCLUDEDIR}/hyperpack/${folder})
endforeach()
install(EXPORT hyperpackTargets NAMESPACE hyperpack:: DESTINATION ${cmake_package})
write_basic_package_version_file(hyperpackConfigVersion.cmake COMPATIBILITY AnyNewerVersion)
install(FILES ${here}/hyperpackConfig.cmake ${PROJECT_BINARY_DIR}/hyperpackConfigVersion.cmake
        DESTINATION ${cmake_package})

set(CPACK_GENERATOR DEB)
set(CPACK_STRIP_FILES ON)
set(CPACK_PACKAGE_CONTACT "The hyperpack developers" CACHE STRING "The Debian package's maintainer")
set(CPACK_PACKAGE_DESCRIPTION_SUMMARY "two-dimensional cutting and packing, on one core or a cluster")
set(CPACK_DEBIAN_PACKAGE_DESCRIPTION "Packs rectangles, figures and true shapes into sheets and strips, and turns a
cut list into a plan for the saw. It runs alone or under mpirun.")
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION science)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
set(CPACK_DEBIAN_PACKAGE_DEPENDS openmpi-bin)
set(CPACK_DEBIAN_PACKAGE_SUGGESTS
    "bash-completion, coinor-libclp-dev, libboost-mpi-dev, libboost-program-options-dev, libboost-serialization-dev, \
libbz2-dev, libfmt-dev, libhpdf-dev, libhwy-dev, liblapack-dev, libpugixml-dev, libzint-dev, libzip-dev, pkg-config, python3, \
zlib1g-dev")
include(CPack)
