/* The public header of the agents that any plant can use. Most kinds need no header: a catalog
 * finds them by name. */
#ifndef AGR_AGENTS_H
#define AGR_AGENTS_H

#include "agents/hybrid/hybrid.h"
#include "agents/monitor/monitor.h"
#include "agents/training/training.h"
#include "schedulers/schedulers.h"

#endif
