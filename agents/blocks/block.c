/* What the blocks have in common. */
#include "agents/blocks/block.h"

agr_kind *block_derive(const agr_kind *kind, agr_arena *arena)
{
    agr_kind *derived = agr_arena_copy(arena, kind, sizeof *kind);
    if (derived)
        derived->derive = NULL;
    return derived;
}

agr_field *block_fields(size_t count, agr_arena *arena)
{
    return agr_arena_array(arena, count + 1, sizeof(agr_field));
}

bool block_check_times(agr_agent *self, agr_list times)
{
    for (size_t i = 1; i < times.count; i++)
        if (times.values[i] < times.values[i - 1]) {
            agr_fail(self, "'times' must be in rising order, but %s follows %s",
                     agr_format_number(times.values[i]).text,
                     agr_format_number(times.values[i - 1]).text);
            return false;
        }
    return true;
}
