/* What every target for libFuzzer defines, and what they share. */
#ifndef FUZZ_H
#define FUZZ_H

#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>

/* Returns 0. It aborts, or trips a sanitizer, if the input shows a fault. */
int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size);

/* `detail` is shown if the promise is broken. */
#define insist(promise, detail)                                                                    \
    do {                                                                                           \
        if (!(promise)) {                                                                          \
            fprintf(stderr, "%s:%d: not so: %s\n%s\n", __FILE__, __LINE__, #promise, detail);      \
            abort();                                                                               \
        }                                                                                          \
    } while (0)

#endif
