#include "runs/sweep/tally.h"

#include <stdio.h>
#include <string.h>

static tally_choice choose(uint64_t all, uint64_t most)
{
    return (tally_choice){all, all < most ? all : most};
}

/* Gives its place among those that are kept, if it is. The first and the last always are. */
static bool is_kept(tally_choice choice, uint64_t index, uint64_t *place)
{
    uint64_t gaps = choice.all - 1, kept_gaps = choice.kept - 1;
    *place = gaps ? (index * kept_gaps + gaps - 1) / gaps : 0;
    return !gaps || *place * gaps / kept_gaps == index;
}

void tally_init(tally *self, const sweep *grid)
{
    self->grid = grid;
    for (const axis *each = grid->axes; each < grid->axes + grid->axis_count; each++)
        if (!self->across || each->count > self->across->count)
            self->across = each;
    self->steps = choose(self->across ? self->across->count : 1, TALLY_STEPS);
    self->curves = choose(grid->runs / grid->seeds / self->steps.all, TALLY_CURVES);
    self->signal_count = choose(grid->signal_count, TALLY_SIGNALS).kept;
}

static tally_point *point_of(tally *self, uint64_t run)
{
    const sweep *grid = self->grid;
    uint64_t curve = 0, step = 0;
    for (size_t i = 0; i < grid->axis_count; i++)
        if (&grid->axes[i] == self->across)
            step = sweep_place(grid, run, i);
        else
            curve = curve * grid->axes[i].count + sweep_place(grid, run, i);
    return is_kept(self->curves, curve, &curve) && is_kept(self->steps, step, &step)
               ? &self->points[curve][step]
               : NULL;
}

void tally_add(tally *self, uint64_t run, const char *results)
{
    int fate = row_fate(results);
    if (self->fates[fate]++ == 0 && fate == FATE_ERROR) {
        const char *cause = strchr(results, ' ') + 1;
        self->first_error = run;
        snprintf(self->why, sizeof self->why, "%.*s", (int)(strrchr(results, '"') - cause), cause);
    }
    tally_point *point = point_of(self, run);
    if (!point)
        return;
    double figures[TALLY_SIGNALS * FIGURES];
    size_t count = self->signal_count * FIGURES;
    row_figures(results, figures, count);
    point->run = run;
    point->fates[fate]++;
    for (size_t i = 0; i < count; i++)
        sample_add(&point->figures[i], figures[i]);
}
