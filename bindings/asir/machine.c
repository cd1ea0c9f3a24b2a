#include "machine.h"

#include <arpa/inet.h>
#include <stdlib.h>
#include <string.h>

#include "computing.h"

enum { OX_VERSION = 199901160 };

enum {
    SM_POP_CMO = 262,
    SM_POP_STRING = 263,
    SM_MATHCAP = 264,
    SM_POPS = 265,
    SM_EXECUTE_FUNCTION = 269,
    SM_SHUTDOWN = 272,
    SM_SET_MATHCAP = 273,
    SM_GETSP = 275,
    SM_DUP_ERRORS = 276,
    SM_PUSH_CMO_TAG = 277,
    SM_NOP = 300
};

static const int32_t COMMANDS[] = {SM_POP_CMO,          SM_POP_STRING,   SM_MATHCAP,     SM_POPS,
                                   SM_EXECUTE_FUNCTION, SM_SHUTDOWN,     SM_SET_MATHCAP, SM_GETSP,
                                   SM_DUP_ERRORS,       SM_PUSH_CMO_TAG, SM_NOP};

static const int32_t TAGS[] = {CMO_NULL,
                               CMO_INT32,
                               CMO_STRING,
                               CMO_MATHCAP,
                               CMO_LIST,
                               CMO_ZZ,
                               CMO_QQ,
                               CMO_ZERO,
                               CMO_INDETERMINATE,
                               CMO_RECURSIVE_POLYNOMIAL,
                               CMO_UNIVARIATE_POLYNOMIAL,
                               CMO_ERROR2};

static size_t height(const machine *server) { return server->stack.bytes / sizeof(buffer); }

/* The object `depth` places below the top; one without bytes if there is none. */
static buffer peek(const machine *server, size_t depth) {
    return depth < height(server) ? ((buffer *)server->stack.data)[height(server) - 1 - depth] : (buffer){0};
}

static void drop(machine *server, size_t count) {
    for (; count > 0 && height(server) > 0; count--) {
        free(peek(server, 0).data);
        server->stack.bytes -= sizeof(buffer);
    }
}

static void push(machine *server, buffer object) {
    buffer *top = buffer_extend(&server->stack, sizeof *top);
    if (top) {
        *top = object;
    } else {
        free(object.data);
    }
}

static int32_t tag_of(buffer object) {
    job unused = {0};
    cursor from = cmo_open(&unused, &object);
    return cmo_word(&from);
}

static void push_error(machine *server, int32_t code, const char *cause) {
    job work = {0};
    buffer error = {0};
    cmo_put_error(&work, &error, server->received_serial, code, cause);
    if (work.failed) error.bytes = 0;
    push(server, error);
}

static void send_message(machine *server, int32_t kind, const void *body, size_t count) {
    uint32_t header[2] = {htonl((uint32_t)kind), htonl((uint32_t)server->sent_serial++)};
    server->send(server->stream, header, body, count);
}

/* An empty stack gives CMO_NULL. */
static void send_top(machine *server) {
    buffer top = peek(server, 0);
    uint32_t null = htonl(CMO_NULL);
    send_message(server, OX_DATA, top.bytes ? top.data : &null, top.bytes ? top.bytes : sizeof null);
    drop(server, 1);
}

static void put_integers(job *work, buffer *to, const int32_t *integers, size_t bytes) {
    cmo_put_pair(work, to, CMO_LIST, (int32_t)(bytes / sizeof *integers));
    for (size_t i = 0; i < bytes / sizeof *integers; i++) cmo_put_pair(work, to, CMO_INT32, integers[i]);
}

static void put_mathcap(job *work, buffer *to) {
    cmo_put_word(work, to, CMO_MATHCAP);
    cmo_put_pair(work, to, CMO_LIST, 3);
    cmo_put_pair(work, to, CMO_LIST, 3);
    cmo_put_pair(work, to, CMO_INT32, OX_VERSION);
    cmo_put_string(work, to, "Ox_system=ox_escalier");
    cmo_put_string(work, to, "Version=" ESC_VERSION);
    put_integers(work, to, COMMANDS, sizeof COMMANDS);
    cmo_put_pair(work, to, CMO_LIST, 1);
    cmo_put_pair(work, to, CMO_LIST, 2);
    cmo_put_pair(work, to, CMO_INT32, OX_DATA);
    put_integers(work, to, TAGS, sizeof TAGS);
}

static void put_errors(const machine *server, job *work, buffer *to) {
    int32_t count = 0;
    for (size_t depth = 0; depth < height(server); depth++) count += tag_of(peek(server, depth)) == CMO_ERROR2;
    cmo_put_pair(work, to, CMO_LIST, count);
    for (size_t depth = height(server); depth-- > 0;) {
        buffer object = peek(server, depth);
        if (tag_of(object) == CMO_ERROR2) cmo_put_bytes(work, to, object.data, object.bytes);
    }
}

static cursor operand(const machine *server, job *work, size_t depth) {
    buffer object = peek(server, depth);
    return cmo_open(work, &object);
}

/* The name is on top. Below it lie the number of arguments and then the first of them. */
static void execute_function(machine *server, job *work, buffer *answer) {
    cursor top = operand(server, work, 0), below = operand(server, work, 1), arguments[MOST_ARGUMENTS];
    const char *name = cmo_string(&top);
    int64_t count = cmo_integer(&below);
    for (size_t i = 0; i < MOST_ARGUMENTS; i++) arguments[i] = operand(server, work, 2 + i);
    if (!strcmp(name, "processes")) {
        if (count != 0) job_fail(work, "invalid_argument: processes takes no argument");
        put_integers(work, answer, server->processes, sizeof server->processes);
    } else if (!strcmp(name, "option")) {
        if (count != 2) job_fail(work, "invalid_argument: option takes 2 arguments");
        job_configure(work, server->context, cmo_string(&arguments[0]), cmo_integer(&arguments[1]));
        cmo_put_word(work, answer, CMO_NULL);
    } else {
        compute(work, name, arguments, count, answer);
    }
    drop(server, 2 + (size_t)(count > 0 ? count : 0));
}

static void execute(machine *server, int32_t command) {
    job work = {.context = server->context};
    buffer answer = {0};
    cursor top = operand(server, &work, 0);
    switch (command) {
    case SM_NOP: break;
    case SM_POP_STRING:
        if (height(server) > 0 && tag_of(peek(server, 0)) != CMO_STRING && tag_of(peek(server, 0)) != CMO_ERROR2) {
            drop(server, 1);
            push_error(server, ERROR_OF_CALL, "unsupported: only a string is sent as a string; use popCMO");
        } /* fall through */
    case SM_POP_CMO: send_top(server); break;
    case SM_MATHCAP: put_mathcap(&work, &answer); break;
    case SM_SET_MATHCAP:
        cmo_expect(&top, CMO_MATHCAP, "a mathcap");
        drop(server, 1);
        break;
    case SM_POPS: {
        int64_t count = cmo_integer(&top);
        drop(server, 1 + (size_t)(count > 0 ? count : 0));
        break;
    }
    case SM_GETSP: cmo_put_pair(&work, &answer, CMO_INT32, (int32_t)height(server)); break;
    case SM_PUSH_CMO_TAG: cmo_put_pair(&work, &answer, CMO_INT32, cmo_word(&top)); break;
    case SM_DUP_ERRORS: put_errors(server, &work, &answer); break;
    case SM_EXECUTE_FUNCTION: execute_function(server, &work, &answer); break;
    default: job_fail(&work, "unsupported: the command %d", command);
    }
    if (work.failed) {
        free(answer.data);
        push_error(server, ERROR_OF_CALL, work.message);
    } else if (answer.data) {
        push(server, answer);
    }
    job_finish(&work);
}

void machine_heed_reset(machine *server) {
    if (server->is_reset(server->stream) && !server->is_resetting) {
        server->is_resetting = true;
        drop(server, height(server));
        send_message(server, OX_SYNC_BALL, "", 0);
    }
}

static int32_t receive_word(machine *server, job *work) {
    uint32_t word = 0;
    if (!work->failed && !server->receive(server->stream, &word, 4)) job_fail(work, "parse: a message is truncated");
    return (int32_t)ntohl(word);
}

bool machine_serve(machine *server) {
    job work = {0};
    /* The stream may end only before the first byte of a message. */
    for (unsigned char kind[4] = {0}; !work.failed && server->receive(server->stream, kind, 1);) {
        if (!server->receive(server->stream, kind + 1, 3)) job_fail(&work, "parse: a message is truncated");
        int32_t tag = tag_of((buffer){kind, sizeof kind, sizeof kind}), command = SM_NOP;
        server->received_serial = receive_word(server, &work);
        buffer object = {0};
        if (tag == OX_DATA) {
            cmo_receive(&work, server->receive, server->stream, &object);
        } else if (tag == OX_COMMAND) {
            command = receive_word(server, &work);
        } else if (tag != OX_SYNC_BALL) {
            job_fail(&work, "parse: a message is of the unknown kind %d", tag);
        }
        /* A reset that comes after these two lines finds the context ready to be cancelled. */
        if (esc_context_resume(server->context, NULL) != ESC_OK) job_fail(&work, "internal: there is no context");
        machine_heed_reset(server);
        if (work.failed || server->is_resetting) {
            free(object.data);
            server->is_resetting = tag != OX_SYNC_BALL;
        } else if (tag == OX_DATA) {
            push(server, object);
        } else if (command == SM_SHUTDOWN) {
            break;
        } else {
            execute(server, command);
        }
    }
    if (work.failed) {
        push_error(server, ERROR_FATAL, work.message);
        send_top(server);
    }
    drop(server, height(server));
    free(server->stack.data);
    return !work.failed;
}
