/* What happened when: the events of a run, of which a long list keeps its beginning, its trips and
 * its end. Start as all zeros. */
#ifndef TIMELINE_H
#define TIMELINE_H

#include <stdio.h>

#include "runs/runs.h"

enum { TIMELINE_HEAD = 30, TIMELINE_GRAVE = 10, TIMELINE_TAIL = 10 };

typedef struct {
    uint64_t number; /* its place among all events */
    agr_time time;
    agr_event_type type;
    agr_origin origin;
    bool is_malfunction, has_number;
    double value;
    char name[96], detail[320];
} happening;

typedef struct {
    happening head[TIMELINE_HEAD + TIMELINE_GRAVE], tail[TIMELINE_TAIL]; /* the tail is a ring */
    size_t in_head;
    uint64_t count;
} timeline;

void timeline_add(timeline *self, const agr_event *event, agr_origin origin);
void timeline_print(const timeline *self, FILE *stream);

#endif
