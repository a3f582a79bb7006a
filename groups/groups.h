/* The public header of the organisation: groups, roles and couplings, and the agents' verbs. */
#ifndef AGR_GROUPS_H
#define AGR_GROUPS_H

#include "groups/deed.h"
#include "groups/organisation.h"
#include "groups/verbs.h"
#include "kernel/kernel.h"

#endif
