/* The kernel's public header: agents, kinds, messages, and the small tools that all floors share.
 */
#ifndef AGR_KERNEL_H
#define AGR_KERNEL_H

#include "kernel/agent.h"
#include "kernel/arena.h"
#include "kernel/catalog.h"
#include "kernel/error.h"
#include "kernel/expression.h"
#include "kernel/field.h"
#include "kernel/kind.h"
#include "kernel/message.h"
#include "kernel/node.h"
#include "kernel/quantity.h"
#include "kernel/random.h"
#include "kernel/time.h"
#include "kernel/words.h"

#endif
