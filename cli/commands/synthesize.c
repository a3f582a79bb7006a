/* agrsim synthesize: derives a supervisory controller for a plant of automata. */
#include <jansson.h>
#include <string.h>

#include "agents/supervisor/synthesis.h"
#include "cli/options.h"
#include "cli/terminal.h"

enum {
    MOST_LINES = 40, /* of a path or a controller, in the account for people */
    DEFAULT_TURNS = 3,
    MOST_STATES = 1000000000,
};

static const stay *path_state(const synthesis *result, size_t place)
{
    const diagram *d = &result->diagram;
    return diagram_at(d, d->states.at[result->path.states.at[place]]);
}

static label duty_label(const synthesis *result, const duty *d)
{
    label words = {"let the plant play a round"};
    if (d->type == AWAIT)
        snprintf(words.text, sizeof words.text, "await %s?%s", result->plant.outputs[d->event.port],
                 d->event.text);
    else if (d->type == SEND)
        snprintf(words.text, sizeof words.text, "send %s!%s", result->plant.inputs[d->event.port],
                 d->event.text);
    return words;
}

/* Begins a line of a list that ends in a cycle. Returns false once the list is too long. */
static bool begin_line(size_t place, size_t loop, size_t count)
{
    if (place == MOST_LINES)
        printf("  and %zu more; --json lists them all\n", count - place);
    else
        printf("  %-8s", place == loop ? "cycle" : place == 0 ? "lead-in" : "");
    return place < MOST_LINES;
}

static void print_controller(const synthesis *result)
{
    const inverse *plan = &result->inverse;
    size_t count = plan->duties.count;
    printf("\nController: %zu state%s, verified in the closed loop\n", result->controller->count,
           result->controller->count == 1 ? "" : "s");
    for (size_t i = 0; i < count && begin_line(i, plan->loop, count); i++) {
        const automaton_state *state = &result->controller->states[i];
        print_safe(stdout, "%s", duty_label(result, &plan->duties.at[i]).text);
        if (state->move.diagnosis && plan->duties.at[i].expected == 0)
            printf(", at once");
        else if (state->move.diagnosis)
            printf(", in %s to %s s", agr_format_time(state->inputs[0].from).text,
                   agr_format_time(state->after).text);
        putchar('\n');
    }
    if (plan->loop == count)
        puts(count ? "  and then leave the plant alone" : "  leave the plant alone");
    if (strcmp(result->controller->names[result->controller->count - 1], HALTED) != 0)
        return;
    printf("  after a diagnosis: ");
    for (size_t i = 0; i < result->objectives.on_fault_count; i++)
        print_safe(stdout, "%s, ",
                   duty_label(result, &(duty){SEND, result->objectives.on_fault[i], 0}).text);
    puts("halt");
}

static void print_account(const synthesis *result)
{
    const desired_path *path = &result->path;
    print_safe(stdout, "%s: %s%zu global states of (", result->plant.name,
               result->diagram.is_cut_short ? "at least " : "", result->diagram.states.count);
    for (size_t m = 0; m < result->plant.count; m++)
        print_safe(stdout, "%s%s", m ? ", " : "", result->plant.members[m].name);
    printf(")\nControllability: %s\n", controllability_name(path->class));
    if (path->states.count > 0)
        puts("\nDesired path");
    for (size_t i = 0; i < path->states.count && begin_line(i, path->loop, path->states.count); i++)
        print_safe(stdout, "%s\n", state_label(&result->plant, path_state(result, i)).text);
    if (result->controller)
        print_controller(result);
    else
        print_safe(stdout, "\nNo controller: %s.\n", path->why.text);
}

/* jansson takes NULL for a list or an item, and then fails; `ok` remembers that. */
static void append(json_t *list, json_t *item, bool *ok)
{
    *ok &= json_array_append_new(list, item) == 0;
}

static json_t *path_json(const synthesis *result, size_t from, size_t to, bool *ok)
{
    json_t *states = json_array();
    for (size_t place = from; place < to; place++) {
        const stay *now = path_state(result, place);
        json_t *names = json_array();
        for (size_t m = 0; m < result->plant.count; m++)
            append(names, json_string(result->plant.members[m].table->names[now[m].state]), ok);
        append(states, names, ok);
    }
    return states;
}

/* A label that was cut short may end inside a character. */
static json_t *text_json(const char *text)
{
    json_t *whole = json_string(text);
    if (whole)
        return whole;
    char plain[AGR_ERROR_SIZE] = "";
    for (size_t i = 0; text[i] && i + 1 < sizeof plain; i++)
        plain[i] = (char)(text[i] & 0x80 ? '?' : text[i]);
    return json_string(plain);
}

static bool print_json(const synthesis *result, agr_error *error)
{
    const desired_path *path = &result->path;
    bool ok = true;
    json_t *agents = json_array(), *duties = json_array();
    for (size_t m = 0; m < result->plant.count; m++)
        append(agents, json_string(result->plant.members[m].name), &ok);
    for (size_t i = 0; result->controller && i < result->inverse.duties.count; i++)
        append(duties, text_json(duty_label(result, &result->inverse.duties.at[i]).text), &ok);
    json_t *all = json_pack(
        "{ss so sI so so so so sI}", "controllability", controllability_name(path->class), "cycle",
        path_json(result, path->loop, path->states.count, &ok), "controller_states",
        (json_int_t)(result->controller ? result->controller->count : 0), "why",
        text_json(path->why.text), "lead_in", path_json(result, 0, path->loop, &ok), "controller",
        duties, "agents", agents, "global_states", (json_int_t)result->diagram.states.count);
    if (all && ok) {
        json_dumpf(all, stdout, 0);
        putchar('\n');
    }
    json_decref(all);
    return (all && ok) || agr_error_no_memory(error);
}

/* The plant's own short names, or else one for each agent. */
static const state_signal *signals_of(invocation *self, const synthesis *result, agr_sim *sim,
                                      const char *const *names)
{
    size_t own = word_count(names), count = own ? own : result->closed_loop.count;
    state_signal *signals = agr_arena_array(self->arena, count + 1, sizeof *signals);
    if (!signals)
        agr_error_no_memory(&self->error);
    for (size_t i = 0; signals && i < count; i++) {
        const agr_signal *signal = own ? agr_sim_find_signal(sim, names[i], &self->error) : NULL;
        if (own && !signal)
            return NULL;
        signals[i].member =
            own ? agr_name(agr_signal_agent(signal)) : result->closed_loop.members[i].name;
        signals[i].name = own ? names[i] : signals[i].member;
    }
    return signals;
}

static bool write_closed_loop(invocation *self, const synthesis *result, agr_sim *sim,
                              const agr_outline *outline)
{
    double lead_in_s, cycle_s;
    synthesis_times(result, &lead_in_s, &cycle_s);
    double turns_s = fmin(fmax(lead_in_s + DEFAULT_TURNS * cycle_s, 1), AGR_LAST_SECOND);
    agr_time until = outline->until == AGR_NEVER ? agr_time_from(turns_s) : outline->until;
    const state_signal *signals = signals_of(self, result, sim, outline->signals);
    FILE *stream = signals ? open_output(self, given(self, "output")) : NULL;
    if (stream)
        synthesis_write_plant(result, until, signals, stream);
    return stream != NULL;
}

static bool report(invocation *self, const synthesis *result)
{
    self->status = result->controller ? EXIT_DONE : EXIT_NOT_PASSED;
    if (result->controller && given(self, "window") && result->objectives.on_fault_count == 0)
        warn(
            "the objectives have no 'on_fault', so after a diagnosis the controller sends nothing");
    if (given(self, "json"))
        return print_json(result, &self->error);
    if (!given(self, "dot") && !self->quiet)
        print_account(result);
    else if (!result->controller)
        warn("no controller: %s", result->path.why.text);
    return !given(self, "dot") || synthesis_write_dot(result, stdout, &self->error);
}

static bool read_options(invocation *self, synthesis_request *request)
{
    if (!!given(self, "json") + !!given(self, "dot") + self->quiet > 1)
        return bad_usage(self, "only one of --json, --dot and --output - can have standard output");
    const char *window = given(self, "window");
    double percent = 0;
    if (window && (!agr_parse_quantity(window, "%", &percent, NULL) || percent <= 0 ||
                   percent > 100 || (percent <= 1 && !strchr(window, '%'))))
        return bad_usage(self, "--window %s: give a share above 0 and up to 100%%, such as 20%%",
                         window);
    request->window = percent / 100;
    uint64_t limit = DEFAULT_MAX_STATES;
    bool ok = given_count(self, "max-states", 1, MOST_STATES, &limit);
    request->max_states = limit;
    return ok;
}

static bool derive(invocation *self, const agr_plant *plant, synthesis_request *request)
{
    size_t count;
    agr_plant_sources(plant, &count);
    const agr_node **files = agr_arena_array(self->arena, count + 1, sizeof *files);
    const char *const *settings = given_all(self, "set");
    if (!files || !settings)
        return agr_error_no_memory(&self->error);
    for (size_t i = 0; i < count; i++)
        files[i] = agr_plant_tree(plant, i);
    agr_outline outline;
    agr_sim *sim =
        agr_plant_build(plant, &(agr_sim_options){.catalog = self->catalog, .threads = 1}, settings,
                        &outline, &self->error);
    if (!sim)
        return false;
    request->sim = sim;
    request->files = files;
    request->objectives = agr_plant_get(plant, "objectives");
    synthesis result;
    bool ok = synthesize(&result, request, &self->error) &&
              (!result.controller || !given(self, "output") ||
               write_closed_loop(self, &result, sim, &outline)) &&
              report(self, &result);
    synthesis_free(&result);
    agr_sim_destroy(&sim);
    return ok;
}

static bool synthesize_main(invocation *self)
{
    synthesis_request request = {0};
    agr_plant *plant =
        read_options(self, &request) ? agr_plant_load(operand(self, 0), &self->error) : NULL;
    bool ok = plant && derive(self, plant, &request);
    agr_plant_destroy(&plant);
    return ok;
}

const command synthesize_command = {
    .name = "synthesize",
    .operands = "FILE",
    .summary = "derive a supervisory controller for a plant of automata",
    .description =
        "Composes the plant's automata, finds a path that meets the file's objectives or checks "
        "the one that it gives, and says how well that path can be controlled. For a very strongly "
        "controllable path it derives the controller, and verifies it in the closed loop. The exit "
        "status is 0 if there is a controller, and 1 if there is none.",
    .examples = AGR_WORDS("agrsim synthesize tank.yaml",
                          "agrsim synthesize tank.yaml --window 20% --output closed.yaml",
                          "agrsim synthesize tank.yaml --dot | dot -Tsvg >tank.svg"),
    .options = OPTIONS(
        {.name = "output",
         .value = "FILE",
         .help = "write the plant and its controller as a plant file",
         .file = WRITES_FILE},
        {.name = "window",
         .value = "PERCENT",
         .help = "diagnose a signal that is this much earlier or later than the model predicts"},
        {.name = "json", .help = "print the result as JSON"},
        {.name = "dot", .help = "print the global state diagram for Graphviz"},
        {.name = "max-states",
         .value = "N",
         .help = "refuse a plant with more global states; default: a million"}),
    .groups = GROUPS(PLANT_OPTIONS),
    .main = synthesize_main,
};
