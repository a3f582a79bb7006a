/* A plug-in: a single-element drum-level regulator, one PI loop from the level to the feed valve.
 * It sees neither steam nor feed flow, so it chases the swell that 15LIC01A ignores. */
#include <agr.h>

typedef struct {
    double gain, reset_time;
    double b_l, drum_sp, o_hy;
    double integral; /* % of the valve's travel */
} single_element;

static double clamp(double percent)
{
    return fmin(fmax(percent, 0), 100);
}

/* It has been handed the level, the set point and the valve's order. */
static void take_over(agr_agent *self)
{
    single_element *r = agr_state(self);
    r->integral = r->o_hy - r->gain * (r->drum_sp - r->b_l);
}

static void step(agr_agent *self, double period)
{
    single_element *r = agr_state(self);
    double error = r->drum_sp - r->b_l;
    r->integral = clamp(r->integral + r->gain * error * period / r->reset_time);
    r->o_hy = clamp(r->gain * error + r->integral);
    agr_emit_all(self);
}

#define PERCENT .min = 0, .max = 100

/* Its ports are named as those of the role `regulator` in the group `hydraulic`. */
AGR_KIND(single_element, .help = "holds the drum's level from the level alone",
         .inputs = AGR_FIELDS(AGR_INPUT(single_element, b_l, "%", "drum level", .initial = 50),
                              AGR_PORT("cmd", "the operator's commands")),
         .outputs = AGR_FIELDS(AGR_OUTPUT(single_element, o_hy, "%", "feed valve order", PERCENT)),
         .fields = AGR_FIELDS(AGR_PARAMETER(single_element, gain, 1, "",
                                            "% of valve for each % of level", .max = 100),
                              AGR_PARAMETER(single_element, reset_time, 300, "s", "of the integral",
                                            .min = 1, .max = INFINITY),
                              AGR_COMMAND(single_element, drum_sp, "%", "level set point", PERCENT,
                                          .initial = 50)),
         .step = step, .take_over = take_over);

AGR_PLUGIN(&single_element_kind);
