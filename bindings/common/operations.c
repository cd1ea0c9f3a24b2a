/* The computations that hosts ask for by name. Each says what its value is. */
#include <string.h>

#include "steps.h"
#include "values.h"

/* These read parts of a request. */

static const esc_polynomial_list *generators(job *work, const esc_ideal *of) {
    esc_polynomial_list *list = NULL;
    (void)STEP(esc_ideal_generators, of, &list);
    OWN(polynomial_list, list);
    return list;
}

static const esc_polynomial *only(job *work, const esc_ideal *of) {
    size_t length = 0;
    esc_polynomial *f = NULL;
    if (STEP(esc_ideal_length, of, &length) && length != 1) job_fail(work, "invalid_argument: expected one polynomial");
    (void)STEP(esc_ideal_get, of, 0, &f);
    OWN(polynomial, f);
    return f;
}

static const esc_number_list *point(job *work, const request *asked) {
    esc_number_list *list = NULL;
    if (*asked->point) (void)STEP(esc_number_list_parse, asked->point, work->context, &list);
    OWN(number_list, list);
    return list;
}

/* The generators as they came, by which a host's conversions are tested and timed. */
static value echo(job *work, const request *asked) {
    esc_polynomial_list *list = NULL;
    (void)STEP(esc_ideal_generators, asked->first, &list);
    return polynomials_value(work, list);
}

/* The basis. */
static value groebner(job *work, const request *asked) {
    esc_ideal *basis = NULL;
    PROVING(esc_ideal_groebner_basis, asked->first, asked->algorithm, work->context, &basis);
    return ideal_value(work, basis);
}

/* The normal forms of the second polynomials. */
static value reduce(job *work, const request *asked) {
    size_t length = 0;
    (void)STEP(esc_ideal_length, asked->second, &length);
    value forms = sequence_value(work, VALUE_IDEAL, length);
    for (size_t i = 0; i < forms.length; i++) {
        esc_polynomial *f = NULL, *form = NULL;
        (void)STEP(esc_ideal_get, asked->second, i, &f);
        PROVING(esc_ideal_normal_form, asked->first, f, work->context, &form);
        esc_polynomial_free(f);
        forms.items[i] = polynomial_value(work, form);
    }
    return forms;
}

/* The basis of the radical. */
static value radical(job *work, const request *asked) {
    esc_ideal *basis = NULL;
    PROVING(esc_ideal_radical, asked->first, work->context, &basis);
    return ideal_value(work, basis);
}

/* A list of pairs: a primary ideal and its prime. */
static value primdec(job *work, const request *asked) {
    esc_decomposition *found = NULL;
    size_t length = 0;
    PROVING(esc_ideal_primary_decomposition, asked->first, work->context, &found);
    (void)STEP(esc_decomposition_length, found, &length);
    value components = sequence_value(work, VALUE_LIST, length);
    for (size_t i = 0; i < components.length; i++) {
        esc_ideal *primary = NULL, *prime = NULL;
        (void)STEP(esc_decomposition_primary, found, i, &primary);
        (void)STEP(esc_decomposition_prime, found, i, &prime);
        components.items[i] = TUPLE(ideal_value(work, primary), ideal_value(work, prime));
    }
    esc_decomposition_free(found);
    return components;
}

/* The polynomial m in t, the numerators, and the number of solutions with multiplicity. */
static value solve(job *work, const request *asked) {
    esc_solutions *found = NULL;
    esc_polynomial *m = NULL;
    esc_polynomial_list *numerators = NULL;
    size_t degree = 0, distinct = 0;
    PROVING(esc_ideal_solve, asked->first, work->context, &found);
    (void)STEP(esc_solutions_count, found, &degree, &distinct);
    (void)STEP(esc_solutions_rur, found, &m, &numerators);
    esc_solutions_free(found);
    return TUPLE(polynomial_value(work, m), polynomials_value(work, numerators), integer_value((int64_t)degree));
}

/* For each real solution its lower bounds and its upper bounds, to as many bits as the number says. */
static value real_solutions(job *work, const request *asked) {
    esc_solutions *found = NULL;
    esc_solution_list *real = NULL;
    size_t length = 0;
    if (asked->number < 0) job_fail(work, "invalid_argument: the precision is negative");
    PROVING(esc_ideal_solve, asked->first, work->context, &found);
    PROVING(esc_solutions_real, found, (uint64_t)asked->number, work->context, &real);
    (void)STEP(esc_solution_list_length, real, &length);
    value boxes = sequence_value(work, VALUE_LIST, length);
    for (size_t i = 0; i < boxes.length; i++) {
        esc_number_list *lower = NULL, *upper = NULL;
        (void)STEP(esc_solution_list_bounds, real, i, &lower, &upper);
        boxes.items[i] = TUPLE(numbers_value(work, lower), numbers_value(work, upper));
    }
    esc_solution_list_free(real);
    esc_solutions_free(found);
    return boxes;
}

/* The unit, the quotients and the remainder of the second polynomial by the first ones. A number from 0 on is the
 * precision of a division of series. */
static value divide(job *work, const request *asked) {
    const esc_polynomial *f = only(work, asked->second);
    const esc_polynomial_list *divisors = generators(work, asked->first);
    esc_division *found = NULL;
    esc_polynomial *unit = NULL, *remainder = NULL;
    esc_polynomial_list *quotients = NULL;
    if (asked->number > INT32_MAX) job_fail(work, "limit_exceeded: the precision is not below 2^31");
    if (asked->number < 0) {
        (void)STEP(esc_polynomial_divide, f, divisors, work->context, &found);
    } else {
        (void)STEP(esc_polynomial_divide_series, f, divisors, (uint32_t)asked->number, work->context, &found);
    }
    (void)STEP(esc_division_unit, found, &unit);
    (void)STEP(esc_division_quotients, found, &quotients);
    (void)STEP(esc_division_remainder, found, &remainder);
    esc_division_free(found);
    return TUPLE(polynomial_value(work, unit), polynomials_value(work, quotients), polynomial_value(work, remainder));
}

/* The Milnor number, or -1 if the singularity is not isolated. */
static value milnor(job *work, const request *asked) {
    esc_number *found = NULL;
    PROVING(esc_polynomial_milnor_number, only(work, asked->first), point(work, asked), work->context, &found);
    return dimension_value(work, found);
}

static value tjurina(job *work, const request *asked) {
    esc_number *found = NULL;
    PROVING(esc_polynomial_tjurina_number, only(work, asked->first), point(work, asked), work->context, &found);
    return dimension_value(work, found);
}

/* The basis of the classes that the Jacobian ideal kills, and the standard basis of that ideal. */
static value cohomology(job *work, const request *asked) {
    esc_ideal *jacobian = NULL;
    esc_cohomology *found = NULL;
    esc_polynomial_list *classes = NULL, *basis = NULL;
    (void)STEP(esc_polynomial_jacobian_ideal, only(work, asked->first), NULL, 0, &jacobian);
    PROVING(esc_ideal_local_cohomology, jacobian, point(work, asked), work->context, &found);
    (void)STEP(esc_cohomology_basis, found, &classes);
    (void)STEP(esc_cohomology_standard_basis, found, &basis);
    esc_cohomology_free(found);
    esc_ideal_free(jacobian);
    return TUPLE(polynomials_value(work, classes), polynomials_value(work, basis));
}

DEFINE_RELEASE(powers)

static const esc_powers *powers(job *work, const request *asked) {
    esc_powers *product = NULL;
    (void)STEP(esc_powers_new, generators(work, asked->first), point(work, asked), &product);
    OWN(powers, product);
    return product;
}

/* Generators, in the variables, their derivations, and s or s1, s2, ... */
static value annihilator(job *work, const request *asked) {
    esc_ideal *found = NULL;
    PROVING(esc_powers_annihilator, powers(work, asked), asked->algorithm, work->context, &found);
    return ideal_value(work, found);
}

/* A list of pairs: a root and its multiplicity. */
static value bfunction(job *work, const request *asked) {
    esc_bfunction *found = NULL;
    size_t length = 0;
    PROVING(esc_powers_bfunction, powers(work, asked), asked->algorithm, work->context, &found);
    (void)STEP(esc_bfunction_length, found, &length);
    value roots = sequence_value(work, VALUE_LIST, length);
    for (size_t i = 0; i < roots.length; i++) {
        esc_number *root = NULL;
        uint32_t multiplicity = 0;
        (void)STEP(esc_bfunction_root, found, i, &root, &multiplicity);
        roots.items[i] = TUPLE(number_value(work, root), integer_value(multiplicity));
    }
    esc_bfunction_free(found);
    return roots;
}

/* The basis, in s1, s2, ... */
static value bsideal(job *work, const request *asked) {
    esc_ideal *found = NULL;
    PROVING(esc_powers_bernstein_sato_ideal, powers(work, asked), work->context, &found);
    return ideal_value(work, found);
}

/* The geometric and the algebraic slopes along the variable whose position is the number. */
static value slopes(job *work, const request *asked) {
    esc_number_list *geometric = NULL, *algebraic = NULL;
    PROVING(esc_ideal_slopes, asked->first, (size_t)asked->number, work->context, &geometric, &algebraic);
    return TUPLE(numbers_value(work, geometric), numbers_value(work, algebraic));
}

DEFINE_RELEASE(curve)

static const esc_curve *curve(job *work, const request *asked) {
    esc_curve *found = NULL;
    (void)STEP(esc_curve_new, only(work, asked->first), &found);
    OWN(curve, found);
    return found;
}

static value genus(job *work, const request *asked) {
    uint64_t found = 0;
    PROVING(esc_curve_genus, curve(work, asked), work->context, &found);
    return integer_value((int64_t)found);
}

/* The coordinates in t, the numerator and the denominator of t, and the quadratic in a if its root is needed. */
static value parametrize(job *work, const request *asked) {
    esc_parametrization *found = NULL;
    esc_polynomial_list *coordinates = NULL, *inverse = NULL;
    esc_polynomial *quadratic = NULL;
    PROVING(esc_curve_parametrize, curve(work, asked), asked->algorithm, work->context, &found);
    (void)STEP(esc_parametrization_coordinates, found, &coordinates);
    (void)STEP(esc_parametrization_inverse, found, &inverse);
    (void)STEP(esc_parametrization_extension, found, &quadratic);
    esc_parametrization_free(found);
    value extension = sequence_value(work, VALUE_IDEAL, quadratic != NULL), root = polynomial_value(work, quadratic);
    if (extension.length) extension.items[0] = root;
    return TUPLE(polynomials_value(work, coordinates), polynomials_value(work, inverse), extension);
}

static const struct {
    const char *name;
    value (*run)(job *, const request *);
} OPERATIONS[] = {
    {"echo", echo},
    {"groebner", groebner},
    {"reduce", reduce},
    {"radical", radical},
    {"primdec", primdec},
    {"solve", solve},
    {"real_solutions", real_solutions},
    {"divide", divide},
    {"milnor", milnor},
    {"tjurina", tjurina},
    {"cohomology", cohomology},
    {"annihilator", annihilator},
    {"bfunction", bfunction},
    {"bsideal", bsideal},
    {"slopes", slopes},
    {"genus", genus},
    {"parametrize", parametrize},
};

value job_run(job *work, const request *asked) {
    for (size_t i = 0; i < sizeof OPERATIONS / sizeof *OPERATIONS && !work->failed; i++) {
        if (!strcmp(OPERATIONS[i].name, asked->operation)) return OPERATIONS[i].run(work, asked);
    }
    job_fail(work, "invalid_argument: there is no function %.60s", asked->operation);
    return integer_value(0);
}
