# What `cmake --install` and CPack ship.
include(CMakePackageConfigHelpers)
set(package_folder ${CMAKE_INSTALL_LIBDIR}/cmake/flip)

install(TARGETS flip flip_shared flip_default EXPORT flip_targets)
install(DIRECTORY kernels/include/ TYPE INCLUDE)
install(EXPORT flip_targets NAMESPACE flip:: FILE flip-targets.cmake DESTINATION ${package_folder})
write_basic_package_version_file(flip-config-version.cmake COMPATIBILITY AnyNewerVersion)
install(FILES cmake/flip-config.cmake ${PROJECT_BINARY_DIR}/flip-config-version.cmake
        DESTINATION ${package_folder})

# Paths are relative to the file, so that any --prefix works.
set(pc_folder ${CMAKE_INSTALL_FULL_LIBDIR}/pkgconfig)
file(RELATIVE_PATH pc_to_headers ${pc_folder} ${CMAKE_INSTALL_FULL_INCLUDEDIR})
set(pc_libraries "-lflip")
configure_file(cmake/flip.pc.in flip-shared.pc @ONLY)
if(NOT BUILD_SHARED_LIBS)
  set(pc_libraries "-l:libflip.a ${OpenMP_C_FLAGS} -lm")
endif()
configure_file(cmake/flip.pc.in flip.pc @ONLY)
install(FILES ${PROJECT_BINARY_DIR}/flip.pc ${PROJECT_BINARY_DIR}/flip-shared.pc
        DESTINATION ${CMAKE_INSTALL_LIBDIR}/pkgconfig)

if(FLIP_BUILD_HARNESS)
  add_custom_command(OUTPUT flipbench.1 flipbench.bash DEPENDS flipbench
    COMMAND flipbench manual > flipbench.1
    COMMAND flipbench manual --completion > flipbench.bash)
  add_custom_target(manual ALL DEPENDS flipbench.1 flipbench.bash)

  # All that is installed, and no test.
  add_custom_target(product)
  add_dependencies(product manual peers flip_shared)

  install(TARGETS flipbench)
  install(FILES harness/include/flip_plugin.h TYPE INCLUDE)
  install(FILES ${PROJECT_BINARY_DIR}/flipbench.1 DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)
  install(FILES ${PROJECT_BINARY_DIR}/flipbench.bash RENAME flipbench
          DESTINATION ${CMAKE_INSTALL_DATADIR}/bash-completion/completions)
  install(DIRECTORY docs examples TYPE DOC)
  install(FILES README.md TYPE DOC)
endif()

set(CPACK_GENERATOR DEB)
set(CPACK_PACKAGE_CONTACT "The flipbench maintainers")
set(CPACK_STRIP_FILES ON)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION science)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
set(CPACK_DEBIAN_PACKAGE_DEPENDS "gnuplot-nox | gnuplot")
# The program opens these two on first use, so dpkg-shlibdeps does not see them.
foreach(library ${GEOS_C_FILE} ${PROJ_FILE})
  file(REAL_PATH ${library} library)
  execute_process(COMMAND dpkg-query --search ${library} OUTPUT_VARIABLE owner ERROR_QUIET)
  if(owner MATCHES "^([^:]+):")
    string(APPEND CPACK_DEBIAN_PACKAGE_DEPENDS ", ${CMAKE_MATCH_1}")
  endif()
endforeach()
set(CPACK_DEBIAN_PACKAGE_SUGGESTS "valgrind, slurm-client, gdal-bin")
set(CPACK_DEBIAN_PACKAGE_GENERATE_SHLIBS ON)
include(CPack)
