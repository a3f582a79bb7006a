/* The couplings and the schedulers of a plant file. */
#include <stdio.h>
#include <string.h>

#include "groups/structure.h"
#include "plant/builder.h"

/* Couplings */

typedef struct {
    char text[2 * LONGEST_NAME + 2]; /* "owner.port" */
} coupling_end;

static bool cut_end(coupling_end *end, const char *start, size_t length)
{
    for (; length && *start == ' '; length--)
        start++;
    while (length && start[length - 1] == ' ')
        length--;
    if (!length || length >= sizeof end->text)
        return false;
    *(char *)mempcpy(end->text, start, length) = '\0';
    return true;
}

static bool has_input(const builder *self, agr_role role, const char *port)
{
    const agr_agent *player;
    for (size_t i = 0; (player = agr_role_player(self->organisation, role, i)); i++)
        if (agr_field_find(agr_kind_of(player)->inputs, AGR_IS_PORT, port))
            return true;
    return !agr_role_player(self->organisation, role, 0);
}

/* It is a port of a group that is left out, or an input that only absent players would have. */
static bool leads_nowhere(const builder *self, agr_group group, coupling_end end,
                          agr_direction direction)
{
    char *dot = strrchr(end.text, '.');
    if (!dot)
        return false;
    *dot = '\0';
    return is_left_out(self, A_SUBGROUP, group, end.text) ||
           (direction == AGR_IN && is_left_out(self, A_PLAYER, group, end.text) &&
            !has_input(self, role_find(self->organisation, group, end.text), dot + 1));
}

static bool refuse_coupling(builder *self, const agr_node *item)
{
    agr_node_fail(item, self->error, "expected a coupling such as 'source.out -> sink.in'");
    return item->text && agr_error_append(self->error, ", but found '%.100s'", item->text);
}

/* "FROM -> TO", or "FROM -> TO, TO, TO". */
static bool couple(builder *self, agr_group group, const agr_node *item)
{
    const char *arrow = item->text ? strstr(item->text, "->") : NULL;
    const char *rest = arrow ? arrow + strlen("->") : NULL;
    coupling_end from, to;
    if (!arrow || strstr(rest, "->") || !cut_end(&from, item->text, (size_t)(arrow - item->text)))
        return refuse_coupling(self, item);
    do {
        size_t length = strcspn(rest, ",");
        if (!cut_end(&to, rest, length))
            return refuse_coupling(self, item);
        if (!leads_nowhere(self, group, from, AGR_OUT) && !leads_nowhere(self, group, to, AGR_IN) &&
            !agr_declare_coupling(self->organisation, group, from.text, to.text, self->error))
            return agr_node_blame(item, self->error);
        rest += length;
    } while (*rest++ == ',');
    return true;
}

bool couple_section(builder *self, const section *part)
{
    const agr_node *list =
        scope_expand(&self->scope, agr_node_get(part->node, "couplings"), self->error);
    if (!list || !expect_if_given(list, AGR_NODE_LIST, self->error))
        return false;
    EACH_ITEM (item, list)
        if (!couple(self, part->group, item))
            return false;
    return true;
}

/* Schedulers */

static bool is_path_left_out(const builder *self, const char *path)
{
    place reached = place_of(self->organisation, path);
    char name[LONGEST_NAME + 1];
    snprintf(name, sizeof name, "%.*s", (int)strcspn(reached.rest, "/"), reached.rest);
    return is_left_out(self, A_SUBGROUP, reached.group, name);
}

/* Those of the list that are not left out. */
static const char **read_groups(builder *self, const agr_node *list)
{
    const char **paths = word_list(list, self->arena, self->error);
    if (!paths)
        return NULL;
    size_t kept = 0;
    for (size_t i = 0; paths[i]; i++) {
        if (is_path_left_out(self, paths[i]))
            continue;
        if (!agr_find_group(self->organisation, paths[i], self->error)) {
            agr_node_blame(list->count ? &list->items[i] : list, self->error);
            return NULL;
        }
        paths[kept++] = paths[i];
    }
    paths[kept] = NULL;
    return paths;
}

static bool read_period(builder *self, const agr_node *map, agr_time *period)
{
    const agr_node *given = agr_node_get(map, "period");
    if (!given)
        return true;
    if (!agr_node_expect(given, AGR_NODE_TEXT, self->error))
        return false;
    if (!agr_parse_time(given->text, period, self->error)) {
        agr_error_prefix(self->error, "period: ");
        return agr_node_blame(given, self->error);
    }
    return *period > 0 || agr_node_fail(given, self->error, "a period must be at least 1 ns");
}

static bool add_activator(builder *self, const char *scheduler, const agr_node *item)
{
    const agr_field type = {.name = "type", .choices = AGR_WORDS("processing", "display")};
    agr_activator activator = {.name = item->key};
    const agr_node *groups = agr_node_get(item, "groups"), *role = agr_node_get(item, "role");
    const agr_node *given_type = agr_node_get(item, "type");
    double is_display = 0;
    if (!agr_node_expect_keys(item, AGR_WORDS("type", "groups", "role", "period"), self->error) ||
        !expect_if_given(role, AGR_NODE_TEXT, self->error) ||
        !expect_if_given(given_type, AGR_NODE_TEXT, self->error) ||
        !agr_node_require(item, "period", AGR_NODE_TEXT, self->error) ||
        !read_period(self, item, &activator.period))
        return false;
    if (given_type && !agr_field_parse(&type, given_type->text, &is_display, self->error))
        return agr_node_blame(given_type, self->error);
    activator.activation = is_display != 0 ? AGR_DISPLAY : AGR_PROCESSING;
    activator.role = role ? role->text : NULL;
    activator.groups = groups ? read_groups(self, groups) : NULL;
    if (groups && (!activator.groups || !*activator.groups))
        return activator.groups;
    return agr_sim_add_activator(self->sim, scheduler, &activator, self->error) ||
           agr_node_blame(item, self->error);
}

static bool add_scheduler(builder *self, const agr_node *item)
{
    const agr_node *list = agr_node_get(item, "groups");
    const agr_node *activators = agr_node_get(item, "activators");
    agr_time period = 0;
    if (!agr_node_expect_keys(item, AGR_WORDS("groups", "period", "activators"), self->error) ||
        !expect_if_given(activators, AGR_NODE_MAP, self->error) ||
        !read_period(self, item, &period))
        return false;
    const char *const *whole = AGR_WORDS(agr_group_name(self->organisation, AGR_PLANT));
    const char *const *groups = list ? read_groups(self, list) : whole;
    if (!groups || !*groups) /* with nothing to own, it is left out too */
        return groups;
    if (!agr_sim_add_scheduler(self->sim, item->key, groups, period, self->error))
        return agr_node_blame(item, self->error);
    EACH_ITEM (activator, activators)
        if (!add_activator(self, item->key, activator))
            return false;
    return true;
}

static bool is_redefined(const agr_plant *plant, size_t layer, const char *name)
{
    while (layer-- > 0)
        if (agr_node_get(agr_node_get(plant->trees.at[layer], "schedulers"), name))
            return true;
    return false;
}

bool add_schedulers(builder *self)
{
    const agr_plant *plant = self->plant;
    for (size_t layer = plant->trees.count; layer-- > 0;) {
        const agr_node *map = scope_expand(
            &self->scope, agr_node_get(plant->trees.at[layer], "schedulers"), self->error);
        if (!map || !expect_if_given(map, AGR_NODE_MAP, self->error))
            return false;
        EACH_ITEM (item, map)
            if (!is_redefined(plant, layer, item->key) && !add_scheduler(self, item))
                return false;
    }
    return true;
}
