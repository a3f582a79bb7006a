#include "console/layout.h"

#include <string.h>

enum { MOST_DIGITS = 15 };

typedef enum { TEXT, NUMBER, DIGITS, SPAN, NAMES, RECORD, LIST_OF_RECORDS, NAMED_RECORDS } shape;

static const char *const SHAPE_WORDS[] = {
    [TEXT] = "a text",
    [NUMBER] = "a number",
    [DIGITS] = "a whole number from 0 to 15",
    [SPAN] = "[LOW, HIGH]",
    [NAMES] = "a list of names",
    [RECORD] = "an object",
    [LIST_OF_RECORDS] = "a list of objects",
    [NAMED_RECORDS] = "an object of objects",
};

/* A key of a record. A table of them ends with zeros. */
typedef struct rule {
    const char *key;
    shape shape;
    enum { MAY, MUST } need;
    const struct rule *inside; /* of its records */
} rule;

/* clang-format off */
static const rule PAGE[] = {{"name", TEXT, MUST, NULL}, {"title", TEXT, MUST, NULL}, {0}};
static const rule TREND[] = {{"title", TEXT, MUST, NULL}, {"signals", NAMES, MUST, NULL}, {0}};
static const rule SEQUENCE[] = {{"signal", TEXT, MUST, NULL}, {"steps", NAMES, MUST, NULL}, {0}};
static const rule LOOK[] = {
    {"label",      TEXT,            MAY,  NULL},
    {"digits",     DIGITS,          MAY,  NULL},
    {"scale",      SPAN,            MAY,  NULL},
    {"normal",     SPAN,            MAY,  NULL},
    {"alarms",     NAMES,           MAY,  NULL},
    {"faceplate",  TEXT,            MAY,  NULL},
    {"manual",     TEXT,            MAY,  NULL},
    {"step",       NUMBER,          MAY,  NULL}, {0}};
static const rule LOOP[] = {
    {"value",      TEXT,            MUST, NULL},
    {"set_point",  TEXT,            MAY,  NULL},
    {"output",     TEXT,            MUST, NULL},
    {"mode",       TEXT,            MUST, NULL},
    {"hand",       TEXT,            MUST, NULL}, {0}};
static const rule TIMER[] = {
    {"label",      TEXT,            MUST, NULL},
    {"signal",     TEXT,            MUST, NULL},
    {"length",     NUMBER,          MUST, NULL},
    {"when",       TEXT,            MUST, NULL}, {0}};
static const rule FACEPLATE[] = {
    {"title",      TEXT,            MUST, NULL},
    {"tag",        TEXT,            MAY,  NULL},
    {"signals",    NAMES,           MAY,  NULL},
    {"commands",   NAMES,           MAY,  NULL},
    {"trend",      NAMES,           MAY,  NULL},
    {"related",    NAMES,           MAY,  NULL},
    {"loop",       RECORD,          MAY,  LOOP},
    {"sequence",   RECORD,          MAY,  SEQUENCE},
    {"timers",     LIST_OF_RECORDS, MAY,  TIMER}, {0}};
static const rule LAYOUT[] = {
    {"pages",      LIST_OF_RECORDS, MUST, PAGE},
    {"looks",      NAMED_RECORDS,   MAY,  LOOK},
    {"faceplates", NAMED_RECORDS,   MAY,  FACEPLATE},
    {"trends",     LIST_OF_RECORDS, MAY,  TREND},
    {"home",       TEXT,            MAY,  NULL},
    {"tripped",    TEXT,            MAY,  NULL}, {0}};
/* clang-format on */

static bool has_shape(json_t *value, shape wanted)
{
    double low, high;
    size_t texts = 0;
    switch (wanted) {
    case TEXT:
        return json_is_string(value);
    case NUMBER:
        return json_is_number(value);
    case DIGITS:
        return json_unpack(value, "F", &low) == 0 && low == floor(low) && low >= 0 &&
               low <= MOST_DIGITS;
    case SPAN:
        return json_unpack(value, "[FF!]", &low, &high) == 0 && low < high;
    case NAMES:
        while (json_is_string(json_array_get(value, texts)))
            texts++;
        return json_is_array(value) && texts == json_array_size(value);
    case LIST_OF_RECORDS:
        return json_is_array(value);
    default:
        return json_is_object(value);
    }
}

static bool check_record(json_t *record, const rule *rules, agr_error *error);

static bool check_value(json_t *value, const rule *self, agr_error *error)
{
    if (!has_shape(value, self->shape))
        return agr_error_set(error, AGR_BAD_INPUT, "it must be %s", SHAPE_WORDS[self->shape]);
    if (self->shape == RECORD)
        return check_record(value, self->inside, error);
    for (size_t i = 0; self->shape == LIST_OF_RECORDS && i < json_array_size(value); i++)
        if (!check_record(json_array_get(value, i), self->inside, error))
            return agr_error_prefix(error, "item %zu: ", i + 1);
    for (void *at = json_object_iter(value); at; at = json_object_iter_next(value, at))
        if (!check_record(json_object_iter_value(at), self->inside, error))
            return agr_error_prefix(error, "%s: ", json_object_iter_key(at));
    return true;
}

static bool check_record(json_t *record, const rule *rules, agr_error *error)
{
    if (!json_is_object(record))
        return agr_error_set(error, AGR_BAD_INPUT, "it must be %s", SHAPE_WORDS[RECORD]);
    for (void *at = json_object_iter(record); at; at = json_object_iter_next(record, at)) {
        agr_nearest nearest = {.wrong = json_object_iter_key(at)};
        const rule *found = rules;
        for (; found->key && strcmp(found->key, nearest.wrong) != 0; found++)
            agr_nearest_offer(&nearest, found->key);
        if (!found->key)
            return agr_error_unknown(error, "key", &nearest);
        if (!check_value(json_object_iter_value(at), found, error))
            return agr_error_prefix(error, "%s: ", found->key);
    }
    for (; rules->key; rules++)
        if (rules->need == MUST && !json_object_get(record, rules->key))
            return agr_error_set(error, AGR_BAD_INPUT, "it needs \"%s\", %s", rules->key,
                                 SHAPE_WORDS[rules->shape]);
    return true;
}

bool layout_check(json_t *layout, agr_error *error)
{
    return check_record(layout, LAYOUT, error);
}
