/* The public header of simulated time: a simulation, its signals and its observers. It brings the
 * floors below with it, so it is all that an agent's source needs. */
#ifndef AGR_SCHEDULERS_H
#define AGR_SCHEDULERS_H

#include "groups/groups.h"
#include "schedulers/observer.h"
#include "schedulers/signal.h"
#include "schedulers/sim.h"

#endif
