/* Agents that do not come back. .make/stuck.mk links them into a copy of the program. */
#include <agr.h>
#include <unistd.h>

typedef struct {
    char unused;
} waiter, sleeper, spinner;

static void wait_for_mail(agr_agent *self)
{
    const agr_message *message;
    while (agr_wait_next_message(self, INFINITY, &message) == AGR_OK)
        continue;
}

static void sleep_for_ever(agr_agent *self)
{
    (void)self;
    for (;;)
        pause();
}

static void hang(agr_agent *self, double elapsed)
{
    (void)elapsed;
    sleep_for_ever(self);
}

AGR_KIND(waiter, .live = wait_for_mail);
AGR_KIND(sleeper, .live = sleep_for_ever);
AGR_KIND(spinner, .external = hang, .inputs = AGR_FIELDS(AGR_PORT("in", "anything")));

agr_catalog *__real_agr_builtin_catalog(agr_error *error);

agr_catalog *__wrap_agr_builtin_catalog(agr_error *error)
{
    agr_catalog *catalog = __real_agr_builtin_catalog(error);
    if (catalog && !(agr_catalog_add(catalog, &waiter_kind, error) &&
                     agr_catalog_add(catalog, &sleeper_kind, error) &&
                     agr_catalog_add(catalog, &spinner_kind, error)))
        agr_catalog_destroy(&catalog);
    return catalog;
}
