/* Reads scenarios, from files or from those built in, and makes their draws from a seed.
 * Names of signals and actions are checked later, against the plant, by agr_director_new. */
#ifndef AGR_SCENARIO_H
#define AGR_SCENARIO_H

#include "agents/training/training.h"

/* `name` is a file, or else a built-in scenario: one of `plant`, or, if that is NULL or has none
 * built in, of any plant. */
AGR_API agr_scenario *agr_scenario_load(const char *name, const char *plant, uint64_t seed,
                                        agr_error *error);

/* From a scenario's own `file` and `text`, as a record keeps them. Reads no file. */
AGR_API agr_scenario *agr_scenario_parse(const char *file, const char *text, uint64_t seed,
                                         agr_error *error);

AGR_API void agr_scenario_destroy(agr_scenario **self);

typedef struct {
    char plant[64], name[64];
} agr_scenario_name;

/* The built-in scenarios of `plant`, or of all plants if that is NULL. False past the last. */
AGR_API bool agr_scenario_built_in(const char *plant, size_t index, agr_scenario_name *name);

#endif
