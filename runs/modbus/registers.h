/* Reading and writing the registers of a run, on the run's thread. */
#ifndef REGISTERS_H
#define REGISTERS_H

#include "runs/modbus/modbus.h"

typedef struct {
    agr_modbus_map map;
    float *written; /* the last for each holding register; NaN if none */
} registers;

bool registers_init(registers *self, agr_run *run, agr_error *error);

/* A stretch of 16-bit words. */
typedef struct {
    size_t first, count;
    uint16_t *words;
} stretch;

/* These give 0, or the Modbus exception to answer with. */
unsigned registers_read(const registers *self, const agr_run *run, bool holding, stretch where);
/* Gives none of the commands unless all are in range. */
unsigned registers_write(registers *self, agr_run *run, stretch where);

#endif
