/* The course of the solution: stepping along it, and saying why it cannot go on. */
#include <string.h>

#include "agents/hybrid/core.h"

/* The longest streaks that are let pass. A stiff solver is meant for brief, fast transients. */
enum { MOST_SWITCHES = 100, MOST_STEPS = 1000, MOST_STIFF_STEPS = 10000 };
enum { TELLING_DIGITS = 7 };

static const double BLOWN_UP = 1e15;
static const double PILED_UP = 1000; /* a shrinkage of the gaps, and a multiple of `min_gap` */
static const double STEEPEST = 3;    /* of one batch's shrinkage: a change of pace is no pile */

void course_rates(void *self, double time, const double *x, double *rates)
{
    const core *c = self;
    if (c->model.derivatives)
        c->model.derivatives(c->agent, agr_seconds(c->origin) + time, x, rates);
    else
        memset(rates, 0, c->model.states * sizeof *rates);
}

void course_restart(core *self)
{
    self->origin = self->now;
    self->known = self->solver ? self->now : agr_time_from(AGR_LAST_SECOND);
    self->steps = (streak){0};
    self->trouble.code = AGR_OK;
    search_restart(&self->search);
    if (self->solver)
        solver_restart(self->solver, self->x);
}

void course_states(const core *self, agr_time time, double *x)
{
    if (time != self->now && self->solver && self->trouble.code == AGR_OK)
        span_read(solver_span(self->solver), agr_seconds(time - self->origin), x);
    else if (x != self->x)
        memcpy(x, self->x, self->model.states * sizeof *x);
}

void course_derive(const core *self, agr_time time, double *x)
{
    if (self->model.derive)
        self->model.derive(self->agent, agr_seconds(time), x, x + self->model.states);
}

void course_arrive(core *self)
{
    course_states(self, agr_clock(self->agent), self->x);
    self->now = agr_clock(self->agent);
}

const char *course_name(const core *self, size_t variable)
{
    const agr_field *output = agr_kind_of(self->agent)->outputs;
    for (; output && output->name; output++)
        if (output->read == agr_hybrid_read && output->offset == variable)
            return output->name;
    return "a variable without a name";
}

static int lengthen(streak *self, double time, double gap)
{
    if (self->count == 0 || time - self->since >= self->count * gap)
        *self = (streak){.since = time};
    return ++self->count;
}

/* Each switch is up to a nanosecond late, and on that a nearly elastic ball gains what it loses:
 * its bounces shrink, but then stay a little longer than `min_gap` for ever. */
static bool has_stalled(pile *self, agr_time now, double min_gap)
{
    if (++self->count < MOST_SWITCHES)
        return false;
    agr_time length = now - self->since;
    bool shrinks = length > 0 && length < self->length;
    bool stalled = !shrinks && self->shrinkage > PILED_UP &&
                   agr_seconds(length) / MOST_SWITCHES < PILED_UP * min_gap;
    double step = shrinks ? fmin((double)self->length / (double)length, STEEPEST) : 0;
    *self = (pile){.since = now, .length = length, .shrinkage = fmax(self->shrinkage * step, 1)};
    return stalled;
}

void course_count_switch(core *self)
{
    double min_gap = self->settings->min_gap;
    agr_time since = self->pile.since;
    if (lengthen(&self->switches, agr_seconds(self->now), min_gap) >= MOST_SWITCHES)
        since = agr_time_from(self->switches.since);
    else if (!has_stalled(&self->pile, self->now, min_gap))
        return;
    agr_fail(self->agent,
             "chattering or Zeno behaviour: '%s' keeps crossing, and the equations have switched "
             "%d times since t = %s s; give the switch a hysteresis or the model a state of rest, "
             "or lower 'min_gap' if this pace is meant",
             self->last_passed, MOST_SWITCHES, agr_format_time(since).text);
}

/* The state that moved furthest in the last step, as measured by its tolerance. */
static size_t fastest_state(const core *self)
{
    const span *last = solver_span(self->solver);
    size_t fastest = 0;
    double record = 0;
    for (size_t i = 0; i < last->count; i++) {
        const double *terms = last->terms[i];
        double pace =
            fabs(terms[1]) / (self->settings->atol + self->settings->rtol * fabs(terms[0]));
        if (pace > record) {
            record = pace;
            fastest = i;
        }
    }
    return fastest;
}

static bool blame_crawling(core *self)
{
    size_t state = fastest_state(self);
    double value = solver_span(self->solver)->terms[state][0];
    if (fabs(value) > BLOWN_UP)
        return agr_error_set(&self->trouble, AGR_MODEL_FAILED,
                             "'%s' grows without bound and does not stay finite: it has reached "
                             "%s, and the solver's steps have shrunk to nothing",
                             course_name(self, state),
                             agr_format_rounded(value, TELLING_DIGITS).text);
    return agr_error_set(
        &self->trouble, AGR_MODEL_FAILED,
        "the solver is stuck: its last %d steps, since t = %s s, were shorter than 'min_gap'. "
        "The rate of '%s' is chattering, or is too fast; give a switch a hysteresis, %sor lower "
        "'min_gap' if this pace is meant",
        self->steps.count,
        agr_format_rounded(agr_seconds(self->origin) + self->steps.since, TELLING_DIGITS).text,
        course_name(self, state),
        self->settings->solver == AGR_STIFF ? "" : "set 'solver' to stiff, ");
}

static bool blame_solver(core *self, solver_result result)
{
    agr_error *trouble = &self->trouble;
    size_t state = solver_culprit(self->solver);
    switch (result) {
    case SOLVER_NOT_FINITE:
        return agr_error_set(trouble, AGR_MODEL_FAILED,
                             "the rate of '%s' is no longer finite, with '%s' at %s; look for a "
                             "division by 0, a root or logarithm below 0, or growth without bound",
                             course_name(self, state), course_name(self, state),
                             agr_format_rounded(self->x[state], TELLING_DIGITS).text);
    case SOLVER_INACCURATE:
        return agr_error_set(trouble, AGR_MODEL_FAILED,
                             "the solver failed: no step is short enough to meet its tolerances; "
                             "look for a jump in the rates, or raise 'rtol' and 'atol'");
    case SOLVER_DIVERGED:
        return agr_error_set(trouble, AGR_MODEL_FAILED,
                             "the solver failed: its Newton iteration does not converge; look for "
                             "a jump in the rates, or set 'solver' to explicit");
    default:
        return agr_error_set(
            trouble, AGR_MODEL_FAILED,
            "the solver failed: SUNDIALS can take no step from here; look for "
            "numbers that are far too large, or for tolerances that are too small");
    }
}

static bool is_crawling(core *self, double time)
{
    const agr_hybrid *settings = self->settings;
    double gap = settings->min_gap;
    if (settings->max_step > 0)
        gap = fmin(gap, settings->max_step / 2);
    return lengthen(&self->steps, time, gap) >=
           (settings->solver == AGR_STIFF ? MOST_STIFF_STEPS : MOST_STEPS);
}

bool course_extend(core *self)
{
    const agr_time last = agr_time_from(AGR_LAST_SECOND);
    while (self->known <= self->now && self->known < last) {
        solver_result result = solver_step(self->solver);
        if (result != SOLVER_OK)
            return blame_solver(self, result);
        double end = solver_span(self->solver)->end;
        if (is_crawling(self, end))
            return blame_crawling(self);
        agr_time length = agr_time_from(end);
        length -= length < AGR_NEVER && agr_seconds(length) > end;
        self->known = length < last - self->origin ? self->origin + length : last;
    }
    return true;
}
