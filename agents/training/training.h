/* Training on any plant: scenarios, the director that plays and judges them, and the alarm list. */
#ifndef AGR_TRAINING_H
#define AGR_TRAINING_H

#include "agents/training/alarm.h"
#include "agents/training/director.h"
#include "agents/training/outcome.h"
#include "agents/training/script.h"

#endif
