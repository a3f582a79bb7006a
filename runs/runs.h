/* The public header of runs: a run seen from outside, its outputs and its record. */
#ifndef AGR_RUNS_H
#define AGR_RUNS_H

#include "runs/outputs.h"
#include "runs/record.h"
#include "runs/run.h"

#endif
