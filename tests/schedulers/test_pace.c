/* Pacing, against a clock that the test controls. */
#include "tests/support/stage.h"

typedef struct {
    stage *stage;
    double now, lateness; /* each sleep is this much too long */
    double pause_at, longest_sleep;
} dial;

static double read_dial(void *data)
{
    return ((const dial *)data)->now;
}

static void turn_dial(void *data, double when)
{
    dial *d = data;
    d->longest_sleep = fmax(d->longest_sleep, when - d->now);
    d->now = fmin(when + d->lateness, d->pause_at);
    if (d->now == d->pause_at)
        agr_sim_pause(d->stage->sim);
}

static void pace(stage *s, dial *d, double period, double speed)
{
    d->stage = s;
    stage_reset(s, (agr_sim_options){.threads = 1, .wall_clock = {read_dial, turn_dial, d}});
    stage_cast(s, "A", NULL, NULL, (actor){.first = period, .period = period});
    agr_sim_set_speed(s->sim, speed);
}

static double clock_of(const stage *s)
{
    return agr_seconds(agr_sim_now(s->sim));
}

static void change_of_pace_neither_sprints_nor_stalls(void **state)
{
    stage *s = *state;
    dial d = {.now = 100, .pause_at = 105};
    pace(s, &d, 0.3, 1);
    stage_run(s, 1000);
    assert_near(clock_of(s), 5, 1e-6);
    agr_sim_set_speed(s->sim, 2);
    d.pause_at = 110;
    d.longest_sleep = 0;
    stage_run(s, 1000);
    assert_near(clock_of(s), 15, 1e-6);
    assert_near(d.longest_sleep, 0.15, 1e-6);
}

static void lag_does_not_grow_in_a_long_run(void **state)
{
    stage *s = *state;
    dial d = {.lateness = 0.003, .pause_at = INFINITY};
    pace(s, &d, 0.1, 10);
    for (int minute = 1; minute <= 60; minute++)
        stage_run(s, 60 * minute);
    assert_near(d.now, 360, 0.0031);
}

static void long_stall_is_not_made_up_by_a_sprint(void **state)
{
    stage *s = *state;
    dial d = {.pause_at = INFINITY};
    pace(s, &d, 0.5, 1);
    stage_run(s, 2);
    d.now += 60;
    stage_run(s, 4);
    assert_near(d.now, 64, 1e-6);
}

static void slow_pace_waits_for_the_end_too(void **state)
{
    stage *s = *state;
    dial d = {.pause_at = INFINITY};
    pace(s, &d, 50, 0.01);
    stage_run(s, 3);
    assert_near(d.now, 300, 1e-6);
}

static void stop(agr_agent *self)
{
    agr_sim_stop(((actor *)agr_state(self))->stage->sim);
}

static void stop_ends_the_run_after_its_round(void **state)
{
    stage *s = *state;
    stage_cast(s, "A", NULL, NULL, (actor){.first = 1, .period = 1, .act = stop});
    assert_contains(stage_run_to_failure(s, 9, AGR_INTERRUPTED), "t = 1 s");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        stage_test(change_of_pace_neither_sprints_nor_stalls),
        stage_test(lag_does_not_grow_in_a_long_run),
        stage_test(long_stall_is_not_made_up_by_a_sprint),
        stage_test(slow_pace_waits_for_the_end_too),
        stage_test(stop_ends_the_run_after_its_round),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
