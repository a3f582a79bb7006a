/* The kind `pulse`: a square wave. Each edge is placed from the start, so that a period that is no
 * whole number of nanoseconds does not drift. */
#include "agents/blocks/block.h"

typedef struct {
    double frequency, duty, out;
    double cycle; /* the present one, from 0 */
    agr_time origin;
} pulse;

static void plan(agr_agent *self, const pulse *p)
{
    double edge = p->cycle + (p->out != 0 ? p->duty : 1);
    agr_time since_origin = agr_time_from(edge / p->frequency);
    if (since_origin < AGR_NEVER - p->origin)
        agr_hold_until(self, p->origin + since_origin);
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
