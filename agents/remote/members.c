#include "agents/remote/members.h"

#include <string.h>

static bool is_list_of_texts(const json_t *json)
{
    size_t texts = 0;
    while (json_is_string(json_array_get(json, texts)))
        texts++;
    return json_is_array(json) && texts == json_array_size(json);
}

/* What it should have been, or NULL if it is. */
static const char *misfit(const json_t *json, shape wanted)
{
    double number = json_number_value(json);
    switch (wanted) {
    case A_TEXT:
        return json_is_string(json) ? NULL : "a text";
    case A_NUMBER:
        return json_is_number(json) ? NULL : "a number";
    case A_COUNT:
        return json_is_number(json) && number >= 0 && number <= UINT32_MAX &&
                       number == floor(number)
                   ? NULL
                   : "a whole number from 0 to 4294967295";
    case A_FLAG:
        return json_is_boolean(json) ? NULL : "true or false";
    case SOME_NAMES:
        return is_list_of_texts(json) ? NULL : "a list of names";
    case AN_OBJECT:
        return json_is_object(json) ? NULL : "an object";
    default:
        return NULL;
    }
}

static bool check_key(const char *key, const member *members, agr_error *error)
{
    agr_nearest nearest = {.wrong = key};
    for (const member *m = members; m->key; m++)
        if (strcmp(m->key, key) == 0)
            return true;
    for (const member *m = members; m->key; m++)
        agr_nearest_offer(&nearest, m->key);
    return agr_error_unknown(error, "key", &nearest);
}

bool members_check(json_t *object, const member *members, const char *ignored, agr_error *error)
{
    if (!json_is_object(object))
        return agr_error_set(error, AGR_BAD_INPUT, "it must be a JSON object");
    for (void *at = json_object_iter(object); at; at = json_object_iter_next(object, at)) {
        const char *key = json_object_iter_key(at);
        if (!(ignored && strcmp(key, ignored) == 0) && !check_key(key, members, error))
            return false;
    }
    for (const member *m = members; m->key; m++) {
        const json_t *value = json_object_get(object, m->key);
        bool is_given = value && !json_is_null(value);
        if (!is_given && m->required)
            return agr_error_set(error, AGR_BAD_INPUT, "'%s' is missing", m->key);
        const char *right = is_given ? misfit(value, m->shape) : NULL;
        if (right)
            return agr_error_set(error, AGR_BAD_INPUT, "'%s' must be %s", m->key, right);
    }
    return true;
}

const char *member_text(const json_t *object, const char *key)
{
    return json_string_value(json_object_get(object, key));
}

double member_number(const json_t *object, const char *key)
{
    return json_number_value(json_object_get(object, key));
}

bool member_flag(const json_t *object, const char *key)
{
    return json_is_true(json_object_get(object, key));
}
