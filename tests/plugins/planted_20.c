#define PLANTED_SWEEPS 20
#include "tests/plugins/planted.h"
