/* Breadth-first search, and strongly connected components. */
#include "agents/supervisor/graph.h"

void graph_free(graph *self)
{
    VECTOR_FREE(&self->edges);
    VECTOR_FREE(&self->ends);
}

/* What a start came by. */
static const edge NOTHING;

bool sweep_begin(sweep *self, const graph *g, unsigned barred)
{
    *self = (sweep){.graph = g,
                    .barred = barred,
                    .came_by = calloc(g->ends.count, sizeof *self->came_by),
                    .queue = calloc(g->ends.count, sizeof *self->queue)};
    return self->came_by && self->queue;
}

void sweep_end(sweep *self)
{
    free(self->came_by);
    free(self->queue);
}

void sweep_clear(sweep *self)
{
    while (self->length > 0)
        self->came_by[self->queue[--self->length]] = NULL;
}

static void reach(sweep *self, uint32_t vertex, const edge *by)
{
    if (!self->came_by[vertex]) {
        self->came_by[vertex] = by;
        self->queue[self->length++] = vertex;
    }
}

void sweep_start_at(sweep *self, uint32_t vertex)
{
    reach(self, vertex, &NOTHING);
}

const edge *sweep_find(sweep *self, edge_test *test, const void *data)
{
    for (size_t head = 0; head < self->length; head++)
        EACH_EDGE (e, self->graph, self->queue[head]) {
            if (e->marks & self->barred ||
                (self->component && self->component[e->to] != self->component[e->from]))
                continue;
            if (test && test(data, e))
                return e;
            reach(self, e->to, e);
        }
    return NULL;
}

bool sweep_trace(const sweep *self, const edge *found, edge_list *way)
{
    size_t end = way->count;
    for (const edge *e = found; e != &NOTHING; e = self->came_by[e->from])
        end++;
    if (!VECTOR_RESERVE(way, end))
        return false;
    way->count = end;
    for (const edge *e = found; e != &NOTHING; e = self->came_by[e->from])
        way->at[--end] = *e;
    return true;
}

/* Tarjan's method, with a stack of its own: a way may be a million edges deep. */

typedef struct {
    uint32_t vertex, lowest;
    const edge *next;
} visit;

typedef struct {
    const graph *graph;
    uint32_t *order, *open, *component; /* `order` counts from 1 */
    visit *visits;
    uint32_t seen, open_count, depth, count;
} descent;

static void enter(descent *self, uint32_t vertex)
{
    self->order[vertex] = ++self->seen;
    self->open[self->open_count++] = vertex;
    self->visits[self->depth++] = (visit){vertex, self->seen, graph_edges(self->graph, vertex)};
}

static void leave(descent *self)
{
    visit done = self->visits[--self->depth];
    if (done.lowest == self->order[done.vertex]) {
        while (self->component[done.vertex] == NO_VERTEX)
            self->component[self->open[--self->open_count]] = self->count;
        self->count++;
    } else if (done.lowest < self->visits[self->depth - 1].lowest) {
        self->visits[self->depth - 1].lowest = done.lowest;
    }
}

static void descend(descent *self, unsigned barred)
{
    for (enter(self, 0); self->depth > 0;) {
        visit *top = &self->visits[self->depth - 1];
        if (top->next == graph_edges(self->graph, top->vertex + 1)) {
            leave(self);
            continue;
        }
        const edge *e = top->next++;
        if (e->marks & barred)
            continue;
        if (!self->order[e->to])
            enter(self, e->to);
        else if (self->component[e->to] == NO_VERTEX && self->order[e->to] < top->lowest)
            top->lowest = self->order[e->to];
    }
}

bool graph_components(const graph *self, unsigned barred, uint32_t *component, uint32_t *count)
{
    size_t size = self->ends.count;
    descent d = {.graph = self,
                 .component = component,
                 .order = calloc(size, sizeof *d.order),
                 .open = calloc(size, sizeof *d.open),
                 .visits = calloc(size, sizeof *d.visits)};
    bool ok = d.order && d.open && d.visits;
    for (size_t v = 0; v < size; v++)
        component[v] = NO_VERTEX;
    if (ok)
        descend(&d, barred);
    *count = d.count;
    free(d.order);
    free(d.open);
    free(d.visits);
    return ok;
}
