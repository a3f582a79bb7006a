/* Searches a diagram for a path that meets the objectives, or says why there is none. */
#include "agents/supervisor/path.h"

/* A cycle of commands in zero time is no path if some timer runs on all through it: however fast
 * the commands came, that timer would run out. */
static bool stops_the_clock(const diagram *d, const lasso *course)
{
    const edge *first = course->edges.at + course->loop;
    const edge *end = course->edges.at + course->edges.count;
    for (const edge *e = first; e < end; e++)
        if (e->marks & TAKES_TIME)
            return false;
    for (size_t m = 0; m < d->plant->count; m++) {
        const automaton_state *state = state_of(d->plant, diagram_at(d, first->from), m);
        const edge *e = first;
        while (e < end && state_of(d->plant, diagram_at(d, e->to), m) == state)
            e++;
        if (e == end && state->after != AGR_NEVER)
            return true;
    }
    return false;
}

typedef enum { UNREACHED, DOOMED, VIABLE } prospect;

static bool passes_time_inside(const edge *e, const uint32_t *component)
{
    return (e->marks & (TAKES_TIME | FORBIDDEN)) == TAKES_TIME && component[e->from] != NO_VERTEX &&
           component[e->from] == component[e->to];
}

/* A vertex is viable if the plant can go on from it for ever, with nothing forbidden. */
static bool find_prospects(const graph *g, uint8_t *prospects)
{
    size_t size = g->ends.count;
    uint32_t count, *component = calloc(size, sizeof *component);
    uint32_t *first = calloc(size, sizeof *first), *next = calloc(size, sizeof *next); /* from 1 */
    bool ok = component && first && next && graph_components(g, FORBIDDEN, component, &count);
    for (uint32_t v = 0; ok && v < size; v++)
        if (component[v] != NO_VERTEX) {
            next[v] = first[component[v]];
            first[component[v]] = v + 1;
        }
    for (uint32_t c = 0; ok && c < count; c++) {
        bool viable = false;
        for (uint32_t v = first[c]; v; v = next[v - 1])
            EACH_EDGE (e, g, v - 1)
                viable |= passes_time_inside(e, component) ||
                          (!(e->marks & FORBIDDEN) && prospects[e->to] == VIABLE);
        for (uint32_t v = first[c]; v; v = next[v - 1])
            prospects[v - 1] = viable ? VIABLE : DOOMED;
    }
    free(component);
    free(first);
    free(next);
    return ok;
}

static void explain_doom(desired_path *self, const diagram *d, uint32_t vertex)
{
    const edge *step = graph_edges(&d->graph, vertex);
    while (!(step->marks & FORBIDDEN))
        step = graph_edges(&d->graph, step->to);
    explain(self, "from %s no inputs keep the plant safe: left alone, it goes ",
            vertex_label(d, vertex).text);
    if (step->from != vertex)
        explain(self, "on until it passes from %s ", vertex_label(d, step->from).text);
    explain(self, "to %s, which is forbidden", vertex_label(d, step->to).text);
}

/* The best prospect of the vertices that meet a goal, and the nearest vertex that has it. */
static prospect judge_goal(const diagram *d, const uint8_t *prospects, size_t goal,
                           uint32_t *nearest)
{
    prospect best = UNREACHED;
    for (uint32_t v = 0; v < d->vertices.count && best != VIABLE; v++)
        if (prospects[v] > best && diagram_meets(d, v, goal)) {
            best = prospects[v];
            *nearest = v;
        }
    return best;
}

/* Of several doomed goals it names the farthest, since the others are doomed by leading to it. */
static void explain_goals(desired_path *self, const diagram *d, const uint8_t *prospects)
{
    const pattern *goals = d->objectives->goals;
    size_t count = d->objectives->goal_count;
    const char *doomed = NULL, *unreached = NULL;
    uint32_t farthest = 0;
    for (size_t goal = 0; goal < count; goal++) {
        uint32_t nearest = 0;
        prospect best = judge_goal(d, prospects, goal, &nearest);
        if (best == UNREACHED && !unreached)
            unreached = goals[goal].text;
        if (best == DOOMED && nearest >= farthest) {
            doomed = goals[goal].text;
            farthest = nearest;
        }
    }
    if (unreached)
        explain(self, "no allowed way leads to %s%s", unreached,
                doomed || prospects[0] == DOOMED ? ", and " : "");
    if (doomed)
        explain(self, "%s is to be visited, but ", doomed);
    if (doomed || prospects[0] == DOOMED) {
        explain_doom(self, d, farthest);
    } else if (!unreached) {
        explain(self, "no allowed cycle keeps returning to ");
        for (size_t goal = 0; goal < count; goal++)
            explain(self, "%s%s", goal ? " and " : "", goals[goal].text);
    }
}

static bool explain_failure(desired_path *self, const diagram *d)
{
    uint8_t *prospects = calloc(d->vertices.count, sizeof *prospects);
    bool ok = prospects && find_prospects(&d->graph, prospects);
    if (ok) {
        explain(self, "no path meets the objectives: ");
        explain_goals(self, d, prospects);
        explain(self, ANOTHER_DEVICE);
    }
    free(prospects);
    return ok;
}

bool path_search(desired_path *self, const diagram *d)
{
    size_t goals = d->objectives->goal_count;
    lasso_demands demands = {
        .barred = FORBIDDEN | (goals > 0 ? RESTS : 0), /* to stay is not to keep returning */
        .goals = goals,
        .meets = diagram_meets,
        .data = d,
    };
    if (!path_find_course(self, &d->graph, demands))
        return false;
    if (self->course.edges.count > 0 && !stops_the_clock(d, &self->course))
        return path_judge_course(self, d);
    self->course.edges.count = 0;
    return d->is_cut_short || explain_failure(self, d);
}
