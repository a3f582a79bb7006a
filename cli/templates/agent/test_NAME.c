/* Drives the agent alone, through the harness of <agr.h>. */
#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>

#include <agr.h>
#include <cmocka.h>

static int launch(void **state)
{
    agr_error error;
    agr_harness_options options = {
        .plugin = "@NAME@.so", .kind_name = "@NAME@", .settings = AGR_WORDS("band", "4 %")};
    *state = agr_harness_new(&options, &error);
    if (!*state)
        fail_msg("%s", error.text);
    return 0;
}

static int destroy(void **state)
{
    agr_harness *harness = *state;
    agr_harness_destroy(&harness);
    return 0;
}

static void give_level(agr_harness *harness, double level)
{
    if (!agr_harness_send(harness, "level", level) || !agr_harness_wait(harness, 1))
        fail_msg("%s", agr_harness_error(harness));
}

static void a_level_that_strays_raises_one_alarm(void **state)
{
    give_level(*state, 53);
    assert_int_equal(agr_harness_count(*state, AGR_EVENT_ALARM, "level_strays"), 0);
    give_level(*state, 55);
    give_level(*state, 56);
    assert_int_equal(agr_harness_count(*state, AGR_EVENT_ALARM, "level_strays"), 1);
}

static void the_alarm_clears_and_the_worst_is_kept(void **state)
{
    give_level(*state, 43);
    give_level(*state, 50);
    assert_int_equal(agr_harness_count(*state, AGR_EVENT_CLEAR, "level_strays"), 1);
    assert_true(agr_harness_read(*state, "worst") == 7);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test_setup_teardown(a_level_that_strays_raises_one_alarm, launch, destroy),
        cmocka_unit_test_setup_teardown(the_alarm_clears_and_the_worst_is_kept, launch, destroy),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
