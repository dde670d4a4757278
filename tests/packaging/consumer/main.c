/* A user's program. docs/library.md shows the same one. */
#include <flip.h>
#include <stdio.h>

int main(void) {
    const double red[] = {0, 0, 4, 0, 8, 0};
    const double blue[] = {0, 3, 4, 1, 8, 3};
    const flip_input inputs[] = {{.curve = {red, 3, 2}}, {.curve = {blue, 3, 2}}};
    const flip_instance instance = {.inputs = inputs, .input_count = 2};

    flip_result result;
    if (flip_solve("dff", "auto", &instance, NULL, &result) != FLIP_OK) {
        fprintf(stderr, "%s\n", result.fault.message);
        return 1;
    }
    printf("%g\n", result.value);
    return 0;
}
