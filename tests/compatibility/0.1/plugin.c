/* A plug-in as its author would have written it for release 0.1. */
#include <agr.h>

typedef struct {
    double inflow, level, drain, leak, limit;
} basin;

static void fill(agr_agent *self, double period)
{
    basin *b = agr_state(self);
    bool was_full = b->level > b->limit;
    b->level += (b->inflow - b->drain - b->leak) * period;
    if (was_full != (b->level > b->limit))
        agr_report(self, was_full ? AGR_EVENT_CLEAR : AGR_EVENT_ALARM, "full", NULL);
    agr_emit_all(self);
}

AGR_KIND(basin, .help = "integrates what flows in", .step = fill,
         .inputs = AGR_FIELDS(AGR_INPUT(basin, inflow, "m/s", "rise of the level")),
         .outputs = AGR_FIELDS(AGR_OUTPUT(basin, level, "m", "depth of the water")),
         .fields = AGR_FIELDS(AGR_PARAMETER(basin, limit, 10, "m", "of the alarm", .max = 100),
                              AGR_COMMAND(basin, drain, "m/s", "fall of the level", .max = 10),
                              AGR_MALFUNCTION(basin, leak, "m/s", "a hole", .max = 10),
                              AGR_ALARM("full", 2, "the level is above the limit")));

typedef struct {
    double delay, flow;
} tap;

static void wait_to_open(agr_agent *self)
{
    const tap *t = agr_state(self);
    agr_hold(self, t->delay);
}

static void open_tap(agr_agent *self)
{
    const tap *t = agr_state(self);
    agr_emit(self, 0, t->flow);
}

AGR_KIND(tap, .start = wait_to_open, .output = open_tap,
         .outputs = AGR_FIELDS(AGR_PORT("flow", "once, when it opens")),
         .fields = AGR_FIELDS(AGR_PARAMETER(tap, delay, 1, "s", "until it opens"),
                              AGR_PARAMETER(tap, flow, 2, "m/s", "once it is open")));

AGR_PLUGIN(&basin_kind, &tap_kind);
