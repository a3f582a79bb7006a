/* The parameters that a plant declares for itself. */
#ifndef DECLARATIONS_H
#define DECLARATIONS_H

#include "kernel/symbols.h"
#include "plant/plant_file.h"

typedef struct {
    const agr_node *node; /* where it got its default */
    bool typed;           /* it has a unit, a range or choices, which its value must meet */
} declaration;

/* Starts as all zeros. The vectors run in step. */
typedef struct {
    VECTOR(agr_plant_parameter) all;
    VECTOR(declaration) origins;
    symbols names;
} declarations;

/* Adds those of a `parameters` map. Of a name that is known, a plain value sets the default. */
bool declarations_read(declarations *self, const agr_node *map, agr_arena *arena, agr_error *error);
/* The place of a name, by agr_same_word, or -1. */
ptrdiff_t declarations_find(const declarations *self, const char *name);
void declarations_offer(const declarations *self, agr_nearest *nearest);
void declarations_free(declarations *self);

/* A single value as it is, and a list as "1,15". */
const char *setting_text(const agr_node *node, agr_arena *arena, agr_error *error);
/* A single value or a list of them, as a list that ends with NULL. `node` may be NULL. */
const char **word_list(const agr_node *node, agr_arena *arena, agr_error *error);
/* 1 for yes, on and true; 0 for no, off and false; else -1. */
int truth_of(const char *word);

#endif
