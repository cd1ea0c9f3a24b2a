/* Finds an operation by its name, and reads the parts of a request. */
#include "operations.h"

#include <stdlib.h>
#include <string.h>

const esc_polynomial_list *generators(job *work, const esc_ideal *of) {
    esc_polynomial_list *list = NULL;
    (void)STEP(esc_ideal_generators, of, &list);
    OWN(polynomial_list, list);
    return list;
}

const esc_polynomial *only(job *work, const esc_ideal *of) {
    size_t length = 0;
    esc_polynomial *f = NULL;
    if (STEP(esc_ideal_length, of, &length) && length != 1) job_fail(work, "invalid_argument: expected one polynomial");
    (void)STEP(esc_ideal_get, of, 0, &f);
    OWN(polynomial, f);
    return f;
}

const esc_number_list *point(job *work, const request *asked) {
    esc_number_list *list = NULL;
    if (*asked->point) (void)STEP(esc_number_list_parse, asked->point, work->context, &list);
    OWN(number_list, list);
    return list;
}

uint32_t natural(job *work, const request *asked, const char *what) {
    if (asked->number < 0) job_fail(work, "invalid_argument: %s is negative", what);
    if (asked->number > INT32_MAX) job_fail(work, "limit_exceeded: %s is not below 2^31", what);
    return (uint32_t)asked->number;
}

const size_t *indices(job *work, const request *asked) {
    size_t *found = job_allocate(work, asked->integer_count, sizeof *found);
    for (size_t i = 0; found && i < asked->integer_count; i++) {
        if (asked->integers[i] < 0) job_fail(work, "invalid_argument: the index of a variable is negative");
        found[i] = (size_t)asked->integers[i];
    }
    return found;
}

const esc_ring *subring(job *work, const request *asked, const size_t *variables, size_t count) {
    buffer names = {0};
    for (size_t v = 0; v < count; v++) {
        char *name = NULL;
        if (!STEP(esc_ring_variable_name, asked->ring, variables[v], &name)) break;
        char *room = job_extend(work, &names, strlen(name) + 1);
        if (room) strcpy(room, name);
        if (room && v > 0) room[-1] = ',';
        esc_string_free(name);
    }
    uint64_t characteristic = 0;
    esc_ring *ring = NULL;
    (void)STEP(esc_ring_characteristic, asked->ring, &characteristic);
    (void)STEP(esc_ring_new, names.data ? names.data : "", characteristic, NULL, &ring);
    free(names.data);
    OWN(ring, ring);
    return ring;
}

value job_run(job *work, const request *asked) {
    static const operation *const TABLES[] = {POLYNOMIAL_OPERATIONS, IDEAL_OPERATIONS,   SOLVING_OPERATIONS,
                                              MODULE_OPERATIONS,     LOCAL_OPERATIONS,   DMODULE_OPERATIONS,
                                              CURVE_OPERATIONS};
    for (size_t t = 0; t < sizeof TABLES / sizeof *TABLES && !work->failed; t++) {
        for (const operation *known = TABLES[t]; known->name; known++) {
            if (!strcmp(known->name, asked->operation)) return known->run(work, asked);
        }
    }
    job_fail(work, "invalid_argument: there is no function %.60s", asked->operation);
    return integer_value(0);
}
