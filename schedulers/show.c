/* Observers that are agents: their way to the hooks, and the hooks' way back, past the rounds. */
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
    agr_message *message = malloc(message_room(value_size(value)));
    if (!message)
        return false;
    message_write(message, sim_now(self), (envelope){.from = OUTSIDE, .output = AGR_NO_PORT},
                  target_of(agent, AGR_NO_PORT), value);
    message->post.next = NULL;
    bool sent = thread_forward(agent->desk->thread, message, NULL);
    free(message);
    return sent;
}
