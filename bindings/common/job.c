/* The life of a job, and polynomials on their way in and out. */
#include <ctype.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "steps.h"

typedef struct {
    void *handle;
    void (*release)(void *);
} possession;

void *buffer_extend(buffer *array, size_t bytes) {
    if (bytes > SIZE_MAX / 4 - array->bytes) return NULL;
    if (!array->data || array->bytes + bytes > array->capacity) {
        size_t capacity = array->bytes + bytes + array->bytes / 2 + 64;
        void *larger = realloc(array->data, capacity);
        if (!larger) return NULL;
        array->data = larger;
        array->capacity = capacity;
    }
    array->bytes += bytes;
    return (char *)array->data + array->bytes - bytes;
}

void job_fail(job *work, const char *format, ...) {
    if (work->failed) return;
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(work->message, sizeof work->message, format, arguments);
    va_end(arguments);
    work->failed = true;
}

bool job_failed_as(const job *work, const char *status) {
    const size_t length = strlen(status);
    return work->failed && !strncmp(work->message, status, length) && work->message[length] == ':';
}

void job_rename(job *work, const char *(*theirs)(const void *host, const char *word), const void *host) {
    char ours[sizeof work->message], word[sizeof work->message];
    strcpy(ours, work->message);
    size_t written = 0;
    for (const char *next = ours; *next && written < sizeof work->message;) {
        size_t length = 1;
        while (isalnum((unsigned char)next[0]) && isalnum((unsigned char)next[length])) length++;
        snprintf(word, sizeof word, "%.*s", (int)length, next);
        const char *name = theirs(host, word);
        char *end = work->message + written;
        written += (size_t)snprintf(end, sizeof work->message - written, "%s", name ? name : word);
        next += length;
    }
}

bool job_check(job *work, esc_status status) {
    if (status != ESC_OK) job_fail(work, "%s: %s", esc_status_name(status), esc_error_message(work->error));
    /* A step whose argument is a failed step is still made, and writes a second error. */
    esc_error_free(work->error);
    work->error = NULL;
    return !work->failed;
}

void *job_extend(job *work, buffer *array, size_t bytes) {
    void *room = work->failed ? NULL : buffer_extend(array, bytes);
    if (!room) job_fail(work, "limit_exceeded: there is no more memory");
    return room;
}

void job_own(job *work, void *handle, void (*release)(void *)) {
    possession *entry = job_extend(work, &work->owned, sizeof *entry);
    if (entry) {
        *entry = (possession){handle, release};
    } else {
        release(handle);
    }
}

void *job_allocate(job *work, size_t count, size_t size) {
    buffer array = {0};
    if (job_extend(work, &array, count * size)) memset(array.data, 0, array.bytes);
    job_own(work, array.data, free);
    return work->failed ? NULL : array.data;
}

void job_finish(job *work) {
    possession *owned = work->owned.data;
    for (size_t i = 0; i < work->owned.bytes / sizeof *owned; i++) owned[i].release(owned[i].handle);
    free(owned);
}

void terms_free(terms *arrays) {
    free(arrays->counts.data);
    free(arrays->exponents.data);
    free(arrays->sizes.data);
    free(arrays->limbs.data);
}

/* The names from var`first` up to, but without, var`end`. */
static const char *numbered(job *work, size_t first, size_t end) {
    enum { LONGEST = 25 };
    char *text = job_allocate(work, end - first + 1, LONGEST), *next = text;
    for (size_t v = first; text && v < end; v++) next += snprintf(next, LONGEST, v > first ? ",var%zu" : "var%zu", v);
    return text;
}

esc_ring *job_ring(job *work, size_t variables, size_t pairs, uint64_t characteristic, const char *order) {
    esc_ring *ring = NULL;
    if (pairs > variables / 2) job_fail(work, "invalid_argument: each variable needs its derivation");
    if (pairs == 0) {
        const char *names = numbered(work, 1, variables + 1);
        (void)STEP(esc_ring_new, names, characteristic, order, &ring);
    } else if (!work->failed) {
        const char *names = numbered(work, 1, pairs + 1), *central = numbered(work, 2 * pairs + 1, variables + 1);
        (void)STEP(esc_ring_new_weyl, names, central, characteristic, order, &ring);
    }
    OWN(ring, ring);
    return ring;
}

/* A buffer as the two arguments for an array. */
#define ARRAY(array, type) (type *)(array).data, (array).bytes / sizeof(type)

esc_ideal *job_ideal(job *work, const esc_ring *ring, const terms *arrays) {
    esc_ideal *ideal = NULL;
    (void)STEP(esc_ideal_import, ring, ARRAY(arrays->counts, size_t), ARRAY(arrays->exponents, uint32_t),
               ARRAY(arrays->sizes, int64_t), ARRAY(arrays->limbs, uint64_t), &ideal);
    OWN(ideal, ideal);
    return ideal;
}

esc_module *job_module(job *work, const esc_ring *ring, size_t rank, size_t position, const terms *arrays) {
    esc_module *last = NULL, *moved = NULL;
    (void)STEP(esc_module_import, ring, rank, NULL, ARRAY(arrays->counts, size_t), ARRAY(arrays->exponents, uint32_t),
               ARRAY(arrays->sizes, int64_t), ARRAY(arrays->limbs, uint64_t), &last);
    OWN(module, last);
    if (position == SIZE_MAX) return last;
    (void)STEP(esc_module_with_position_after, last, position, &moved);
    OWN(module, moved);
    return moved;
}

static void make_room(job *work, terms *arrays, size_t exponents, size_t sizes, size_t limbs) {
    arrays->exponents.bytes = arrays->sizes.bytes = arrays->limbs.bytes = 0;
    job_extend(work, &arrays->exponents, exponents * sizeof(uint32_t));
    job_extend(work, &arrays->sizes, sizes * sizeof(int64_t));
    job_extend(work, &arrays->limbs, limbs * sizeof(uint64_t));
}

size_t job_export(job *work, const value *item, terms *arrays) {
    size_t exponents = 0, sizes = 0, limbs = 0;
    if (item->kind == VALUE_POLYNOMIAL) {
        (void)STEP(esc_polynomial_export_lengths, item->polynomial, &exponents, &sizes, &limbs);
        make_room(work, arrays, exponents, sizes, limbs);
        (void)STEP(esc_polynomial_export, item->polynomial, ARRAY(arrays->exponents, uint32_t),
                   ARRAY(arrays->sizes, int64_t), ARRAY(arrays->limbs, uint64_t));
    } else {
        esc_number_list *list = NULL;
        (void)STEP(esc_number_list_new, &list);
        (void)STEP(esc_number_list_push, list, item->number);
        (void)STEP(esc_number_list_export_lengths, list, &sizes, &limbs);
        make_room(work, arrays, 0, sizes, limbs);
        (void)STEP(esc_number_list_export, list, ARRAY(arrays->sizes, int64_t), ARRAY(arrays->limbs, uint64_t));
        esc_number_list_free(list);
    }
    return work->failed ? 0 : sizes / 2;
}

size_t job_export_module(job *work, const esc_module *module, terms *arrays) {
    size_t rank = 0, counts = 0, exponents = 0, sizes = 0, limbs = 0;
    (void)STEP(esc_module_rank, module, &rank);
    (void)STEP(esc_module_export_lengths, module, &counts, &exponents, &sizes, &limbs);
    make_room(work, arrays, exponents, sizes, limbs);
    arrays->counts.bytes = 0;
    job_extend(work, &arrays->counts, counts * sizeof(size_t));
    (void)STEP(esc_module_export, module, ARRAY(arrays->counts, size_t), ARRAY(arrays->exponents, uint32_t),
               ARRAY(arrays->sizes, int64_t), ARRAY(arrays->limbs, uint64_t));
    if (work->failed) arrays->counts.bytes = 0;
    return rank;
}

const char *const *job_names(job *work, const esc_polynomial *polynomial, size_t *count) {
    esc_ring *ring = NULL;
    *count = 0;
    (void)STEP(esc_polynomial_ring, polynomial, &ring);
    (void)STEP(esc_ring_variable_count, ring, count);
    char **names = job_allocate(work, *count, sizeof *names);
    for (size_t v = 0; v < *count && STEP(esc_ring_variable_name, ring, v, &names[v]); v++) OWN(string, names[v]);
    esc_ring_free(ring);
    if (work->failed) *count = 0;
    return (const char *const *)names;
}

void job_configure(job *work, esc_context *context, const char *setting, int64_t number) {
    if (number < 0 || number > INT32_MAX) {
        job_fail(work, "invalid_argument: a setting is a number from 0 to 2^31 - 1");
    } else if (!strcmp(setting, "threads")) {
        (void)STEP(esc_context_set_threads, context, (size_t)number);
    } else if (!strcmp(setting, "timeout")) {
        (void)STEP(esc_context_set_time_limit, context, (double)number);
    } else if (!strcmp(setting, "memory")) {
        (void)STEP(esc_context_set_memory_limit, context, (size_t)number << 20);
    } else if (!strcmp(setting, "seed")) {
        (void)STEP(esc_context_set_seed, context, (uint64_t)number);
    } else if (!strcmp(setting, "certify")) {
        (void)STEP(esc_context_set_certify, context, number != 0);
    } else {
        job_fail(work, "invalid_argument: the settings are threads, timeout, memory, seed and certify");
    }
}
