/* What it costs to count all traffic of the steam generator. The difference is smaller than a
 * machine's moods, so two runs go side by side in many short stretches. */
#include "tests/bench/measure.h"

enum { STRETCHES = 201 };
static const agr_time STRETCH = AGR_SECOND * 600;

static agr_run *start(void)
{
    agr_error error;
    agr_run *run = agr_run_new(&(agr_run_options){.plant = "steam-generator"}, &error);
    must(run && agr_run_plan(run, 60 * AGR_SECOND, "load=90", NULL, &error) &&
             agr_run_start(run, &error),
         &error);
    return run;
}

static double play_stretch(agr_run *run)
{
    agr_error error;
    double began_s = agr_wall_seconds();
    must(agr_run_advance(run, agr_run_now(run) + STRETCH, &error), &error);
    return agr_wall_seconds() - began_s;
}

int main(void)
{
    agr_error error;
    agr_run *watched = start(), *alone = start();
    agr_monitor *monitor = agr_monitor_new(agr_run_sim(watched), &(agr_monitor_options){0}, &error);
    must(monitor, &error);
    double ratios[STRETCHES], alone_s[STRETCHES];
    for (size_t i = 0; i < STRETCHES; i++) {
        alone_s[i] = play_stretch(alone);
        ratios[i] = play_stretch(watched) / alone_s[i];
    }
    print_row("steam generator, counting all traffic / not", median(ratios, STRETCHES), AT_MOST,
              1.25, "10 min take %.1f ms without", 1e3 * median(alone_s, STRETCHES));
    agr_monitor_destroy(&monitor);
    agr_run_destroy(&watched);
    agr_run_destroy(&alone);
    return 0;
}
