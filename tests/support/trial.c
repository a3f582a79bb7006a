#include "tests/support/trial.h"

#include <stdio.h>

static void note(void *data, const agr_event *event)
{
    trial *self = data;
    size_t used = strlen(self->log);
    if (event->type == AGR_EVENT_ACTION)
        return;
    agr_digits number = agr_format_rounded(event->value.number, 10);
    const char *value = event->value.type == AGR_NUMBER ? number.text
                        : event->value.type == AGR_TEXT ? event->value.bytes
                                                        : "";
    snprintf(self->log + used, sizeof self->log - used, "%s %s%s%s; ",
             agr_format_rounded(agr_seconds(event->time), 8).text, event->name, *value ? "=" : "",
             value);
}

bool trial_open(trial *self, const char *plant, const char *const *settings)
{
    *self = (trial){0};
    self->plant = strchr(plant, ':')
                      ? agr_plant_new(&(agr_source){"plant.yaml", plant}, 1, &self->error)
                      : agr_plant_load(plant, &self->error);
    if (self->plant)
        self->sim = agr_plant_build(self->plant, &(agr_sim_options){.seed = 1, .threads = 1},
                                    settings, &self->outline, &self->error);
    return self->sim &&
           agr_sim_observe(self->sim, &(agr_observer){.data = self, .event = note}, &self->error);
}

void trial_begin(trial *self, const char *plant, const char *const *settings)
{
    assert_ok(trial_open(self, plant, settings), self->error);
}

void trial_end(trial *self)
{
    agr_sim_destroy(&self->sim);
    agr_plant_destroy(&self->plant);
}

void trial_run(trial *self, double until)
{
    assert_ok(agr_sim_run(self->sim, agr_time_from(until), &self->error), self->error);
}

void trial_act(trial *self, const char *action)
{
    assert_ok(agr_sim_act(self->sim, action, &self->error), self->error);
}

double trial_value(trial *self, const char *signal)
{
    const agr_signal *found = agr_sim_find_signal(self->sim, signal, &self->error);
    assert_ok(found, self->error);
    return agr_signal_value(found);
}

void assert_plant_fails(const char *plant, double until, const char *cause)
{
    trial t;
    assert_false(trial_open(&t, plant, NULL) && agr_sim_run(t.sim, agr_time_from(until), &t.error));
    assert_contains(t.error.text, cause);
    trial_end(&t);
}
