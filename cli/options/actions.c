/* When a run ends, and the actions that are planned for it. */
#include "cli/options/actions.h"

#include <string.h>

#include "cli/options.h"
#include "cli/terminal.h"
#include "plant/sheet.h"

bool parse_timed_action(invocation *self, const char *text, agr_time *time, const char **action)
{
    const char *colon = memrchr(text, ':', strcspn(text, "="));
    if (!colon || colon == text || colon[1] == '\0')
        return agr_error_set(&self->error, AGR_BAD_INPUT,
                             "--at %s: write TIME:ACTION, such as 60:load=100 or 7min:purge", text);
    const char *when = agr_arena_format(self->arena, "%.*s", (int)(colon - text), text);
    if (!when)
        return agr_error_no_memory(&self->error);
    *action = colon + 1 + strspn(colon + 1, " ");
    return agr_parse_time(when, time, &self->error) ||
           agr_error_prefix(&self->error, "--at %s: ", text);
}

static bool plan_arguments(invocation *self)
{
    const char *const *texts = given_all(self, "at");
    for (const char *const *text = texts; text && *text; text++) {
        agr_time time = 0, until = agr_run_until(self->run);
        const char *action = NULL, *origin = agr_arena_format(self->arena, "--at %s", *text);
        if (!parse_timed_action(self, *text, &time, &action) ||
            !agr_run_plan(self->run, time, action, origin, &self->error))
            return false;
        if (time > until)
            warn("--at %s will not happen: the run ends at %s s", *text,
                 agr_format_time(until).text);
    }
    return texts != NULL;
}

static bool plan_sheet(invocation *self, const char *path)
{
    agr_source source;
    agr_sheet sheet;
    if (!agr_source_read(&source, path, self->arena, &self->error) ||
        !agr_sheet_parse(&sheet, &source, agr_run_sim(self->run), self->arena, &self->error))
        return false;
    for (const agr_sheet_action *each = sheet.actions; each < sheet.actions + sheet.count; each++) {
        char origin[AGR_ERROR_SIZE];
        snprintf(origin, sizeof origin, "%s:%d", path, each->line);
        if (!agr_run_plan(self->run, each->time, each->action, origin, &self->error))
            return false;
    }
    return true;
}

bool plan_actions(invocation *self)
{
    const char *sheet = given(self, "input");
    return (!sheet || plan_sheet(self, sheet)) && plan_arguments(self);
}

static bool attach(invocation *self)
{
    agr_time until = 0;
    if (!given_time(self, "until", &until))
        return false;
    if (given(self, "until"))
        agr_run_set_until(self->run, until);
    return plan_actions(self);
}

const option_group action_options = {
    .title = COURSE_TITLE,
    .options = OPTIONS({"until", "TIME",
                        .help = "when to end, such as 90, 1.5h or 250ms; default: as the scenario "
                                "or the plant says"},
                       ACTION_OPTIONS),
    .attach = attach,
};
