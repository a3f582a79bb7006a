/* Finds a lasso. A cycle that meets all demands exists just where one strongly connected component
 * meets them all; within that, the cycle goes from each demand to the nearest that is still open.
 */
#include <string.h>

#include "agents/supervisor/graph.h"

enum { ANCHORS_TRIED = 8 };

typedef struct {
    const graph *graph;
    const lasso_demands *demands;
    sweep sweep;
    uint32_t *component;
    uint32_t *met;   /* by component: how many demands it meets, counted in order */
    bool *goal_open; /* of the cycle that is being made, like the next three */
    size_t open_count;
    bool time_open;
    uint32_t anchor;
    uint32_t *place; /* by vertex: where the chosen cycle first leaves it, from 1 */
} search;

static bool meets(const search *self, uint32_t vertex, size_t goal)
{
    return self->demands->meets(self->demands->data, vertex, goal);
}

/* The first demand is an edge inside, which takes time if need be; the goals follow. */
static void judge_components(search *self)
{
    const uint32_t *component = self->component;
    VECTOR_EACH (e, &self->graph->edges)
        if (component[e->from] != NO_VERTEX && component[e->from] == component[e->to] &&
            !(e->marks & self->demands->barred) &&
            (e->marks & TAKES_TIME || !self->demands->takes_time))
            self->met[component[e->from]] = 1;
    for (size_t goal = 0; goal < self->demands->goals; goal++)
        for (uint32_t v = 0; v < self->graph->ends.count; v++)
            if (component[v] != NO_VERTEX && self->met[component[v]] == goal + 1 &&
                meets(self, v, goal))
                self->met[component[v]]++;
}

static bool is_anchor(const search *self, uint32_t vertex)
{
    uint32_t component = self->component[vertex];
    return component != NO_VERTEX && self->met[component] == self->demands->goals + 1 &&
           (self->demands->goals == 0 || meets(self, vertex, 0));
}

static void tick_off(search *self, uint32_t vertex)
{
    for (size_t goal = 0; goal < self->demands->goals; goal++)
        if (self->goal_open[goal] && meets(self, vertex, goal)) {
            self->goal_open[goal] = false;
            self->open_count--;
        }
}

static bool ends_leg(const void *data, const edge *e)
{
    const search *self = data;
    if (self->open_count == 0)
        return self->time_open ? e->marks & TAKES_TIME : e->to == self->anchor;
    for (size_t goal = 0; goal < self->demands->goals; goal++)
        if (self->goal_open[goal] && meets(self, e->to, goal))
            return true;
    return false;
}

static bool make_cycle(search *self, edge_list *cycle)
{
    memset(self->goal_open, true, self->demands->goals);
    self->open_count = self->demands->goals;
    self->time_open = self->demands->takes_time;
    tick_off(self, self->anchor);
    cycle->count = 0;
    uint32_t at = self->anchor;
    do {
        size_t leg = cycle->count;
        sweep_clear(&self->sweep);
        sweep_start_at(&self->sweep, at);
        if (!sweep_trace(&self->sweep, sweep_find(&self->sweep, ends_leg, self), cycle))
            return false;
        for (; leg < cycle->count; leg++)
            self->time_open &= !(cycle->at[leg].marks & TAKES_TIME);
        at = cycle->at[cycle->count - 1].to;
        tick_off(self, at);
    } while (self->open_count > 0 || self->time_open || at != self->anchor);
    return true;
}

/* Vertices are numbered by their distance from the start, so the first anchors are the nearest. */
static bool choose_cycle(search *self, edge_list *best)
{
    edge_list trial = {0};
    bool ok = true;
    self->sweep.component = self->component;
    for (uint32_t v = 0, tried = 0; ok && v < self->graph->ends.count && tried < ANCHORS_TRIED;
         v++) {
        if (!is_anchor(self, v))
            continue;
        self->anchor = v;
        ok = make_cycle(self, &trial);
        if (ok && (tried++ == 0 || trial.count < best->count)) {
            edge_list worse = *best;
            *best = trial;
            trial = worse;
        }
    }
    self->sweep.component = NULL;
    VECTOR_FREE(&trial);
    return ok;
}

static bool joins_cycle(const void *data, const edge *e)
{
    const search *self = data;
    return self->place[e->to] != 0;
}

static bool lead_in(search *self, const edge_list *cycle, lasso *result)
{
    for (size_t i = cycle->count; i > 0; i--)
        self->place[cycle->at[i - 1].from] = (uint32_t)i;
    uint32_t entry = 0;
    if (!self->place[entry]) {
        sweep_clear(&self->sweep);
        sweep_start_at(&self->sweep, 0);
        const edge *last = sweep_find(&self->sweep, joins_cycle, self);
        if (!sweep_trace(&self->sweep, last, &result->edges))
            return false;
        entry = last->to;
    }
    result->loop = result->edges.count;
    for (size_t i = 0; i < cycle->count; i++)
        if (!VECTOR_PUSH(&result->edges, cycle->at[(self->place[entry] - 1 + i) % cycle->count]))
            return false;
    return true;
}

bool lasso_find(lasso *self, const graph *g, const lasso_demands *demands)
{
    size_t size = g->ends.count;
    search s = {.graph = g,
                .demands = demands,
                .component = calloc(size, sizeof *s.component),
                .met = calloc(size, sizeof *s.met),
                .goal_open = calloc(demands->goals + 1, sizeof *s.goal_open),
                .place = calloc(size, sizeof *s.place)};
    edge_list cycle = {0};
    uint32_t count;
    self->edges.count = self->loop = 0;
    bool ok = sweep_begin(&s.sweep, g, demands->barred) && s.component && s.met && s.goal_open &&
              s.place && graph_components(g, demands->barred, s.component, &count);
    if (ok)
        judge_components(&s);
    ok = ok && choose_cycle(&s, &cycle) && (cycle.count == 0 || lead_in(&s, &cycle, self));
    VECTOR_FREE(&cycle);
    sweep_end(&s.sweep);
    free(s.component);
    free(s.met);
    free(s.goal_open);
    free(s.place);
    return ok;
}
