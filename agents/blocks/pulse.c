/* The kind `pulse`: a square wave. Cycles and the time at 1 are counted from the start, so neither
 * frequency nor duty is biased by rounding each edge to a nanosecond. */
#include "agents/blocks/block.h"

typedef struct {
    double frequency, duty, out;
    double cycle;             /* the present one, from 0 */
    agr_time origin, time_on; /* the latter, up to the end of this cycle */
} pulse;

static void plan(agr_agent *self, pulse *p)
{
    agr_time cycle_end = agr_time_from((p->cycle + 1) / p->frequency);
    agr_time wait = cycle_end - (agr_clock(self) - p->origin);
    if (p->out != 0) {
        agr_time owed = agr_time_from((p->cycle + 1) * p->duty / p->frequency) - p->time_on;
        wait = owed < wait ? owed : wait;
        p->time_on += wait;
    }
    agr_hold_until(self, block_later(self, wait));
}

static void start(agr_agent *self)
{
    pulse *p = agr_state(self);
    p->origin = agr_clock(self);
    p->out = p->duty > 0;
    agr_emit(self, 0, p->out);
    if (p->duty > 0 && p->duty < 1)
        plan(self, p);
}

static void output(agr_agent *self)
{
    const pulse *p = agr_state(self);
    agr_emit(self, 0, 1 - p->out);
}

static void internal(agr_agent *self)
{
    pulse *p = agr_state(self);
    p->out = 1 - p->out;
    p->cycle += p->out;
    plan(self, p);
}

AGR_KIND(pulse, .help = "a square wave that begins with 1", .start = start, .output = output,
         .internal = internal,
         .outputs = AGR_FIELDS(AGR_OUTPUT(pulse, out, "", "1 or 0, at first and at each edge")),
         .fields = AGR_FIELDS(AGR_PARAMETER(pulse, frequency, 1, "Hz", "periods in a second",
                                            .min = 1e-9, .max = 1e8),
                              AGR_PARAMETER(pulse, duty, 0.5, "", "the share of a period that is 1",
                                            .min = 0, .max = 1)));
