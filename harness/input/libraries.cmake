# GEOS and PROJ take longer to load than most inputs take to solve, so the program opens them on
# first use, by the sonames found here. Packages must depend on them by hand.
function(flip_open_on_first_use name)
  string(TOUPPER ${name} upper)
  find_library(${upper}_FILE ${name} HINTS ${ARGN} REQUIRED)
  execute_process(COMMAND ${CMAKE_OBJDUMP} -p ${${upper}_FILE} OUTPUT_VARIABLE headers)
  if(NOT headers MATCHES "SONAME +([^\n]+)")
    message(FATAL_ERROR "${${upper}_FILE} is not a shared library with a soname")
  endif()
  get_filename_component(folder ${${upper}_FILE} DIRECTORY)
  set_property(SOURCE input/late_library.c APPEND PROPERTY COMPILE_DEFINITIONS
    ${upper}_SONAME="${CMAKE_MATCH_1}" ${upper}_FOLDER="${folder}")
endfunction()

flip_open_on_first_use(geos_c ${GEOS_LIBRARY_DIRS})
flip_open_on_first_use(proj ${PROJ_LIBRARY_DIRS})

pkg_check_modules(UTF8PROC REQUIRED IMPORTED_TARGET libutf8proc)
target_link_libraries(flip_harness_input PRIVATE PkgConfig::UTF8PROC)
