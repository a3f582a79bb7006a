/* soak DAYS SEED: the steam generator under random commands and malfunctions, for days on end.
 * Fails if a bound or the water's balance breaks, or if memory grows after the first day. */
#include <stdio.h>
#include <stdlib.h>
#include <sys/resource.h>

#include "tests/plant/steam-generator/whim.h"

enum { HOUR = 3600, SHIFTS_A_DAY = 12, ALLOWED_GROWTH_KIB = 256 };
static const double ACTION_GAP = 30; /* s */

static long peak_kib(void)
{
    struct rusage usage;
    getrusage(RUSAGE_SELF, &usage);
    return usage.ru_maxrss;
}

/* Each shift is half an hour of abuse, and the time to bring the unit back. */
static bool soak(whim *w, long days, agr_error *error)
{
    long first_day_kib = 0;
    for (long day = 1; day <= days; day++) {
        for (int shift = 0; shift < SHIFTS_A_DAY; shift++)
            if (!whim_play(w, 0.5 * HOUR, ACTION_GAP, error) || !whim_recover(w, 1.5 * HOUR, error))
                return false;
        printf("day %ld: peak memory %ld KiB\n", day, peak_kib());
        if (day == 1)
            first_day_kib = peak_kib();
        if (peak_kib() - first_day_kib > ALLOWED_GROWTH_KIB)
            return agr_error_set(error, AGR_MODEL_FAILED, "memory has grown since the first day");
    }
    return true;
}

int main(int count, char **words)
{
    long days = count == 3 ? strtol(words[1], NULL, 10) : 0;
    if (days < 2) {
        fputs("usage: soak DAYS SEED, with at least 2 days\n", stderr);
        return 2;
    }
    setvbuf(stdout, NULL, _IOLBF, 0);
    agr_error error;
    agr_plant *plant = agr_plant_load("steam-generator", &error);
    agr_sim *sim = plant ? agr_plant_build(plant, NULL, NULL, NULL, &error) : NULL;
    whim *w = sim ? whim_new(sim, strtoull(words[2], NULL, 10), &error) : NULL;
    bool passed = w && soak(w, days, &error);
    if (w) {
        whim_tally tally = whim_end(&w);
        printf("%lu scans, %lu of them on line; %lu actions; water balanced within %.1e kg\n",
               tally.scans, tally.scans_on_line, tally.actions, tally.worst_imbalance);
    }
    puts(passed ? "PASS" : error.text);
    agr_sim_destroy(&sim);
    agr_plant_destroy(&plant);
    return passed ? 0 : 1;
}
