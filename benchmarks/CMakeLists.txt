# Not a test: it prints the ratios of docs/performance.md on real and short curves.
if(NOT TARGET flip_cgal)
  return()
endif()
enable_language(CXX)

# The plain loops get CGAL's compiler flags too.
add_library(curve_rivals OBJECT EXCLUDE_FROM_ALL cgal.cpp plain_loops.c)
target_include_directories(curve_rivals PRIVATE ${PROJECT_SOURCE_DIR}/kernels/include)
target_link_libraries(curve_rivals PRIVATE flip_cgal)

add_executable(curve_ratios main.c real_curves.c short_curves.c auto_choice.c timing.c)
target_link_libraries(curve_ratios PRIVATE flip_harness_input)
target_sources(curve_ratios PRIVATE $<TARGET_OBJECTS:curve_rivals>)
set_target_properties(curve_ratios PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
flip_strict_warnings(curve_ratios)
