#include "agents/hybrid/search.h"

#include <string.h>

enum {
    POINTS = 5,   /* samples of a stretch, its ends included */
    DEEPEST = 64, /* halvings, for a clock of 64 bits */
    PATIENCE = 500,
    MOST_STRETCHES = 24,   /* in one look ahead, which mail may make void */
    FIRST_STRIDE = 10007,  /* ns; a prime, to stay out of step with round periods */
    SHORTEST_STRIDE = 997, /* ns */
};

static const double AIM = 0.07; /* of `roughness`: a dozen samples to the period of a sine */
static const double LEAST_GROWTH = 0.4, MOST_GROWTH = 13;
static const double RELATIVE_NOISE = 1e-9, ABSOLUTE_NOISE = 1e-12;

bool search_resize(search *self, size_t count)
{
    if (!VECTOR_RESERVE(&self->samples, (POINTS + DEEPEST) * count))
        return false;
    self->count = count;
    return true;
}

void search_restart(search *self)
{
    self->stride = FIRST_STRIDE;
}

void search_calm(search *self, agr_time time, double seconds)
{
    /* Twice halved, a stretch that ends later still has its first sample `seconds` away. */
    if (__builtin_add_overflow(time, agr_time_from(4 * seconds), &self->calm_until))
        self->calm_until = AGR_NEVER;
}

static double *row(const search *self, size_t index)
{
    return self->samples.at + index * self->count;
}

static bool differ(const search *self, const double *before, const double *after)
{
    for (size_t i = 0; i < self->count; i++)
        if ((before[i] > 0) != (after[i] > 0))
            return true;
    return false;
}

/* Between three samples a parabola strays from their chords by an eighth of `bend`. */
static bool may_hide(const search *self, const double *first, const double *middle,
                     const double *last)
{
    for (size_t i = 0; i < self->count; i++) {
        double bend = fabs(first[i] - 2 * middle[i] + last[i]);
        if (fabs(first[i]) < bend || fabs(middle[i]) < bend || fabs(last[i]) < bend)
            return true;
    }
    return false;
}

typedef struct {
    agr_time time;
    double *values;
} sample;

static sample take(search *self, agr_time time, size_t index)
{
    sample taken = {time, row(self, index)};
    self->measure(self->data, time, taken.values);
    return taken;
}

static agr_time halve(search *self, sample first, sample last, size_t depth);

/* The first change among or between three samples, or AGR_NEVER. */
static agr_time examine(search *self, sample first, sample middle, sample last, size_t depth)
{
    bool suspect = self->patience > 0 && last.time > self->calm_until && may_hide(self, first.values, middle.values, last.values);
    self->patience -= suspect;
    agr_time found = AGR_NEVER;
    if (suspect || differ(self, first.values, middle.values))
        found = halve(self, first, middle, depth);
    if (found == AGR_NEVER && (suspect || differ(self, middle.values, last.values)))
        found = halve(self, middle, last, depth);
    return found;
}

static agr_time halve(search *self, sample first, sample last, size_t depth)
{
    if (last.time - first.time <= 1)
        return differ(self, first.values, last.values) ? last.time : AGR_NEVER;
    sample middle = take(self, first.time + (last.time - first.time) / 2, POINTS + depth);
    return examine(self, first, middle, last, depth + 1);
}

/* The largest third difference of any function, as a share of how far that function moved. For a
 * sine it is about a quarter of the square of the angle between samples, whatever their phase. */
static double roughness(const search *self, const sample *s)
{
    double worst = 0;
    for (size_t i = 0; i < self->count; i++) {
        double a = s[0].values[i], b = s[1].values[i], c = s[2].values[i], d = s[3].values[i],
               e = s[4].values[i];
        double moved = fabs(b - a) + fabs(c - b) + fabs(d - c) + fabs(e - d);
        double early = fabs(a - d + 3 * (c - b)), late = fabs(b - e + 3 * (d - c));
        double third = early > late ? early : late;
        if (third > worst * moved + RELATIVE_NOISE * fabs(c) + ABSOLUTE_NOISE)
            worst = third / moved;
    }
    return worst;
}

/* Roughness goes with the square of the stride. */
static void adapt_stride(search *self, const sample *samples)
{
    agr_time length = samples[POINTS - 1].time - samples[0].time;
    double rough = roughness(self, samples);
    double growth = rough > 0 ? fmin(fmax(sqrt(AIM / rough), LEAST_GROWTH), MOST_GROWTH) : MOST_GROWTH;
    agr_time stride = agr_time_from(growth * agr_seconds(length));
    bool cut_short = length < self->stride; /* by the end of a step */
    if (!cut_short || growth < 1 || stride > self->stride)
        self->stride = stride > SHORTEST_STRIDE ? stride : SHORTEST_STRIDE;
}

agr_time search_ahead(search *self, agr_time from, const double *values, agr_time to)
{
    memcpy(row(self, 0), values, self->count * sizeof *values);
    for (int stretch = 0; stretch < MOST_STRETCHES && from < to; stretch++) {
        if (self->longest > 0 && self->stride > self->longest)
            self->stride = self->longest;
        agr_time length = to - from < self->stride ? to - from : self->stride;
        agr_time quarter = length / (POINTS - 1);
        sample s[POINTS] = {{from, row(self, 0)}};
        for (size_t i = 1; i < POINTS - 1; i++)
            s[i] = quarter > 0 ? take(self, from + quarter * (agr_time)i, i) : s[0];
        s[POINTS - 1] = take(self, from + length, POINTS - 1);
        if (quarter > 0)
            adapt_stride(self, s);

        self->patience = PATIENCE;
        agr_time found = examine(self, s[0], s[1], s[2], 0);
        if (found == AGR_NEVER)
            found = examine(self, s[2], s[3], s[4], 0);
        if (found != AGR_NEVER)
            return found;
        from += length;
        memcpy(row(self, 0), s[POINTS - 1].values, self->count * sizeof *values);
    }
    return from;
}
