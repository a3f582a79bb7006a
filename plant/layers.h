/* A loaded plant from the inside. Each of its files is a layer: the first is its own, and the
 * last is the one that extends no other. */
#ifndef LAYERS_H
#define LAYERS_H

#include "plant/declarations.h"
#include "plant/trees.h"

struct agr_plant {
    agr_arena *arena;
    VECTOR(agr_source) sources;
    VECTOR(const agr_node *) trees; /* one for each source */
    declarations parameters;
    agr_plant_facts facts;
    agr_catalog *builtin_kinds; /* for a build that brings no catalog */
};

/* Walks over the items of a list or a map, which may be NULL. */
#define EACH_ITEM(item, node)                                                                      \
    for (const agr_node *(item) = (node) ? (node)->items : NULL;                                   \
         (item) && (item) < (node)->items + (node)->count; (item)++)

/* As agr_node_expect, but a key that is missing or has no value passes as empty. */
static inline bool expect_if_given(const agr_node *given, agr_node_type type, agr_error *error)
{
    return !given || (given->text && !*given->text) || agr_node_expect(given, type, error);
}

#endif
