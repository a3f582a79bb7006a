/* Sending along routes, and reporting to the world outside. */
#include <stdio.h>
#include <string.h>

#include "groups/office.h"

bool sendable(agr_agent *sender, agr_value value)
{
    agr_error error;
    if (value_check(value, &error))
        return true;
    agr_fail(sender, "%s", error.text);
    return false;
}

static const target *targets_of(const outlet *o)
{
    return o->count > 1 ? o->many : &o->one;
}

/* The outlet with its routes found, or NULL after failing the agent. */
static outlet *open_outlet(agr_agent *self, int output)
{
    if ((unsigned)output >= self->breed->output_count) {
        agr_fail(self, "it emits on output number %d, but its kind has %u outputs", output,
                 self->breed->output_count);
        return NULL;
    }
    office *o = office_of(self);
    outlet *found = outlet_of(self, (unsigned)output);
    agr_error error;
    if (found->count != STALE ||
        routes_find(o->organisation, &o->scratch, self, (unsigned)output, &error))
        return found;
    desk_fail(&o->desk, self, &error);
    return NULL;
}

void agr_emit_value(agr_agent *self, int output, agr_value value)
{
    visit v = visit_begin(self);
    if (v.refused)
        return;
    outlet *o = sendable(self, value) ? open_outlet(self, output) : NULL;
    if (o) {
        if (value.type == AGR_NUMBER)
            o->last = value.number;
        envelope e = {.from = self->rank, .output = (uint16_t)output};
        for (uint32_t i = 0; i < o->count; i++)
            desk_post(self->desk, e, targets_of(o)[i], value);
        const char *port = self->breed->kind.outputs[output].name;
        if (office_of(self)->journalling)
            office_note(office_of(self), self,
                        &(agr_deed){.verb = AGR_DO_EMIT, .name = port, .value = value});
    }
    visit_end(v, AGR_OK);
}

/* agr_emit_value for the case that decides a run's speed: a number, by a synchronous agent, along
 * routes that are known. */
void agr_emit(agr_agent *self, int output, double number)
{
    desk *d = self->desk;
    outlet *o =
        (unsigned)output < self->breed->output_count ? outlet_of(self, (unsigned)output) : NULL;
    if (__builtin_expect(!o || d->thread || o->count == STALE, false)) {
        agr_emit_value(self, output, agr_number_value(number));
        return;
    }
    o->last = number;
    const agr_time now = population_now(d->population);
    const agr_rank from = self->rank;
    const unsigned part = d->part;
    for (const target *to = targets_of(o), *end = to + o->count; to < end; to++) {
        agr_message *message = desk_claim(d, to->worker, sizeof *message);
        if (!message)
            return;
        *message = (agr_message){
            .post.to = to->rank,
            .time = now,
            .from = from,
            .input = to->input,
            .output = (uint16_t)output,
            .type = AGR_NUMBER,
            .part = part & 0x3u,
            .number = number,
        };
    }
}

void agr_emit_all(agr_agent *self)
{
    const breed *b = self->breed;
    for (int i = 0; i < (int)b->output_count; i++) {
        const agr_field *output = &b->kind.outputs[i];
        if (output->held && output->width > 1)
            agr_emit_value(self, i, agr_numbers_value(held_in(self, output), output->width));
        else if (output->held)
            agr_emit(self, i, *held_in(self, output));
    }
}

void agr_report(agr_agent *self, agr_event_type type, const char *name, const char *detail)
{
    enum { LONGEST = 2000 }; /* of a name, and of a detail */
    char bytes[2 * (LONGEST + 1)];
    size_t size = (size_t)sprintf(bytes, "%.*s", LONGEST, name) + 1;
    if (detail)
        size += (size_t)sprintf(bytes + size, "%.*s", LONGEST, detail) + 1;
    visit v = visit_begin(self);
    if (v.refused)
        return;
    desk_post(self->desk, (envelope){.from = self->rank, .output = AGR_NO_PORT},
              (target){OUTSIDE, (uint16_t)(REPORT + type), 0}, agr_bytes_value(bytes, size));
    office_note(office_of(self), self,
                &(agr_deed){.verb = AGR_DO_REPORT, .name = name, .text = detail, .number = type});
    visit_end(v, AGR_OK);
}
