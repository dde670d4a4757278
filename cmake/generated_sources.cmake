# The two sources that the build writes: the embedded files, and the facts of the build.
set(embedded_source ${PROJECT_BINARY_DIR}/generated/embedded_files.c)
set(build_facts_source ${PROJECT_BINARY_DIR}/generated/build_facts.c)

set(patterns harness/studies/*.ini plots/*.gp plots/*.html plots/*.css plots/*.js)
list(TRANSFORM patterns PREPEND ${PROJECT_SOURCE_DIR}/)
file(GLOB_RECURSE embedded CONFIGURE_DEPENDS ${patterns})
add_custom_command(OUTPUT ${embedded_source}
  COMMAND ${CMAKE_COMMAND} "-DFILES=${embedded}" -DROOT=${PROJECT_SOURCE_DIR}
          -DOUTPUT=${embedded_source} -P ${CMAKE_CURRENT_LIST_DIR}/write_embedded.cmake
  DEPENDS ${embedded} ${CMAKE_CURRENT_LIST_DIR}/write_embedded.cmake VERBATIM)

string(TOUPPER "${CMAKE_BUILD_TYPE}" build_type)
get_directory_property(options COMPILE_OPTIONS)
list(FILTER options EXCLUDE REGEX "^-W")
string(JOIN " " flags ${CMAKE_C_FLAGS} ${CMAKE_C_FLAGS_${build_type}} ${options})
add_custom_target(build_facts BYPRODUCTS ${build_facts_source}
  COMMAND ${CMAKE_COMMAND} -DROOT=${PROJECT_SOURCE_DIR} -DOUTPUT=${build_facts_source}
          "-DCOMPILER=${CMAKE_C_COMPILER_ID} ${CMAKE_C_COMPILER_VERSION}" "-DFLAGS=${flags}"
          -P ${CMAKE_CURRENT_LIST_DIR}/write_build_facts.cmake VERBATIM)
