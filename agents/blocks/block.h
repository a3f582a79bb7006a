/* What the blocks have in common. */
#ifndef BLOCKS_BLOCK_H
#define BLOCKS_BLOCK_H

#include "schedulers/schedulers.h"

/* Ranges, as further members of a field. */
#define ANY_TIME .min = 0, .max = AGR_LAST_SECOND
#define SOME_TIME .min = 1e-9, .max = AGR_LAST_SECOND
#define ANY_COUNT .min = 0, .max = 1e15, .whole = true

/* A signal that `function` computes. */
#define COMPUTED(name_, function, unit_, help_)                                                    \
    {                                                                                              \
        .use = AGR_IS_SIGNAL, .name = (name_), .read = (function), .unit = (unit_),                \
        .help = (help_)                                                                            \
    }

/* A key of the agent's entry that `derive` reads. */
#define STRUCTURE(name_, ...)                                                                      \
    {                                                                                              \
        .use = AGR_IS_PARAMETER, .form = AGR_AS_TEXT, .name = (name_), .help = __VA_ARGS__         \
    }

/* For `derive`: a copy of the kind that is ready to launch, and an empty table for `count` fields.
 * Both give NULL when memory runs out. */
agr_kind *block_derive(const agr_kind *kind, agr_arena *arena);
agr_field *block_fields(size_t count, agr_arena *arena);

/* For `start`: true if the parameter `times` is in order; else it fails the agent. */
bool block_check_times(agr_agent *self, agr_list times);

static inline bool block_has_number(const agr_message *message)
{
    return message->type == AGR_NUMBER || (message->type == AGR_NUMBERS && message->size > 0);
}

#endif
