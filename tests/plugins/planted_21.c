#define PLANTED_SWEEPS 21
#include "tests/plugins/planted.h"
