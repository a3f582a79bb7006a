/* Parallel DEVS as the textbook has it: no routes, no queue and no threads. Every message climbs
 * through the groups by itself, and every round looks at every agent. */
#include "tests/schedulers/textbook/model.h"
#include "tests/support/check.h"

enum { MOST_LETTERS = 1 << 14 };

typedef struct {
    int to, input;
    double value;
} letter;

typedef struct {
    const model *model;
    mind *minds;
    int by_rank[AGENTS], count, now;
    bool alive[AGENTS];
    int next[AGENTS], last[AGENTS];
    letter post[MOST_LETTERS];
    int letters;
} world;

static void post(world *w, letter l)
{
    assert_true(w->letters < MOST_LETTERS);
    w->post[w->letters++] = l;
}

static void route(world *w, int group, terminal from, double value)
{
    const model *m = w->model;
    for (const wire *c = m->wires; c < m->wires + m->wire_count; c++) {
        if (c->group != group || c->from.owner != from.owner || c->from.port != from.port)
            continue;
        if (c->to.owner == OWN && group != 0)
            route(w, m->parent[group], (terminal){ROLES + group, c->to.port}, value);
        if (c->to.owner >= ROLES)
            route(w, c->to.owner - ROLES, (terminal){OWN, c->to.port}, value);
        for (int id = 0; id < AGENTS; id++)
            if (w->alive[id] && m->group_of[id] == group && m->role_of[id] == c->to.owner)
                post(w, (letter){id, c->to.port, value});
    }
}

static void emit(world *w, int id, int port)
{
    route(w, w->model->group_of[id], (terminal){w->model->role_of[id], port},
          mind_says(&w->minds[id]));
}

static void launch(world *w, int id)
{
    w->by_rank[w->count++] = id;
    w->minds[id] = mind_new(w->model, id);
    w->alive[id] = true;
    w->last[id] = w->now;
    w->next[id] = w->now + id % 3;
}

/* Returns false if the agent has nothing to do in this round. */
static bool transit(world *w, int id, const letter *mail, int letters, decision *d)
{
    mind *self = &w->minds[id];
    bool due = w->next[id] == w->now, mailed = false;
    for (const letter *l = mail; l < mail + letters; l++) {
        if (l->to != id)
            continue;
        mailed = true;
        mind_see(self, (uint64_t)l->input);
        mind_see(self, (uint64_t)l->value);
    }
    if (!due && !mailed)
        return false;
    mind_see(self, due ? mailed : (uint64_t)(2 + w->now - w->last[id]));
    w->last[id] = w->now;
    *d = mind_decide(self, w->now);
    if (!d->keeps_timer)
        w->next[id] = d->delay == NONE ? NONE : w->now + d->delay;
    else if (due)
        w->next[id] = NONE;
    if (d->emit != NONE)
        emit(w, id, d->emit);
    if (d->send != NONE && w->alive[d->send])
        post(w, (letter){d->send, AGR_NO_PORT, mind_says(self)});
    if (d->kill != NONE && !w->alive[d->kill])
        d->kill = NONE;
    return true;
}

static void play_round(world *w)
{
    static letter mail[MOST_LETTERS];
    decision decided[AGENTS];
    bool played[AGENTS];
    const int count = w->count;
    for (int rank = 0; rank < count; rank++) {
        int id = w->by_rank[rank];
        if (w->alive[id] && w->next[id] == w->now)
            emit(w, id, mind_output_port(&w->minds[id]));
    }
    int letters = w->letters;
    memcpy(mail, w->post, (size_t)letters * sizeof *mail);
    w->letters = 0;
    for (int rank = 0; rank < count; rank++)
        played[rank] = w->alive[w->by_rank[rank]] &&
                       transit(w, w->by_rank[rank], mail, letters, &decided[rank]);
    for (int rank = 0; rank < count; rank++) {
        if (!played[rank])
            continue;
        int id = w->by_rank[rank], victim = decided[rank].kill;
        if (victim != NONE && !w->alive[victim])
            post(w, (letter){id, AGR_NO_PORT, AGR_INVALID_AGENT_ADDRESS});
        if (victim != NONE)
            w->alive[victim] = false;
        if (decided[rank].launch)
            launch(w, id + FIRST_AGENTS);
    }
}

static bool has_round(const world *w)
{
    for (int id = 0; id < AGENTS; id++)
        if (w->alive[id] && w->next[id] == w->now)
            return true;
    return w->letters > 0;
}

void textbook_run(const model *m, mind minds[AGENTS])
{
    static world w;
    w = (world){.model = m, .minds = minds};
    for (int id = 0; id < FIRST_AGENTS; id++)
        launch(&w, id);
    for (; w.now <= LAST_TICK; w.now++)
        while (has_round(&w))
            play_round(&w);
}
