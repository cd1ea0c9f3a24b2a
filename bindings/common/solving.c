/* Solving and decomposition. */
#include "operations.h"

/* The basis of the radical. */
static value radical(job *work, const request *asked) {
    esc_ideal *basis = NULL;
    PROVING(esc_ideal_radical, asked->first, work->context, &basis);
    return ideal_value(work, basis);
}

/* A list of the bases of the minimal primes. */
static value minimal_primes(job *work, const request *asked) {
    esc_ideal_list *found = NULL;
    size_t length = 0;
    PROVING(esc_ideal_minimal_primes, asked->first, work->context, &found);
    (void)STEP(esc_ideal_list_length, found, &length);
    value primes = sequence_value(work, VALUE_LIST, length);
    for (size_t i = 0; i < primes.length; i++) {
        esc_ideal *prime = NULL;
        (void)STEP(esc_ideal_list_get, found, i, &prime);
        primes.items[i] = ideal_value(work, prime);
    }
    esc_ideal_list_free(found);
    return primes;
}

/* For each component its primary ideal, its prime, its dimension, and 1 if it is embedded. */
static value components(job *work, const request *asked) {
    esc_decomposition *found = NULL;
    size_t length = 0;
    PROVING(esc_ideal_primary_decomposition, asked->first, work->context, &found);
    (void)STEP(esc_decomposition_length, found, &length);
    value all = sequence_value(work, VALUE_LIST, length);
    for (size_t i = 0; i < all.length; i++) {
        esc_ideal *primary = NULL, *prime = NULL;
        size_t dimension = 0;
        bool is_embedded = false;
        (void)STEP(esc_decomposition_primary, found, i, &primary);
        (void)STEP(esc_decomposition_prime, found, i, &prime);
        (void)STEP(esc_decomposition_dimension, found, i, &dimension);
        (void)STEP(esc_decomposition_is_embedded, found, i, &is_embedded);
        all.items[i] = TUPLE(ideal_value(work, primary), ideal_value(work, prime), integer_value((int64_t)dimension),
                             integer_value(is_embedded));
    }
    esc_decomposition_free(found);
    return all;
}

/* A list of pairs: a primary ideal and its prime. */
static value primdec(job *work, const request *asked) {
    value all = components(work, asked);
    for (size_t i = 0; i < all.length && !work->failed; i++) all.items[i].length = 2;
    return all;
}

DEFINE_RELEASE(solutions)

static const esc_solutions *solutions(job *work, const request *asked) {
    esc_solutions *found = NULL;
    PROVING(esc_ideal_solve, asked->first, work->context, &found);
    OWN(solutions, found);
    return found;
}

/* The polynomial m in t, the numerators, the numbers of solutions with multiplicity and without, the separating
 * element, the multiplicities that occur, and for each of them the factor of m whose roots have it. */
static value representation(job *work, const request *asked) {
    const esc_solutions *found = solutions(work, asked);
    esc_polynomial *m = NULL, *separating = NULL;
    esc_polynomial_list *numerators = NULL, *factors = NULL;
    esc_number_list *multiplicities = NULL;
    size_t degree = 0, distinct = 0;
    (void)STEP(esc_solutions_count, found, &degree, &distinct);
    (void)STEP(esc_solutions_rur, found, &m, &numerators);
    (void)STEP(esc_solutions_separating_element, found, &separating);
    (void)STEP(esc_solutions_multiplicities, found, &multiplicities, &factors);
    return TUPLE(polynomial_value(work, m), polynomials_value(work, numerators), integer_value((int64_t)degree),
                 integer_value((int64_t)distinct), polynomial_value(work, separating),
                 rationals_value(work, multiplicities), polynomials_value(work, factors));
}

/* The first three of those. */
static value solve(job *work, const request *asked) {
    value all = representation(work, asked);
    if (!work->failed) all.length = 3;
    return all;
}

/* The radical as a lex basis m(t), x - h(t), ..., with a further variable t for the separating element. */
static value shape_basis(job *work, const request *asked) {
    esc_ideal *found = NULL;
    PROVING(esc_solutions_shape_basis, solutions(work, asked), work->context, &found);
    return ideal_value(work, found);
}

/* For each real solution its lower bounds and its upper bounds, to as many bits as the number says. */
static value real_solutions(job *work, const request *asked) {
    esc_solution_list *real = NULL;
    size_t length = 0;
    if (asked->number < 0) job_fail(work, "invalid_argument: the precision is negative");
    PROVING(esc_solutions_real, solutions(work, asked), (uint64_t)asked->number, work->context, &real);
    (void)STEP(esc_solution_list_length, real, &length);
    value boxes = sequence_value(work, VALUE_LIST, length);
    for (size_t i = 0; i < boxes.length; i++) {
        esc_number_list *lower = NULL, *upper = NULL;
        (void)STEP(esc_solution_list_bounds, real, i, &lower, &upper);
        boxes.items[i] = TUPLE(numbers_value(work, lower), numbers_value(work, upper));
    }
    esc_solution_list_free(real);
    return boxes;
}

/* For each solution over the field itself, its coordinates and its multiplicity. */
static value field_solutions(job *work, const request *asked) {
    esc_solution_list *found = NULL;
    size_t length = 0;
    PROVING(esc_solutions_in_field, solutions(work, asked), work->context, &found);
    (void)STEP(esc_solution_list_length, found, &length);
    value points = sequence_value(work, VALUE_LIST, length);
    for (size_t i = 0; i < points.length; i++) {
        esc_number_list *coordinates = NULL, *same = NULL;
        size_t multiplicity = 0;
        (void)STEP(esc_solution_list_bounds, found, i, &coordinates, &same);
        (void)STEP(esc_solution_list_multiplicity, found, i, &multiplicity);
        esc_number_list_free(same);
        points.items[i] = TUPLE(numbers_value(work, coordinates), integer_value((int64_t)multiplicity));
    }
    esc_solution_list_free(found);
    return points;
}

const operation SOLVING_OPERATIONS[] = {
    {"radical", radical},
    {"minimal_primes", minimal_primes},
    {"components", components},
    {"primdec", primdec},
    {"representation", representation},
    {"solve", solve},
    {"shape_basis", shape_basis},
    {"real_solutions", real_solutions},
    {"field_solutions", field_solutions},
    {NULL, NULL},
};
