/* Operations on modules. Where a request has no module, its ideal stands for one of rank 1. */
#include "operations.h"

static const esc_module *module_of(job *work, const esc_module *given, const esc_ideal *otherwise) {
    esc_module *made = NULL;
    if (given) return given;
    (void)STEP(esc_module_from_ideal, otherwise, &made);
    OWN(module, made);
    return made;
}

#define FIRST module_of(work, asked->first_module, asked->first)
#define SECOND module_of(work, asked->second_module, asked->second)

/* The basis. */
static value module_groebner(job *work, const request *asked) {
    esc_module *found = NULL;
    PROVING(esc_module_groebner_basis, FIRST, work->context, &found);
    return module_value(work, found);
}

/* The normal forms of the second module's generators. */
static value module_reduce(job *work, const request *asked) {
    esc_module *found = NULL;
    PROVING(esc_module_normal_forms, FIRST, SECOND, work->context, &found);
    return module_value(work, found);
}

/* As few generators as possible, of a homogeneous module. */
static value minimal_generators(job *work, const request *asked) {
    esc_module *found = NULL;
    PROVING(esc_module_minimal_generators, FIRST, work->context, &found);
    return module_value(work, found);
}

/* The module of the relations among the generators. */
static value syzygies(job *work, const request *asked) {
    esc_module *found = NULL;
    PROVING(esc_module_syzygies, FIRST, work->context, &found);
    return module_value(work, found);
}

/* The module of the cofactors of the second module's generators, in a list that is empty if one is no member. */
static value lift(job *work, const request *asked) {
    esc_module *found = NULL;
    PROVING(esc_module_lift, FIRST, SECOND, work->context, &found);
    return found ? TUPLE(module_value(work, found)) : sequence_value(work, VALUE_LIST, 0);
}

static value betti_value(job *work, esc_betti_numbers *handle) {
    size_t length = 0;
    bool is_minimal = false, is_graded = true;
    (void)STEP(esc_betti_numbers_length, handle, &length);
    (void)STEP(esc_betti_numbers_is_minimal, handle, &is_minimal);
    value ranks = sequence_value(work, VALUE_LIST, length), degrees = sequence_value(work, VALUE_LIST, length);
    for (size_t i = 0; i < degrees.length; i++) {
        size_t rank = 0;
        esc_number_list *own = NULL;
        (void)STEP(esc_betti_numbers_rank, handle, i, &rank);
        (void)STEP(esc_betti_numbers_degrees, handle, i, &own);
        ranks.items[i] = integer_value((int64_t)rank);
        is_graded &= own != NULL;
        if (own) degrees.items[i] = rationals_value(work, own);
    }
    if (!is_graded) degrees.length = 0;
    value regularity = sequence_value(work, VALUE_LIST, degrees.length > 0 && ranks.items[0].integer > 0);
    if (regularity.length) (void)STEP(esc_betti_numbers_regularity, handle, &regularity.items[0].integer);
    esc_betti_numbers_free(handle);
    return TUPLE(ranks, degrees, integer_value(is_minimal), regularity);
}

/* For the free modules that resolve the quotient: their ranks, the degrees of the basis vectors of each (no lists
 * unless it is graded), 1 if the resolution is minimal, and a list that holds the regularity if there is one. */
static value betti(job *work, const request *asked) {
    esc_betti_numbers *found = NULL;
    PROVING(esc_module_betti_numbers, FIRST, work->context, &found);
    return betti_value(work, found);
}

/* A list of the maps, each as the module of its columns, and the value of "betti". */
static value resolution(job *work, const request *asked) {
    esc_resolution *found = NULL;
    esc_betti_numbers *numbers = NULL;
    size_t length = 0;
    PROVING(esc_module_resolution, FIRST, work->context, &found);
    (void)STEP(esc_resolution_length, found, &length);
    (void)STEP(esc_resolution_betti_numbers, found, &numbers);
    value maps = sequence_value(work, VALUE_LIST, length);
    for (size_t i = 0; i < maps.length; i++) {
        esc_module *map = NULL;
        (void)STEP(esc_resolution_map, found, i, &map);
        maps.items[i] = module_value(work, map);
    }
    esc_resolution_free(found);
    return TUPLE(maps, betti_value(work, numbers));
}

const operation MODULE_OPERATIONS[] = {
    {"module_groebner", module_groebner},
    {"module_reduce", module_reduce},
    {"minimal_generators", minimal_generators},
    {"syzygies", syzygies},
    {"lift", lift},
    {"betti", betti},
    {"resolution", resolution},
    {NULL, NULL},
};
