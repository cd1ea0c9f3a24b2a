/* Calls any fallible function of the header through its description in functions.h. */
#ifndef INVOKE_H
#define INVOKE_H

#include "check.h"

#define COUNT(array) (sizeof(array) / sizeof *(array))
enum { MOST_PARAMETERS = 16, ROOM = 512, UNTOUCHED = 0x5a };

union value {
    void *pointer;
    uint64_t integer;
};

struct parameter {
    const char *name;
    enum { SCALAR, TEXT, HANDLE, MUTABLE, ARRAY, BUFFER, LENGTH, SCALAR_OUT, HANDLE_OUT } role;
    const char *type;
    bool optional;
};

struct function {
    const char *name;
    esc_status (*call)(const union value *);
    size_t count;
    struct parameter parameters[MOST_PARAMETERS];
};

static inline bool same(const char *a, const char *b) { return strcmp(a, b) == 0; }

#include "functions.h"

/* The inputs of a call. A null bit marks an output whose place is NULL. */
struct call {
    const struct function *function;
    union value inputs[MOST_PARAMETERS];
    unsigned null_bits;
};

/* Sees a result of a call, and returns true to take over its handle. */
typedef bool receiver(void *data, const struct function *function, const struct parameter *result, union value value);

/* Makes the call, checks what holds for every call, and frees the results that `receive` does not take. */
static inline esc_status perform_for(const struct call *call, receiver *receive, void *data) {
    const struct function *function = call->function;
    union value arguments[MOST_PARAMETERS], places[MOST_PARAMETERS], untouched;
    uint64_t buffers[5][ROOM];
    size_t last = function->count - 1, used = 0;
    memset(places, UNTOUCHED, sizeof places);
    memset(&untouched, UNTOUCHED, sizeof untouched);
    for (size_t i = 0; i <= last; i++) {
        const struct parameter *p = &function->parameters[i];
        arguments[i] = call->inputs[i];
        if (p->role == BUFFER)
            arguments[i].pointer = buffers[used++];
        if (p->role == SCALAR_OUT || p->role == HANDLE_OUT)
            arguments[i].pointer = &places[i];
        if (call->null_bits >> i & 1)
            arguments[i].pointer = NULL;
    }
    esc_status status = function->call(arguments);
    if (status != ESC_OK && arguments[last].pointer) {
        const char *message = esc_error_message(places[last].pointer);
        bool explained = *message && esc_error_status(places[last].pointer) == status;
        check(explained && status != ESC_INTERNAL, function->name, message, __FILE__, __LINE__);
        esc_error_free(places[last].pointer);
    }
    for (size_t i = 0; i < last; i++) {
        const struct parameter *p = &function->parameters[i];
        if (status != ESC_OK) {
            check(places[i].integer == untouched.integer, function->name, "wrote on failure", __FILE__, __LINE__);
        } else if ((p->role == HANDLE_OUT || p->role == SCALAR_OUT) && arguments[i].pointer) {
            bool taken = receive && receive(data, function, p, places[i]);
            if (p->role == HANDLE_OUT && !taken)
                release(p->type, places[i].pointer);
        }
    }
    return status;
}

static inline esc_status perform(const struct call *call) { return perform_for(call, NULL, NULL); }

static inline bool is_context(const struct parameter *p) { return p->optional && same(p->name, "context"); }

static inline bool changes_a_handle(const struct function *function) { return function->parameters[0].role == MUTABLE; }

#endif
