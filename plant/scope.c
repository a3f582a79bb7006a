#include "plant/scope.h"

#include <string.h>

#include "kernel/expression_token.h"
#include "kernel/numeral.h"

enum { MOST_WORDS = 100 }; /* in one condition */

static bool refuse_name(const scope *self, const char *name, agr_error *error)
{
    agr_nearest nearest = {.wrong = name};
    declarations_offer(self->declared, &nearest);
    return agr_error_unknown(error, "plant parameter", &nearest);
}

static const char *look_up(void *data, const char *name, bool alone, agr_error *error)
{
    const scope *self = data;
    ptrdiff_t place = declarations_find(self->declared, name);
    if (place < 0) {
        refuse_name(self, name, error);
        return NULL;
    }
    const binding *bound = &self->bindings[place];
    if (!bound->alone)
        agr_error_set(error, AGR_BAD_INPUT, "'$%s' is used before it is declared", name);
    return alone ? bound->alone : bound->within;
}

const agr_node *scope_expand(scope *self, const agr_node *node, agr_error *error)
{
    static const agr_node NOTHING = {.text = ""};
    agr_node result;
    if (!node)
        return &NOTHING;
    if (!substitute(&self->substitution, node, &result, error))
        return NULL;
    if (result.text == node->text && result.items == node->items)
        return node;
    const agr_node *copy = agr_arena_copy(self->substitution.arena, &result, sizeof result);
    if (!copy)
        agr_error_no_memory(error);
    return copy;
}

/* Values */

static bool is_time(const char *text)
{
    double seconds;
    return agr_parse_quantity(text, "s", &seconds, NULL);
}

/* A time in seconds, a number without its unit, or else NaN. */
static double number_in(const char *text)
{
    double number;
    if (agr_parse_quantity(text, "s", &number, NULL))
        return number;
    const char *digits = text + (*text == '-' || *text == '+');
    const char *unit = digits + numeral_read(digits, &number);
    bool has_unit = unit > digits && (*unit == '%' || (*unit == ' ' && !strpbrk(unit, "+*(,")));
    return has_unit && agr_parse_quantity(text, unit + (*unit == ' '), &number, NULL) ? number
                                                                                      : NAN;
}

/* A parameter with no declaration but its default takes any text; its users judge it. */
static bool bind_plain(binding *self, const agr_plant_parameter *parameter, const char *text,
                       agr_arena *arena, agr_error *error)
{
    bool is_switch = agr_find_word(AGR_WORDS("yes", "no", "true", "false"), parameter->value) >= 0;
    self->alone = self->within = text;
    self->number = truth_of(text) >= 0 ? truth_of(text) : number_in(text);
    if (is_switch && self->number != 0 && self->number != 1)
        return agr_error_set(error, AGR_BAD_INPUT, "%s takes yes or no, not '%.60s'",
                             parameter->field.name, text);
    if (isnan(self->number) || truth_of(text) >= 0 ||
        agr_parse_quantity(text, "", &(double){0}, NULL))
        return true;
    self->within = agr_arena_text(arena, agr_format_number(self->number).text);
    return self->within || agr_error_no_memory(error);
}

static bool bind_list(binding *self, const agr_field *field, const char *text, agr_arena *arena,
                      agr_error *error)
{
    *self = (binding){.alone = text, .within = text, .number = NAN, .set_by = self->set_by};
    char *rest = agr_arena_text(arena, text);
    if (!rest)
        return agr_error_no_memory(error);
    for (const char *item; *text && (item = strsep(&rest, ","));)
        if (!agr_field_parse(field, item + strspn(item, " "), &(double){0}, error))
            return false;
    return true;
}

static bool bind_typed(binding *self, const agr_field *field, const char *text, agr_arena *arena,
                       agr_error *error)
{
    if (field->form == AGR_AS_LIST)
        return bind_list(self, field, text, arena, error);
    if (!agr_field_parse(field, text, &self->number, error))
        return false;
    if (field->choices) {
        self->alone = self->within = agr_field_word(field, self->number);
        return true;
    }
    /* Only a time keeps its unit, since only a time can be converted where it is used. */
    agr_digits digits = agr_format_number(self->number);
    const char *with_unit = agr_arena_format(arena, "%s %s", digits.text, field->unit);
    self->within = agr_arena_text(arena, digits.text);
    if (!with_unit || !self->within)
        return agr_error_no_memory(error);
    bool converts = *field->unit && strcmp(field->unit, "s") != 0 && is_time(with_unit);
    self->alone = converts ? with_unit : self->within;
    return true;
}

static bool bind(scope *self, size_t place, agr_error *error)
{
    const agr_plant_parameter *parameter = &self->declared->all.at[place];
    const declaration *origin = &self->declared->origins.at[place];
    binding *bound = &self->bindings[place];
    agr_node value = {
        .text = parameter->value, .file = origin->node->file, .line = origin->node->line};
    if (bound->set_by)
        value.text = bound->set_by->value;
    else if (!substitute(&self->substitution, &value, &value, error))
        return false;
    agr_arena *arena = self->substitution.arena;
    if (origin->typed ? bind_typed(bound, &parameter->field, value.text, arena, error)
                      : bind_plain(bound, parameter, value.text, arena, error))
        return true;
    return bound->set_by ? setting_blame(bound->set_by, error) : agr_node_blame(&value, error);
}

bool scope_init(scope *self, const declarations *declared, setting_list *settings, agr_arena *arena,
                agr_error *error)
{
    *self = (scope){.declared = declared,
                    .bindings = agr_arena_array(arena, declared->all.count + 1, sizeof(binding)),
                    .substitution = {.look_up = look_up, .data = self, .arena = arena}};
    if (!self->bindings)
        return agr_error_no_memory(error);
    VECTOR_EACH (given, settings) {
        ptrdiff_t place = given->agent ? -1 : declarations_find(declared, given->name);
        given->taken = place >= 0;
        if (given->taken)
            self->bindings[place].set_by = given;
    }
    for (size_t place = 0; place < declared->all.count; place++)
        if (!bind(self, place, error))
            return false;
    return true;
}

/* Conditions. A word that is no declared choice has no number, so each condition numbers the words
 * that it meets: `mode == fast` then works whatever `mode` has been set to. */

typedef struct {
    const scope *scope;
    const char *words[MOST_WORDS + 1];
    size_t word_count;
    double values[MOST_WORDS];
    size_t value_count;
} condition;

static int number_word(condition *self, const char *word)
{
    if (agr_find_word(self->words, word) < 0 && self->word_count < MOST_WORDS)
        self->words[self->word_count++] = word;
    return agr_find_word(self->words, word);
}

static bool number_words(condition *self, const char *text, agr_arena *arena)
{
    for (token next = token_first(text); next.type != TOKEN_END; next = token_after(next)) {
        int quotes = next.type == TOKEN_QUOTED;
        if (next.type != TOKEN_NAME && !quotes)
            continue;
        const char *word =
            agr_arena_format(arena, "%.*s", (int)next.length - 2 * quotes, next.text + quotes);
        if (!word)
            return false;
        if (quotes || declarations_find(self->scope->declared, word) < 0)
            number_word(self, word);
    }
    return true;
}

static bool resolve_word(condition *self, size_t place, agr_operand *operand, double *value,
                         agr_error *error)
{
    const agr_plant_parameter *parameter = &self->scope->declared->all.at[place];
    const char *word = self->scope->bindings[place].alone;
    if (!isnan(number_in(parameter->value)))
        return agr_error_set(error, AGR_BAD_INPUT, "%s is '%.60s', but a number is needed",
                             parameter->field.name, word);
    operand->choices = self->words;
    *value = number_word(self, word);
    return true;
}

static bool resolve(void *data, const char *name, agr_operand *operand, agr_error *error)
{
    condition *self = data;
    ptrdiff_t place = declarations_find(self->scope->declared, name);
    if (place < 0 && truth_of(name) < 0)
        return refuse_name(self->scope, name, error);
    if (self->value_count == MOST_WORDS || self->word_count == MOST_WORDS)
        return agr_error_set(error, AGR_BAD_INPUT, "a condition may hold at most %d names",
                             MOST_WORDS);
    operand->slot = self->value_count++;
    double *value = &self->values[operand->slot];
    *value = place < 0 ? truth_of(name) : self->scope->bindings[place].number;
    if (place >= 0)
        operand->choices = self->scope->declared->all.at[place].field.choices;
    return !isnan(*value) || resolve_word(self, (size_t)place, operand, value, error);
}

bool scope_admits(scope *self, const agr_node *entry, bool *holds, agr_error *error)
{
    const agr_node *test = agr_node_get(entry, "if");
    *holds = true;
    if (!test)
        return true;
    test = scope_expand(self, test, error);
    if (!test || !agr_node_expect(test, AGR_NODE_TEXT, error))
        return false;
    condition known = {.scope = self};
    if (!number_words(&known, test->text, self->substitution.arena))
        return agr_error_no_memory(error);
    agr_expression *expression = agr_expression_new(test->text, resolve, &known, error);
    if (!expression) {
        agr_error_prefix(error, "if: ");
        return agr_node_blame(test, error);
    }
    double result = agr_expression_evaluate(expression, known.values);
    agr_expression_destroy(&expression);
    *holds = result != 0;
    return !isnan(result) || agr_node_fail(test, error, "if: the result is not a number");
}
