/* Chooses a course through a graph, and names its weakest step. */
#include "agents/supervisor/path.h"

const char *controllability_name(controllability class)
{
    static const char *const NAMES[] = {"none", "weak", "strong", "very strong"};
    return NAMES[class];
}

void desired_path_free(desired_path *self)
{
    VECTOR_FREE(&self->states);
    VECTOR_FREE(&self->course.edges);
}

bool path_find_course(desired_path *self, const graph *g, lasso_demands demands)
{
    static const lasso_demands BEST_FIRST[] = {
        {.barred = WINDOWED | UNSEEN, .takes_time = true},
        {.barred = WINDOWED, .takes_time = true},
        {.takes_time = true},
        {.barred = WINDOWED},
        {.barred = 0},
    };
    unsigned always_barred = demands.barred;
    for (size_t i = 0; i < COUNT_OF(BEST_FIRST) && self->course.edges.count == 0; i++) {
        demands.barred = always_barred | BEST_FIRST[i].barred;
        demands.takes_time = BEST_FIRST[i].takes_time;
        if (!lasso_find(&self->course, g, &demands))
            return false;
    }
    return true;
}

static void explain_command(desired_path *self, const diagram *d, const edge *step)
{
    const automaton_event *command = &d->plant->commands[step->command - 1];
    explain(self, "%s?%s", d->plant->inputs[command->port], command->text);
}

void path_blame_window(desired_path *self, const diagram *d, const edge *step)
{
    self->class = STRONG;
    explain(self, "the weakest step is from %s to %s: ", vertex_label(d, step->from).text,
            vertex_label(d, step->to).text);
    explain_command(self, d, step);
    explain(self, " must come at the right moment");
    const stay *now = diagram_at(d, step->from);
    for (size_t m = 0; m < d->plant->count; m++) {
        const member *owner = &d->plant->members[m];
        const automaton_state *state = state_of(d->plant, now, m);
        for (size_t i = 0; i < state->input_count; i++) {
            const automaton_input *input = &state->inputs[i];
            if (input->from == 0 && input->to == AGR_NEVER)
                continue;
            explain(self, ", as %s.%s takes %s?%s only from %s s", owner->name,
                    owner->table->names[now[m].state], owner->table->inputs[input->event.port],
                    input->event.text, agr_format_time(input->from).text);
            if (input->to != AGR_NEVER)
                explain(self, " to %s s", agr_format_time(input->to).text);
        }
    }
    explain(self, "; only a very strongly controllable path has an inverse, so add a sensor that "
                  "tells of that moment");
}

/* The command at `place` follows a round that took time, with no output since. */
static void blame_silence(desired_path *self, const diagram *d, size_t place)
{
    const lasso *course = &self->course;
    const edge *steps = course->edges.at;
    size_t silent = place;
    while (!(steps[silent].marks & TAKES_TIME))
        silent = silent > 0 ? silent - 1 : course->edges.count - 1;
    explain(self, "the path has no inverse: the transition from %s to %s is silent",
            vertex_label(d, steps[silent].from).text, vertex_label(d, steps[silent].to).text);
    explain(self, ", but the controller must notice it in order to give ");
    explain_command(self, d, &steps[place]);
    explain(self, "; give it an output that is coupled to an output of the plant");
}

static void blame_haste(desired_path *self, const diagram *d)
{
    const lasso *course = &self->course;
    explain(self, "the path has no inverse: the controller has nothing to wait for, so it would "
                  "make a zero-time cycle: ");
    for (size_t i = course->loop; i < course->edges.count; i++)
        explain(self, "%s -> ", vertex_label(d, course->edges.at[i].from).text);
    explain(self, "%s", vertex_label(d, course->edges.at[course->loop].from).text);
}

/* The place of the first edge from `place` on that has the mark, or else their count. */
static size_t first_marked(const lasso *course, size_t place, unsigned mark)
{
    while (place < course->edges.count && !(course->edges.at[place].marks & mark))
        place++;
    return place;
}

bool path_judge_course(desired_path *self, const diagram *d)
{
    const lasso *course = &self->course;
    size_t count = course->edges.count;
    size_t windowed = first_marked(course, 0, WINDOWED), unseen = first_marked(course, 0, UNSEEN);
    self->class = VERY_STRONG;
    if (windowed < count)
        path_blame_window(self, d, &course->edges.at[windowed]);
    else if (unseen < count)
        blame_silence(self, d, unseen);
    else if (first_marked(course, course->loop, TAKES_TIME) == count)
        blame_haste(self, d);

    if (self->states.count > 0) /* they were given */
        return true;
    self->loop = course->loop;
    VECTOR_EACH (step, &course->edges)
        if (!VECTOR_PUSH(&self->states, d->vertices.at[step->from].state))
            return false;
    return true;
}
