/* Whatever bytes the server receives, it neither crashes nor leaks, and all that it sends is well formed.
 *
 * As it stands this damages a valid conversation at random, as often as its argument says. Built with clang's
 * -fsanitize=fuzzer and -DLIBFUZZER it is a libFuzzer target. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "machine.h"

typedef struct {
    const uint8_t *next;
    size_t left;
    buffer sent;
} conversation;

static bool receive(void *stream, void *bytes, size_t count) {
    conversation *talk = stream;
    if (count > talk->left) return false;
    memcpy(bytes, talk->next, count);
    talk->next += count;
    talk->left -= count;
    return true;
}

static void record(void *stream, const void *bytes, size_t count) {
    memcpy(buffer_extend(&((conversation *)stream)->sent, count), bytes, count);
}

static bool never(void *stream) { return !stream; }

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    conversation talk = {data, size, {0}};
    machine server = {.receive = receive, .send = record, .is_reset = never, .stream = &talk};
    if (esc_context_new(&server.context, NULL) || esc_context_set_threads(server.context, 1, NULL) ||
        esc_context_set_time_limit(server.context, 0.01, NULL) ||
        esc_context_set_memory_limit(server.context, 16 << 20, NULL))
        abort();
    machine_serve(&server);
    esc_context_free(server.context);

    job work = {0};
    conversation replies = {talk.sent.data, talk.sent.bytes, {0}};
    for (char header[8]; receive(&replies, header, sizeof header);) {
        cmo_receive(&work, receive, &replies, &replies.sent);
    }
    if (work.failed || replies.left) abort();
    free(replies.sent.data);
    free(talk.sent.data);
    return 0;
}

#ifndef LIBFUZZER
#define DATA 514, 0
#define COMMAND(number) 513, 0, number
#define TEXT(a, b, c, d) ((a) << 24 | (b) << 16 | (c) << 8 | (d))
#define X CMO_STRING, 4, TEXT('x', 'x', 'x', 'x')
#define Y CMO_STRING, 4, TEXT('y', 'y', 'y', 'y')

/* The basis of x^2*(y - 1/3) + 5 and 0, and then the other commands. */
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
    DATA, CMO_DISTRIBUTED_POLYNOMIAL, 1, CMO_DMS_GENERIC, CMO_MONOMIAL32, 1, 2, CMO_COMPLEX,
        CMO_IEEE_DOUBLE_FLOAT, 0, 0, CMO_BIGFLOAT32, 53, 1, 0, 1, 7,
    COMMAND(262),
};

int main(int count, char **arguments) {
    enum { WORDS = sizeof SAMPLE / sizeof *SAMPLE };
    const int32_t extremes[] = {-1, -2, INT32_MIN, INT32_MAX, 1 << 28, 4, 7};
    for (long round = count > 1 ? atol(arguments[1]) : 20000; round > 0; round--) {
        int32_t words[WORDS];
        memcpy(words, SAMPLE, sizeof words);
        for (int changes = rand() % 4; changes > 0; changes--) {
            int at = rand() % WORDS;
            words[at] = rand() % 4 ? SAMPLE[rand() % WORDS] : extremes[rand() % 7];
        }
        job work = {0};
        buffer bytes = {0};
        for (int i = 0; i < WORDS; i++) cmo_put_word(&work, &bytes, words[i]);
        LLVMFuzzerTestOneInput(bytes.data, rand() % 8 ? bytes.bytes : (size_t)rand() % bytes.bytes);
        free(bytes.data);
    }
    return 0;
}
#endif
