#include "kernel/vector.h"

#include <string.h>

#include "kernel/pages.h"

enum { FIRST_CAPACITY = 4 };

bool vector_grow(void *at, size_t *capacity, size_t wanted, size_t item_size)
{
    size_t grown = *capacity ? 2 * *capacity : FIRST_CAPACITY;
    if (grown < wanted)
        grown = wanted;
    void *items;
    memcpy(&items, at, sizeof items);
    items = reallocarray(items, grown, item_size);
    if (!items)
        return false;
    pages_enlarge(items, grown * item_size);
    memcpy(at, &items, sizeof items);
    *capacity = grown;
    return true;
}
