/* What the C tests share. A check that fails prints its place and ends the program.
 * Pass `&error` as the last argument of each call inside OK or FAILS. */
#ifndef CHECK_H
#define CHECK_H

#include <escalier.h>
#include <pthread.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static _Thread_local esc_error *error;

#define CHECK(condition) check(condition, #condition, "", __FILE__, __LINE__)
#define OK(call) check_status(call, ESC_OK, "", #call, __FILE__, __LINE__)
/* The call returns `status`, with a message that holds `words`. */
#define FAILS(status, words, call) check_status(call, status, words, #call, __FILE__, __LINE__)

/* These compare with the expected text, and then free the string or the handle. */
#define TAKE_STRING(text, expected) take_string(text, expected, __FILE__, __LINE__)
#define TAKE_NUMBER(number, expected) TAKE_STRING(number_text(number), expected)
#define TAKE_POLYNOMIAL(polynomial, expected) TAKE_STRING(polynomial_text(polynomial), expected)
#define TAKE_NUMBERS(list, expected) take_list(list, NULL, expected, __FILE__, __LINE__)
#define TAKE_POLYNOMIALS(list, expected) take_list(NULL, list, expected, __FILE__, __LINE__)
#define TAKE_IDEAL(ideal, expected) TAKE_STRING(ideal_text(ideal), expected)

static inline void check(bool holds, const char *what, const char *detail, const char *file, int line) {
    if (!holds) {
        fprintf(stderr, "%s:%d: failed: %s\n  %s\n", file, line, what, detail);
        exit(1);
    }
}

static inline void forget_error(void) {
    esc_error_free(error);
    error = NULL;
}

static inline void check_status(esc_status status, esc_status expected, const char *words, const char *call,
                                const char *file, int line) {
    char detail[1000];
    snprintf(detail, sizeof detail, "got %s: %s", esc_status_name(status), esc_error_message(error));
    bool holds = status == expected && esc_error_status(error) == status && strstr(esc_error_message(error), words);
    check(holds, call, detail, file, line);
    forget_error();
}

static inline void take_string(char *text, const char *expected, const char *file, int line) {
    check(strcmp(text, expected) == 0, expected, text, file, line);
    esc_string_free(text);
}

static inline char *number_text(esc_number *number) {
    char *text;
    OK(esc_number_to_string(number, &text, &error));
    esc_number_free(number);
    return text;
}

static inline char *polynomial_text(esc_polynomial *polynomial) {
    char *text;
    OK(esc_polynomial_to_string(polynomial, &text, &error));
    esc_polynomial_free(polynomial);
    return text;
}

static inline char *ideal_text(esc_ideal *ideal) {
    char *text;
    OK(esc_ideal_to_string(ideal, &text, &error));
    esc_ideal_free(ideal);
    return text;
}

/* Compares the one list that is given with the expected text, in which ", " separates the elements, and frees it. */
static inline void take_list(esc_number_list *numbers, esc_polynomial_list *polynomials, const char *expected,
                             const char *file, int line) {
    char joined[1000] = "";
    size_t length, used = 0;
    OK(numbers ? esc_number_list_length(numbers, &length, &error)
               : esc_polynomial_list_length(polynomials, &length, &error));
    for (size_t i = 0; i < length && used < sizeof joined; i++) {
        esc_number *number = NULL;
        esc_polynomial *polynomial = NULL;
        OK(numbers ? esc_number_list_get(numbers, i, &number, &error)
                   : esc_polynomial_list_get(polynomials, i, &polynomial, &error));
        char *text = numbers ? number_text(number) : polynomial_text(polynomial);
        used += (size_t)snprintf(joined + used, sizeof joined - used, "%s%s", i ? ", " : "", text);
        esc_string_free(text);
    }
    check(strcmp(joined, expected) == 0, expected, joined, file, line);
    esc_number_list_free(numbers);
    esc_polynomial_list_free(polynomials);
}

/* A seeded sequence of 48-bit numbers. */
static inline uint64_t next_random(uint64_t *state) {
    *state = *state * 6364136223846793005u + 1442695040888963407u;
    return *state >> 16;
}

/* Valgrind runs programs some fifty times slower, so they repeat less under it. */
static inline bool under_valgrind(void) { return getenv("VALGRIND") != NULL; }

/* A thread with a stack of 256 KiB, which is enough for every function. */
static inline pthread_t start_small_thread(void *(*body)(void *), void *argument) {
    pthread_attr_t attributes;
    pthread_t thread;
    CHECK(pthread_attr_init(&attributes) == 0 && pthread_attr_setstacksize(&attributes, 256 << 10) == 0);
    CHECK(pthread_create(&thread, &attributes, body, argument) == 0);
    pthread_attr_destroy(&attributes);
    return thread;
}

static inline esc_context *new_context(void) {
    esc_context *context;
    OK(esc_context_new(&context, &error));
    return context;
}

static inline esc_ring *new_ring(const char *variables, uint64_t characteristic, const char *order) {
    esc_ring *ring;
    OK(esc_ring_new(variables, characteristic, order, &ring, &error));
    return ring;
}

static inline esc_polynomial *new_polynomial(const esc_ring *ring, const char *text) {
    esc_polynomial *polynomial;
    OK(esc_polynomial_parse(ring, text, NULL, &polynomial, &error));
    return polynomial;
}

static inline esc_ideal *new_ideal(const esc_ring *ring, const char *text) {
    esc_ideal *ideal;
    OK(esc_ideal_parse(ring, text, NULL, &ideal, &error));
    return ideal;
}

#endif
