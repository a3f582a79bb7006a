#include "runs/page/trend.h"

void trend_add(trend *self, double time, double value)
{
    if (time > self->end || !isfinite(value))
        return;
    size_t index = time < self->end ? (size_t)(time / self->end * TREND_COLUMNS) : TREND_COLUMNS;
    trend_column *column = &self->columns[index < TREND_COLUMNS ? index : TREND_COLUMNS - 1];
    plot_point point = {time, value};
    if (!column->used)
        *column = (trend_column){.first = point, .low = point, .high = point, .used = true};
    if (value < column->low.y)
        column->low = point;
    if (value > column->high.y)
        column->high = point;
    column->last = point;
}

size_t trend_points(const trend *self, plot_point *points)
{
    size_t count = 0;
    for (const trend_column *each = self->columns; each < self->columns + TREND_COLUMNS; each++) {
        if (!each->used)
            continue;
        bool rises = each->low.x <= each->high.x;
        points[count++] = each->first;
        points[count++] = rises ? each->low : each->high;
        points[count++] = rises ? each->high : each->low;
        points[count++] = each->last;
    }
    return count;
}

plot_range trend_range(const trend *self)
{
    plot_range range = PLOT_NO_RANGE;
    for (const trend_column *each = self->columns; each < self->columns + TREND_COLUMNS; each++)
        if (each->used)
            range = plot_widened(plot_widened(range, each->low.y), each->high.y);
    return range;
}
