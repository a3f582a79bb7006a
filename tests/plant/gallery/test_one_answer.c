/* Every built-in plant has one answer, however it is played and looked at. */
#include "tests/support/program.h"
#include "tests/support/trial.h"

enum { MOST_ROUNDS = 2000, SAMPLES = 20, FINER = 7 };

/* As much of the plant's run as takes so many rounds, and a whole number of fine samples. */
static agr_time span_of(const char *plant)
{
    trial t;
    trial_begin(&t, plant, NULL);
    trial_run(&t, 0);
    agr_time span = t.outline.until == AGR_NEVER ? 3600 * AGR_SECOND : t.outline.until;
    while (agr_sim_next(t.sim) < span && agr_sim_stats(t.sim).rounds < MOST_ROUNDS)
        assert_ok(agr_sim_run(t.sim, agr_sim_next(t.sim), &t.error), t.error);
    if (agr_sim_next(t.sim) < span)
        span = agr_sim_now(t.sim);
    trial_end(&t);
    return span - span % ((agr_time)SAMPLES * FINER);
}

static void play(folder *f, const char *plant, const char *name, agr_time span, int samples,
                 int threads)
{
    assert_status(agrsim(f,
                         "run %s --until %s --every %s --threads %d --csv %s.csv --events "
                         "%s.events --trace %s.trace",
                         plant, agr_format_time(span).text, agr_format_time(span / samples).text,
                         threads, name, name, name),
                  0);
}

static void neither_threads_nor_sampling_change_a_byte(void **state)
{
    agr_builtin_name plant;
    size_t count = 0;
    for (; agr_builtin_plant(count, &plant); count++) {
        agr_time span = span_of(plant.text);
        print_message("%s, %s s\n", plant.text, agr_format_time(span).text);
        play(*state, plant.text, "one", span, SAMPLES, 1);
        play(*state, plant.text, "four", span, SAMPLES, 4);
        play(*state, plant.text, "fine", span, SAMPLES * FINER, 1);
        assert_status(shell(*state,
                            "set -e; exec >&2; test $(wc -l <one.csv) = %d\n"
                            "awk 'NR == 1 || (NR - 2) %% %d == 0' fine.csv | cmp - one.csv\n"
                            "cmp one.csv four.csv\n"
                            "for kind in events trace; do\n"
                            "    cmp one.$kind four.$kind; cmp one.$kind fine.$kind\n"
                            "done; rm one.* four.* fine.*",
                            SAMPLES + 2, FINER),
                      0);
    }
    assert_true(count > 0);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        folder_test(neither_threads_nor_sampling_change_a_byte),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
