#include "kernel/pages.h"

#include <stdint.h>
#include <sys/mman.h>
#include <unistd.h>

enum { LARGE = 4 << 20 };

/* It covers every page that the block touches: realloc can move only a mapping that is all alike.
 */
void pages_enlarge(void *block, size_t size)
{
    if (!block || size < LARGE)
        return;
    size_t before = (uintptr_t)block % (size_t)sysconf(_SC_PAGESIZE);
    madvise((char *)block - before, size + before, MADV_HUGEPAGE); /* only advice; it may fail */
}
