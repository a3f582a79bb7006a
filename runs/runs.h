/* The public header of runs: a run seen from outside, its outputs, record and debrief. */
#ifndef AGR_RUNS_H
#define AGR_RUNS_H

#include "runs/debrief.h"
#include "runs/outputs.h"
#include "runs/record.h"
#include "runs/run.h"

#endif
