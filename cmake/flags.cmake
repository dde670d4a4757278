set(CMAKE_C_STANDARD 11)
set(CMAKE_C_EXTENSIONS OFF)
set(CMAKE_CXX_STANDARD 17)
set(CMAKE_POSITION_INDEPENDENT_CODE ON)

include_directories(${PROJECT_SOURCE_DIR})
add_compile_definitions(_GNU_SOURCE)

# No fused multiply-add: every instruction set, and every machine, must round alike.
add_compile_options(-ffp-contract=off -fno-math-errno -fno-semantic-interposition -Wall -Wextra)

# Otherwise a change elsewhere moves a loop across a cache line, and its time by up to a quarter.
add_compile_options(-falign-functions=64)

if(FLIP_SANITIZE)
  add_compile_options(-fsanitize=address,undefined -fno-sanitize-recover=all -fno-omit-frame-pointer)
  add_link_options(-fsanitize=address,undefined)
endif()

# The warnings that the source, but not the tests, is held to.
function(flip_strict_warnings target)
  target_compile_options(${target} PRIVATE
    -Wpedantic -Wshadow -Wconversion -Wcast-qual -Wundef -Wvla -Wformat=2 -Wno-overlength-strings
    "$<$<COMPILE_LANGUAGE:C>:-Wstrict-prototypes;-Wmissing-prototypes;-Wwrite-strings>"
    $<$<BOOL:${FLIP_STRICT}>:-Werror>)
endfunction()
