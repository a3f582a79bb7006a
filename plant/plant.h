/* The public header of plants: what is built in, the readers of users' files, and the means to
 * load and to test users' kinds. */
#ifndef AGR_PLANT_H
#define AGR_PLANT_H

#include "plant/builtin.h"
#include "plant/harness.h"
#include "plant/plant_file.h"
#include "plant/plugin.h"
#include "plant/scenario.h"
#include "plant/sheet.h"
#include "plant/source.h"

#endif
