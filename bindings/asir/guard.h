/* The guard: a small process between the computing one and the client.
 *
 * Asir cannot tell that a server has died, since its launcher keeps the connection open. It would wait for ever for the
 * rest of an answer, or for room to write a request. So the guard passes on whole messages only, and when the worker
 * dies it sends an error object and swallows what the client still writes. */
#ifndef ESCALIER_GUARD_H
#define ESCALIER_GUARD_H

#include <stdbool.h>
#include <stddef.h>

/* The connection, as a launcher hands it over. */
enum { INPUT = 3, OUTPUT = 4 };

/* Forks. The parent becomes the guard, passes SIGUSR1 and SIGINT on, and ends as the worker does. The worker returns,
 * with OUTPUT leading to the guard. False if the system refuses. */
bool guard_start(void);
/* Sends a message from the worker. If the client is gone, the next read says so. */
void guard_send(const void *head, size_t head_bytes, const void *body, size_t body_bytes);

#endif
