/* The public header of plants: what is built in, and the readers of users' files. */
#ifndef AGR_PLANT_H
#define AGR_PLANT_H

#include "plant/builtin.h"
#include "plant/plant_file.h"
#include "plant/sheet.h"
#include "plant/source.h"

#endif
