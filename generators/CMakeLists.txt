file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.c)
add_library(generators STATIC ${sources})
target_link_libraries(generators PUBLIC flip)
flip_strict_warnings(generators)
