/* The block library. */
#include "kernel/kind.h"

extern const agr_kind generator_kind, counter_kind, automaton_kind;

const agr_kind *const blocks_kinds[] = {&generator_kind, &counter_kind, &automaton_kind, NULL};
