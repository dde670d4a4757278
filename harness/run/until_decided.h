/* --until-decided: spending what is left of the budget on the claims that are still open. */
#pragma once

#include "harness/run/runner.h"

/* Follows the planned rounds. */
void until_decided(runner *run);
