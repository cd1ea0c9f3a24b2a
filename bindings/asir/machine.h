/* The OpenXM stack machine of OX-RFC-100, apart from how its bytes travel. */
#ifndef ESCALIER_MACHINE_H
#define ESCALIER_MACHINE_H

#include "cmo.h"

enum { OX_COMMAND = 513, OX_DATA = 514, OX_SYNC_BALL = 515 };

/* The codes of error objects. After a fatal one the server serves no more. */
enum { ERROR_OF_CALL = 0, ERROR_FATAL = 1 };

typedef struct {
    esc_context *context;
    cmo_source *receive;
    /* Sends one whole message. */
    void (*send)(void *stream, const uint32_t header[2], const void *body, size_t count);
    /* Whether a reset has been asked for since this was last called. */
    bool (*is_reset)(void *stream);
    void *stream;
    /* The ids of the process that the launcher started and of the launcher, by which a client sees that they live. */
    int32_t processes[2];
    /* The rest starts as zeros. The stack is an array of buffers. */
    buffer stack;
    int32_t received_serial, sent_serial;
    bool is_resetting;
} machine;

/* Starts the reset protocol if that has been asked for. `receive` may call this while it waits. */
void machine_heed_reset(machine *server);
/* Serves messages until the stream ends or the client asks for that. Returns false, after sending an error object, if
 * a message is so damaged that the next cannot be found. */
bool machine_serve(machine *server);

#endif
