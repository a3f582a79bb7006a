/* Large blocks of memory. */
#ifndef PAGES_H
#define PAGES_H

#include <stddef.h>

/* Asks for huge pages behind a fresh block from malloc, if it is large enough to fill some. They
 * spare a model of many agents most of its page faults and of its misses in the TLB. */
void pages_enlarge(void *block, size_t size);

#endif
