enable_language(CXX)
find_package(PkgConfig REQUIRED)
find_package(benchmark REQUIRED)
find_package(Iconv REQUIRED)
find_package(Threads REQUIRED)
pkg_check_modules(LIBRARIES REQUIRED IMPORTED_TARGET hwloc jansson expat gsl)
pkg_check_modules(GEOS REQUIRED IMPORTED_TARGET geos)
pkg_check_modules(PROJ REQUIRED IMPORTED_TARGET proj)
include(${PROJECT_SOURCE_DIR}/cmake/generated_sources.cmake)

set(peers_destination ${CMAKE_INSTALL_LIBDIR}/flipbench)
file(RELATIVE_PATH installed_peers ${CMAKE_INSTALL_FULL_BINDIR} ${CMAKE_INSTALL_FULL_LIBDIR}/flipbench)

flip_add_layers(^harness/ STATIC flip_generators)
target_sources(flip_harness_base PRIVATE ${embedded_source} ${build_facts_source})
target_include_directories(flip_harness_base PUBLIC include)
target_link_libraries(flip_harness_base PUBLIC PkgConfig::LIBRARIES Iconv::Iconv Threads::Threads
                      ${CMAKE_DL_LIBS})
add_dependencies(flip_harness_base build_facts)
target_compile_definitions(flip_harness_catalogue PRIVATE INSTALLED_PEERS="${installed_peers}")
target_include_directories(flip_harness_input PRIVATE ${GEOS_INCLUDE_DIRS} ${PROJ_INCLUDE_DIRS})
include(input/libraries.cmake)
target_link_libraries(flip_harness_measure PRIVATE benchmark::benchmark)
find_path(CALLGRIND_HEADER_FOLDER valgrind/callgrind.h)
if(CALLGRIND_HEADER_FOLDER)
  target_include_directories(flip_harness_measure SYSTEM PRIVATE ${CALLGRIND_HEADER_FOLDER})
  target_compile_definitions(flip_harness_measure PRIVATE HAS_CALLGRIND_HEADER)
endif()

add_executable(flipbench commands/main.c)
target_link_libraries(flipbench PRIVATE flip_harness_commands)
set_target_properties(flipbench PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
flip_strict_warnings(flipbench)

# GNU ld and LLD take this script; gold and mold do not.
include(CheckLinkerFlag)
set(page_aligned LINKER:-T,${PROJECT_SOURCE_DIR}/cmake/page_aligned.ld)
check_linker_flag(C ${page_aligned} FLIP_LINKER_ALIGNS_PAGES)
if(FLIP_LINKER_ALIGNS_PAGES)
  target_link_options(flipbench PRIVATE ${page_aligned})
endif()

add_custom_target(peers)

# Builds FOLDER/NAME.so in the build folder, as the target FOLDER_NAME.
function(flip_add_plugin folder name)
  add_library(${folder}_${name} MODULE ${ARGN})
  target_include_directories(${folder}_${name} PRIVATE
    ${PROJECT_SOURCE_DIR}/harness/include ${PROJECT_SOURCE_DIR}/kernels/include)
  target_link_libraries(${folder}_${name} PRIVATE m)
  set_target_properties(${folder}_${name} PROPERTIES
    PREFIX "" OUTPUT_NAME ${name} LIBRARY_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/${folder})
  if(folder STREQUAL "peers")
    flip_strict_warnings(${folder}_${name})
    add_dependencies(peers ${folder}_${name})
    install(TARGETS ${folder}_${name} DESTINATION ${peers_destination})
  endif()
endfunction()

add_subdirectory(peers)
