/* What it costs to count all traffic of the steam generator. */
#include "tests/bench/measure.h"

static const agr_time LENGTH = AGR_SECOND * 8 * 3600;

static double play(const void *is_watched)
{
    agr_error error;
    agr_run *run = agr_run_new(&(agr_run_options){.plant = "steam-generator"}, &error);
    must(run && agr_run_plan(run, 60 * AGR_SECOND, "load=90", NULL, &error) &&
             agr_run_start(run, &error),
         &error);
    agr_monitor *monitor =
        is_watched ? agr_monitor_new(agr_run_sim(run), &(agr_monitor_options){0}, &error) : NULL;
    must(monitor || !is_watched, &error);
    double began_s = agr_wall_seconds();
    must(agr_run_advance(run, LENGTH, &error), &error);
    double spent_s = agr_wall_seconds() - began_s;
    agr_monitor_destroy(&monitor);
    agr_run_destroy(&run);
    return spent_s;
}

int main(void)
{
    contest result = measure_in_turn((job){play, &(bool){true}}, (job){play, NULL});
    print_row("steam generator, counting all traffic / not", result.ratio, AT_MOST, 1.25,
              "%.0f ms against %.0f ms", 1e3 * result.first, 1e3 * result.second);
    return 0;
}
