/* Whatever bytes the server receives, it neither crashes nor leaks, and all that it sends is well formed.
 *
 * As it stands this damages a valid conversation at random, as often as its argument says. With -DLIBFUZZER it is
 * the body of the target `openxm` in fuzz/. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "machine.h"

typedef struct {
    const uint8_t *next;
    size_t left;
    buffer sent;
    esc_context *context;
} conversation;

static bool receive(void *stream, void *bytes, size_t count) {
    conversation *talk = stream;
    if (count > talk->left) return false;
    memcpy(bytes, talk->next, count);
    talk->next += count;
    talk->left -= count;
    return true;
}

static void record(void *stream, const uint32_t header[2], const void *body, size_t count) {
    buffer *sent = &((conversation *)stream)->sent;
    memcpy(buffer_extend(sent, 2 * sizeof *header), header, 2 * sizeof *header);
    memcpy(buffer_extend(sent, count), body, count);
}

/* The server asks before each message whether it is reset. It never is, but a message may have lifted the limits. */
static bool restore_limits(void *stream) {
    esc_context *context = ((conversation *)stream)->context;
    if (esc_context_set_threads(context, 1, NULL) || esc_context_set_time_limit(context, 0.01, NULL) ||
        esc_context_set_memory_limit(context, 16 << 20, NULL))
        abort();
    return false;
}

void serve_from_memory(const uint8_t *data, size_t size) {
    conversation talk = {.next = data, .left = size};
    if (esc_context_new(&talk.context, NULL) != ESC_OK) abort();
    machine server = {
        .context = talk.context, .receive = receive, .send = record, .is_reset = restore_limits, .stream = &talk};
    machine_serve(&server);
    esc_context_free(server.context);

    job work = {0};
    conversation replies = {.next = talk.sent.data, .left = talk.sent.bytes};
    for (char header[8]; receive(&replies, header, sizeof header);) {
        cmo_receive(&work, receive, &replies, &replies.sent);
    }
    if (work.failed || replies.left) abort();
    free(replies.sent.data);
    free(talk.sent.data);
}

#ifndef LIBFUZZER
#include "../../../c-tests/heap.h"

#define DATA 514, 0
#define COMMAND(number) 513, 0, number
#define TEXT(a, b, c, d) ((a) << 24 | (b) << 16 | (c) << 8 | (d))
#define X CMO_STRING, 4, TEXT('x', 'x', 'x', 'x')
#define Y CMO_STRING, 4, TEXT('y', 'y', 'y', 'y')

/* The basis of x^2*(y - 1/3) + 5 and 0, the other commands, and the syzygies of (3, 0) and (y^2, 0). */
static const int32_t SAMPLE[] = {
    DATA, CMO_NULL,
    DATA, CMO_STRING, 4, TEXT('a', 'u', 't', 'o'),
    DATA, CMO_STRING, 0,
    DATA, CMO_LIST, 0,
    DATA, CMO_LIST, 2, CMO_RECURSIVE_POLYNOMIAL, CMO_LIST, 2, CMO_INDETERMINATE, X, CMO_INDETERMINATE, Y,
        CMO_UNIVARIATE_POLYNOMIAL, 2, 0, 2, CMO_UNIVARIATE_POLYNOMIAL, 2, 1, 1, CMO_ZZ, 1, 1, 0, CMO_QQ, -1, 1, 1, 3,
        0, CMO_INT32, 5, CMO_ZERO,
    DATA, CMO_STRING, 4, TEXT('l', 'p', ' ', ' '),
    DATA, CMO_ZZ, 0,
    DATA, CMO_INT32, 0,
    DATA, CMO_LIST, 2, X, Y,
    DATA, CMO_INT32, 9,
    DATA, CMO_STRING, 8, TEXT('g', 'r', 'o', 'e'), TEXT('b', 'n', 'e', 'r'),
    COMMAND(269), COMMAND(277), COMMAND(276), COMMAND(262), COMMAND(263), COMMAND(262),
    COMMAND(264), COMMAND(273), COMMAND(275), COMMAND(265), 515, 0,
    DATA, CMO_INT32, 1, DATA, CMO_INT32, 2, DATA, CMO_LIST, 1, CMO_INT32, 0,
    DATA, CMO_NULL, DATA, CMO_STRING, 0, DATA, CMO_STRING, 0, DATA, CMO_LIST, 0,
    DATA, CMO_LIST, 2, CMO_LIST, 2, CMO_INT32, 3, CMO_ZERO, CMO_LIST, 2,
        CMO_RECURSIVE_POLYNOMIAL, CMO_LIST, 1, Y, CMO_UNIVARIATE_POLYNOMIAL, 1, 0, 2, CMO_INT32, 1, CMO_NULL,
    DATA, CMO_STRING, 4, TEXT('d', 'p', ' ', ' '), DATA, CMO_NULL, DATA, CMO_NULL, DATA, CMO_LIST, 2, X, Y,
    DATA, CMO_INT32, 12, DATA, CMO_STRING, 8, TEXT('s', 'y', 'z', 'y'), TEXT('g', 'i', 'e', 's'),
    COMMAND(269), COMMAND(262),
    DATA, CMO_DISTRIBUTED_POLYNOMIAL, 1, CMO_DMS_GENERIC, CMO_MONOMIAL32, 1, 2, CMO_COMPLEX,
        CMO_IEEE_DOUBLE_FLOAT, 0, 0, CMO_BIGFLOAT32, 53, 1, 0, 1, 7,
    COMMAND(262),
};

/* The genus of no polynomial: a step fails, and so does the step whose argument it is. */
static const int32_t TWO_ERRORS[] = {
    DATA, CMO_NULL, DATA, CMO_STRING, 0, DATA, CMO_STRING, 0, DATA, CMO_LIST, 0, DATA, CMO_LIST, 0,
    DATA, CMO_STRING, 4, TEXT('l', 'p', ' ', ' '), DATA, CMO_NULL, DATA, CMO_NULL, DATA, CMO_LIST, 2, X, Y,
    DATA, CMO_INT32, 9, DATA, CMO_STRING, 8, TEXT('g', 'e', 'n', 'u'), TEXT('s', 0, 0, 0), COMMAND(269),
};

/* Serves the words, or a random start of their bytes, and returns whether any memory is kept. */
static bool leaks(const int32_t *words, size_t count, bool is_truncated) {
    job work = {0};
    buffer bytes = {0};
    size_t before = heap_bytes;
    for (size_t i = 0; i < count; i++) cmo_put_word(&work, &bytes, words[i]);
    serve_from_memory(bytes.data, is_truncated ? (size_t)rand() % bytes.bytes : bytes.bytes);
    free(bytes.data);
    return heap_bytes != before;
}

int main(int count, char **arguments) {
    enum { WORDS = sizeof SAMPLE / sizeof *SAMPLE };
    const int32_t extremes[] = {-1, -2, INT32_MIN, INT32_MAX, 1 << 28, 4, 7};
    /* The first call sets up what lasts as long as the process. */
    (void)leaks(SAMPLE, WORDS, false);
    if (leaks(TWO_ERRORS, sizeof TWO_ERRORS / sizeof *TWO_ERRORS, false)) abort();
    for (long round = count > 1 ? atol(arguments[1]) : 20000; round > 0; round--) {
        int32_t words[WORDS];
        memcpy(words, SAMPLE, sizeof words);
        for (int changes = rand() % 4; changes > 0; changes--) {
            int at = rand() % WORDS;
            words[at] = rand() % 4 ? SAMPLE[rand() % WORDS] : extremes[rand() % 7];
        }
        if (leaks(words, WORDS, rand() % 8 == 0)) abort();
    }
    return 0;
}
#endif
