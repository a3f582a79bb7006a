/* The public header of runs: a run seen from outside, its outputs, record and endpoints. */
#ifndef AGR_RUNS_H
#define AGR_RUNS_H

#include "runs/debrief.h"
#include "runs/endpoint/endpoint.h"
#include "runs/modbus/modbus.h"
#include "runs/outputs.h"
#include "runs/record.h"
#include "runs/run.h"

#endif
