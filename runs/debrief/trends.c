/* The debrief's plots. */
#include "runs/debrief/sections.h"

static const char *const STYLES[COURSES] = {"first", "second", "third"};

/* A comparison that went just as the run did would only hide behind it. */
static bool is_drawn(const agr_debrief *self, course_name name)
{
    if (name == AS_RUN || !self->courses[name].played)
        return name == AS_RUN;
    for (size_t i = 0; i < self->panel_count; i++) {
        const trend *trends = self->panels[i]->trends;
        for (size_t j = 0; j < TREND_COLUMNS; j++) {
            const trend_column *own = &trends[AS_RUN].columns[j], *other = &trends[name].columns[j];
            if (own->low.y != other->low.y || own->high.y != other->high.y)
                return true;
        }
    }
    return false;
}

static plot_range joined(plot_range a, plot_range b)
{
    return plot_widened(plot_widened(a, b.low), b.high);
}

/* Doing nothing may go far astray, and must not flatten what matters. */
static plot_range scale_of(const panel *self, const bool drawn[COURSES])
{
    plot_range range = trend_range(&self->trends[AS_RUN]);
    if (drawn[BY_MODEL])
        range = joined(range, trend_range(&self->trends[BY_MODEL]));
    VECTOR_EACH (each, &self->zones)
        range = joined(range, each->values);
    plot_range astray = drawn[LEFT_ALONE] ? trend_range(&self->trends[LEFT_ALONE]) : range;
    if (self->field->choices) {
        range = joined(range, astray);
        return (plot_range){fmax(ceil(range.low), 0) - 0.3, floor(range.high) + 0.3};
    }
    double room = fmax(range.high - range.low, 0.1 * fmax(fabs(range.low), fabs(range.high)));
    return joined(range, (plot_range){fmin(fmax(astray.low, range.low - room), range.low),
                                      fmax(fmin(astray.high, range.high + room), range.high)});
}

static void write_caption(const panel *self, FILE *out)
{
    const agr_field *field = self->field;
    bool has_unit = field->unit && *field->unit;
    html(out, "<figcaption><span><b>%s</b> %s%s%s%s</span>", self->name, field->help,
         has_unit ? " (" : "", field->unit, has_unit ? ")" : "");
    plot_range range = trend_range(&self->trends[AS_RUN]);
    if (!field->choices && range.low <= range.high)
        html(out, "<small>this run: %s to %s</small>", agr_format_rounded(range.low, 4).text,
             agr_format_rounded(range.high, 4).text);
    html(out, "</figcaption>\n");
}

static void draw_marks(const course *run, const plot *chart)
{
    const size_t most_rules = 24; /* more would hide the trends */
    size_t rules = 0;
    VECTOR_EACH (each, &run->moments)
        rules += MOMENT_LOOKS[each->type].ruled;
    VECTOR_EACH (each, &run->moments) {
        const moment_look *look = &MOMENT_LOOKS[each->type];
        char tip[256];
        snprintf(tip, sizeof tip, "%s s: %s %.100s", seconds_text(each->time).text, look->label,
                 each->name);
        if (look->marked)
            plot_mark(chart, agr_seconds(each->time),
                      look->ruled && (rules <= most_rules || each->type == MOMENT_TRIP),
                      look->style, tip);
    }
}

static void write_panel(const agr_debrief *self, const panel *shown, const bool drawn[COURSES],
                        plot_point *points, FILE *out)
{
    plot chart = {.out = out,
                  .label = shown->name,
                  .x = {0, agr_seconds(self->end)},
                  .y = scale_of(shown, drawn),
                  .x_is_time = true,
                  .y_words = shown->field->choices};
    if (chart.y_words && chart.y.high - chart.y.low < 3)
        chart.height = 90;
    html(out, "<figure>\n");
    write_caption(shown, out);
    plot_begin(&chart);
    VECTOR_EACH (each, &shown->zones)
        plot_box(&chart, each->time, each->values, "beyond", each->criterion->condition);
    draw_marks(&self->courses[AS_RUN], &chart);
    for (int i = COURSES; i-- > 0;)
        if (drawn[i])
            plot_line(&chart, points, trend_points(&shown->trends[i], points), STYLES[i]);
    plot_end(&chart);
    html(out, "</figure>\n");
}

static void write_legend(const agr_debrief *self, const bool drawn[COURSES], FILE *out)
{
    const char *own = "This run";
    if (self->courses[BY_MODEL].played && !drawn[BY_MODEL])
        own = "This run, as the model answer";
    else if (self->courses[LEFT_ALONE].played && !drawn[LEFT_ALONE])
        own = "This run, as doing nothing";
    const char *const names[COURSES] = {own, "Model answer", "Doing nothing"};
    html(out, "<ul class=\"legend\">\n");
    for (int i = 0; i < COURSES; i++)
        if (drawn[i])
            plot_key(out, PLOT_LINE, STYLES[i], names[i]);
    size_t zones = 0;
    for (size_t i = 0; i < self->panel_count; i++)
        zones += self->panels[i]->zones.count;
    if (zones)
        plot_key(out, PLOT_BOX, "beyond", "Outside the limits");
    for (moment_type type = 0; type <= MOMENT_DEADLINE; type++)
        if (MOMENT_LOOKS[type].marked && course_first(&self->courses[AS_RUN], type))
            plot_key(out, PLOT_MARK, MOMENT_LOOKS[type].style,
                     MOMENT_LOOKS[type == MOMENT_ANSWER ? MOMENT_ACTION : type].label);
    html(out, "</ul>\n");
}

bool write_trends(const agr_debrief *self, FILE *out)
{
    if (!self->panel_count || !self->end)
        return true;
    plot_point *points = malloc(TREND_POINTS * sizeof *points);
    if (!points)
        return false;
    const bool drawn[COURSES] = {true, is_drawn(self, BY_MODEL), is_drawn(self, LEFT_ALONE)};
    html(out, "<h2>Trends</h2>\n");
    write_legend(self, drawn, out);
    for (size_t i = 0; i < self->panel_count; i++)
        write_panel(self, self->panels[i], drawn, points, out);
    free(points);
    return true;
}
