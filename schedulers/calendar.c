#include "schedulers/calendar.h"

#include <string.h>

void calendar_reset(calendar *self, agr_time now)
{
    agr_arena_destroy(&self->arena);
    memset(self, 0, sizeof *self);
    self->base = now;
    self->earliest = AGR_NEVER;
}

__attribute__((cold)) static bool add_blank_page(calendar *self)
{
    if (!self->arena)
        self->arena = agr_arena_new();
    self->blank = self->arena ? agr_arena_array(self->arena, 1, sizeof(page)) : NULL;
    return self->blank != NULL;
}

static inline bool file(calendar *self, appointment entry)
{
    unsigned level =
        (63 - (unsigned)__builtin_clzll((uint64_t)(entry.time ^ self->base))) / DIGIT_BITS;
    unsigned digit = (unsigned)(entry.time >> level * DIGIT_BITS) % CALENDAR_BUCKETS;
    bucket *b = &self->buckets[level][digit];
    page *top = b->pages;
    if (!top || top->count == PAGE_LINES) {
        if (!self->blank && !add_blank_page(self))
            return false;
        b->earliest = top ? b->earliest : AGR_NEVER;
        b->pages = self->blank;
        self->blank = self->blank->next;
        b->pages->next = top;
        top = b->pages;
        top->count = 0;
        self->occupied[level] |= UINT64_C(1) << digit;
        self->levels |= 1u << level;
    }
    top->lines[top->count++] = entry;
    b->earliest = entry.time < b->earliest ? entry.time : b->earliest;
    return true;
}

bool calendar_add(calendar *self, appointment entry)
{
    if (!file(self, entry))
        return false;
    self->earliest = entry.time < self->earliest ? entry.time : self->earliest;
    self->count++;
    return true;
}

static bucket *first_bucket(calendar *self)
{
    int level = __builtin_ctz(self->levels);
    return &self->buckets[level][__builtin_ctzll(self->occupied[level])];
}

static page *detach_first_bucket(calendar *self)
{
    bucket *b = first_bucket(self);
    page *pages = b->pages;
    b->pages = NULL;
    uint64_t *occupied = &self->occupied[__builtin_ctz(self->levels)];
    *occupied &= *occupied - 1;
    self->levels &= self->levels - (*occupied == 0);
    return pages;
}

bool calendar_take(calendar *self, ranks *taken)
{
    const agr_time now = self->base = self->earliest;
    bool whole = true;
    taken->count = 0;
    for (page *p = detach_first_bucket(self), *next; p; p = next) {
        for (const appointment *line = p->lines, *end = line + p->count; line < end; line++)
            whole &= line->time == now ? VECTOR_PUSH(taken, line->rank) : file(self, *line);
        next = p->next;
        p->next = self->blank;
        self->blank = p;
    }
    self->count -= taken->count;
    self->earliest = self->levels ? first_bucket(self)->earliest : AGR_NEVER;
    return whole;
}
