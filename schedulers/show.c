/* Observers that are agents: their way to the hooks, and the hooks' way back, past the rounds. */
#include <string.h>

#include "schedulers/simulation.h"

agr_sim *agr_sim_of(const agr_agent *agent)
{
    return (agr_sim *)(void *)((char *)agent->desk->population - offsetof(agr_sim, population));
}

bool agr_sim_show(agr_sim *self, agr_rank observer, agr_value value)
{
    const agr_agent *agent = agr_sim_agent(self, observer);
    if (!agent || !agr_kind_of(agent)->observer || !agent->desk->thread ||
        !value_check(value, NULL))
        return false;
    size_t size = value.type == AGR_NOTHING || value.type == AGR_NUMBER ? 0 : value.size;
    agr_message *message = malloc(message_room(size));
    if (!message)
        return false;
    *message = (agr_message){
        .time = agr_sim_now(self),
        .input = AGR_NO_PORT,
        .output = AGR_NO_PORT,
        .type = value.type & 0xfu,
        .size = size & 0x1ffffffu,
        .number = value.number,
    };
    if (size)
        memcpy((char *)message + offsetof(agr_message, number), value.bytes, size);
    bool sent = thread_forward(agent->desk->thread, message);
    free(message);
    return sent;
}
