/* What a tap and a hybrid agent say to each other; see tap.h. */
#ifndef HYBRID_REQUEST_H
#define HYBRID_REQUEST_H

#include <string.h>

#include "agents/hybrid/tap.h"

#define OFFER "continuous"

/* It travels as bytes, behind a mark that sets it apart from any other mail. */
typedef struct {
    char mark[8];
    double level;
    int32_t output;
    int32_t direction; /* AGR_EITHER_WAY asks for one sample */
} request;

#define REQUEST_MARK "agr.tap"

static inline bool is_offer(const agr_message *message)
{
    return message->type == AGR_TEXT && message->input != AGR_NO_PORT &&
           !strcmp(agr_text(message), OFFER);
}

/* False if the message is no request. */
static inline bool request_read(request *self, const agr_message *message)
{
    if (message->type != AGR_BYTES || message->input != AGR_NO_PORT ||
        message->size != sizeof *self)
        return false;
    memcpy(self, agr_message_value(message).bytes, sizeof *self);
    return !memcmp(self->mark, REQUEST_MARK, sizeof self->mark);
}

#endif
