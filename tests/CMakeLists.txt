# Each test_*.c and test_*.py is one test, named by its path; other C files are shared helpers.
find_package(PkgConfig REQUIRED)
pkg_check_modules(CMOCKA IMPORTED_TARGET cmocka)
if(NOT CMOCKA_FOUND)
  message(STATUS "cmocka is missing, so no tests are built")
  return()
endif()

# Rows of cases leave out the fields that they do not need.
add_compile_options(-Wno-missing-field-initializers)

file(GLOB_RECURSE helpers CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} *.c)
list(FILTER helpers EXCLUDE REGEX "^(plugins|packaging|released)/")
set(programs ${helpers})
list(FILTER programs INCLUDE REGEX "(^|/)test_[^/]*$")
list(FILTER helpers EXCLUDE REGEX "(^|/)test_[^/]*$")

add_library(test_helpers STATIC ${helpers})
target_link_libraries(test_helpers PUBLIC flip_generators PkgConfig::CMOCKA)
target_include_directories(test_helpers PRIVATE ${PROJECT_SOURCE_DIR}/harness/include)
target_compile_definitions(test_helpers PUBLIC TESTS_FOLDER="${CMAKE_CURRENT_SOURCE_DIR}")

foreach(program ${programs})
  string(REGEX REPLACE "test_([^/]*)\\.c$" "\\1" name ${program})
  string(REPLACE "/" "_" target "test_${name}")
  add_executable(${target} ${program})
  target_link_libraries(${target} PRIVATE test_helpers)
  if(name MATCHES "^harness/")
    target_link_libraries(${target} PRIVATE flip_harness_commands)
  endif()
  add_test(NAME ${name} COMMAND ${target})
  # Spinning threads would starve each other while tests run side by side.
  set_tests_properties(${name} PROPERTIES TIMEOUT 600 ENVIRONMENT OMP_WAIT_POLICY=passive)
endforeach()

target_link_options(test_kernels_allocation_failures PRIVATE
  LINKER:--wrap=malloc,--wrap=calloc,--wrap=realloc,--wrap=free)

# Not a test: it prints the rates of Google Benchmark's own fit, for docs/statistics.md.
enable_language(CXX)
find_package(benchmark REQUIRED)
add_executable(google_complexity EXCLUDE_FROM_ALL harness/analysis/growth/google_complexity.cpp)
target_link_libraries(google_complexity PRIVATE test_helpers benchmark::benchmark)

# Not a test either: scripts/record-programs times it.
add_executable(real_programs EXCLUDE_FROM_ALL harness/analysis/growth/real_programs.cpp)
target_compile_features(real_programs PRIVATE cxx_std_17)

file(GLOB plugins CONFIGURE_DEPENDS plugins/*.c)
foreach(plugin ${plugins})
  get_filename_component(name ${plugin} NAME_WE)
  flip_add_plugin(plugins ${name} ${plugin})
endforeach()
target_link_libraries(plugins_rare_faults PRIVATE flip)
target_link_libraries(plugins_slow_spots PRIVATE flip)

# The released example, built against the released headers, which are never edited.
flip_add_plugin(plugins released released/plugin.c)
set_target_properties(plugins_released PROPERTIES INCLUDE_DIRECTORIES ${CMAKE_CURRENT_SOURCE_DIR}/released)

find_package(Python3 COMPONENTS Interpreter)
file(GLOB scripts CONFIGURE_DEPENDS cli/test_*.py)
if(Python3_FOUND)
  foreach(script ${scripts})
    string(REGEX REPLACE ".*/test_(.*)\\.py$" "cli/\\1" name ${script})
    add_test(NAME ${name} COMMAND Python3::Interpreter -B -m unittest ${script}
             WORKING_DIRECTORY ${CMAKE_CURRENT_SOURCE_DIR}/cli)
    set_tests_properties(${name} PROPERTIES TIMEOUT 600 ENVIRONMENT FLIPBENCH=$<TARGET_FILE:flipbench>)
  endforeach()
endif()
