/* An overview for Graphviz: groups as clusters, and one arrow for all links between two agents. */
#include <string.h>

#include "cli/monitor/views.h"
#include "kernel/to_json.h"

enum { PORTS_NAMED = 3, DEEPEST = 64 };

static void print_escaped(FILE *stream, const char *text)
{
    for (; *text; text++) {
        if (*text == '"' || *text == '\\')
            fputc('\\', stream);
        fputc((unsigned char)*text < ' ' ? ' ' : *text, stream);
    }
}

static void print_quoted(FILE *stream, const char *before, const char *text, const char *after)
{
    fprintf(stream, "%s\"", before);
    print_escaped(stream, text);
    fprintf(stream, "\"%s", after);
}

typedef struct {
    FILE *stream;
    json_t *drawn;   /* the agents that have a box, as keys */
    json_t *doubles; /* the agent that each further seat is of */
    size_t vacancies;
} drawing;

/* A node can lie in one cluster only, so an agent's further roles get dotted doubles. */
static void draw_seat(drawing *self, const char *role, const char *agent)
{
    bool is_double = agent && json_object_get(self->drawn, agent);
    if (!agent) {
        fprintf(self->stream, "    \"/vacant %zu\" [style=\"rounded,dashed\", ", self->vacancies++);
    } else if (is_double) {
        fprintf(self->stream, "    \"/double %zu\" [style=\"rounded,dotted\", ",
                json_array_size(self->doubles));
        append_to_json(&self->doubles, json_string(agent));
    } else {
        print_quoted(self->stream, "    ", agent, " [");
        put_in_json(&self->drawn, agent, json_true());
    }
    fputs("label=\"", self->stream);
    print_escaped(self->stream, agent ? agent : "(nobody)");
    if (!agent || strcmp(agent, role) != 0) {
        fputs("\\n", self->stream);
        print_escaped(self->stream, role);
    }
    fputs("\"];\n", self->stream);
}

static void draw_roles(drawing *self, json_t *roles)
{
    for (void *at = json_object_iter(roles); at; at = json_object_iter_next(roles, at)) {
        const json_t *player, *players = json_object_iter_value(at);
        if (!json_array_size(players))
            draw_seat(self, json_object_iter_key(at), NULL);
        EACH_ITEM (player, players)
            draw_seat(self, json_object_iter_key(at), json_string_value(player));
    }
}

static bool is_inside(const char *path, const char *outer)
{
    return strncmp(path, outer, strlen(outer)) == 0 && path[strlen(outer)] == '/';
}

static void draw_groups(drawing *self, const json_t *groups)
{
    const char *open[DEEPEST];
    size_t depth = 0;
    const json_t *group;
    EACH_ITEM (group, groups) {
        const char *path = text_in(group, "path");
        for (; depth == DEEPEST || (depth > 0 && !is_inside(path, open[depth - 1])); depth--)
            fputs("  }\n", self->stream);
        fprintf(self->stream, "  subgraph cluster_%zu {\n", group_index);
        print_quoted(self->stream, "    label=", path + (depth ? strlen(open[depth - 1]) + 1 : 0),
                     depth % 2 ? "; fillcolor=\"#e3ebf5\";\n" : "; fillcolor=\"#f8f9fb\";\n");
        open[depth++] = path;
        draw_roles(self, json_object_get(group, "roles"));
    }
    for (; depth > 0; depth--)
        fputs("  }\n", self->stream);
}

/* Lists of links, by the two agents that they join. */
static json_t *bundle(const json_t *traffic)
{
    json_t *link, *bundles = json_object();
    EACH_ITEM (link, traffic) {
        char key[2 * sizeof(phrase)];
        snprintf(key, sizeof key, "%s\n%s", text_in(link, "from"), text_in(link, "to"));
        if (!json_object_get(bundles, key))
            put_in_json(&bundles, key, json_array());
        json_array_append(json_object_get(bundles, key), link);
    }
    return bundles;
}

static double total_of(const json_t *links)
{
    double total = 0;
    const json_t *link;
    EACH_ITEM (link, links)
        total += number_at(link, "count");
    return total;
}

static void draw_arrow(FILE *stream, const json_t *links, double heaviest)
{
    const double THINNEST = 0.4, WIDEST = 4.5; /* points */
    const json_t *link = json_array_get(links, 0);
    print_quoted(stream, "  ", end_phrase(link, "from", "").text, " -> ");
    print_quoted(stream, "", text_in(link, "to"), " [label=\"");
    EACH_ITEM (link, links) {
        if (link_index < PORTS_NAMED)
            print_escaped(stream, *text_in(link, "port") ? text_in(link, "port") : "(mail)");
        fputs(link_index < PORTS_NAMED ? " " : link_index == PORTS_NAMED ? "... " : "", stream);
    }
    double share = total_of(links) / heaviest;
    fprintf(stream, "\\n%.0f\", penwidth=%s, weight=%.0f];\n", total_of(links),
            agr_format_rounded(THINNEST + (WIDEST - THINNEST) * share, 3).text, 1 + 9 * share);
}

static void draw_traffic(FILE *stream, const json_t *traffic)
{
    json_t *bundles = bundle(traffic);
    double heaviest = 1;
    for (void *at = json_object_iter(bundles); at; at = json_object_iter_next(bundles, at))
        heaviest = fmax(heaviest, total_of(json_object_iter_value(at)));
    for (void *at = json_object_iter(bundles); at; at = json_object_iter_next(bundles, at))
        draw_arrow(stream, json_object_iter_value(at), heaviest);
    json_decref(bundles);
}

void print_dot(FILE *stream, const json_t *overview)
{
    drawing d = {stream, json_object(), .doubles = json_array()};
    print_quoted(stream, "digraph ", text_in(overview, "plant"), " {\n");
    fputs("  graph [rankdir=LR, fontname=Helvetica, labeljust=l, style=\"rounded,filled\", "
          "color=\"#9aa7b8\", nodesep=0.15, ranksep=0.3];\n"
          "  node [shape=box, fontname=Helvetica, fontsize=11, style=\"rounded,filled\", "
          "fillcolor=white];\n"
          "  edge [fontname=Helvetica, fontsize=9, color=\"#4a6fa5\", arrowsize=0.6];\n",
          stream);
    draw_groups(&d, json_object_get(overview, "groups"));
    const json_t *agent;
    EACH_ITEM (agent, d.doubles) {
        fprintf(stream, "  \"/double %zu\"", agent_index);
        print_quoted(stream, " -> ", json_string_value(agent), " [style=dotted, dir=none];\n");
    }
    draw_traffic(stream, json_object_get(overview, "traffic"));
    fputs("}\n", stream);
    json_decref(d.drawn);
    json_decref(d.doubles);
}
