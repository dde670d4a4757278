# Each test_*.c and test_*.py is one test, named by its path; other C files are shared helpers.
find_package(PkgConfig REQUIRED)
pkg_check_modules(CMOCKA IMPORTED_TARGET cmocka)
if(NOT CMOCKA_FOUND)
  message(STATUS "cmocka is missing, so no tests are built")
  return()
endif()

file(GLOB_RECURSE helpers CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} *.c)
list(FILTER helpers EXCLUDE REGEX "^(plugins|packaging)/")
set(programs ${helpers})
list(FILTER programs INCLUDE REGEX "(^|/)test_[^/]*$")
list(FILTER helpers EXCLUDE REGEX "(^|/)test_[^/]*$")

add_library(test_helpers STATIC ${helpers})
target_link_libraries(test_helpers PUBLIC generators PkgConfig::CMOCKA)
target_compile_definitions(test_helpers PUBLIC TESTS_FOLDER="${CMAKE_CURRENT_SOURCE_DIR}")

foreach(program ${programs})
  string(REGEX REPLACE "test_([^/]*)\\.c$" "\\1" name ${program})
  string(REPLACE "/" "_" target "test_${name}")
  add_executable(${target} ${program})
  target_link_libraries(${target} PRIVATE test_helpers)
  add_test(NAME ${name} COMMAND ${target})
  # Spinning threads would starve each other while tests run side by side.
  set_tests_properties(${name} PROPERTIES TIMEOUT 600 ENVIRONMENT OMP_WAIT_POLICY=passive)
endforeach()
