/* Operations on powers of polynomials, and on left ideals of the Weyl algebra. */
#include "operations.h"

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

static value roots_value(job *work, esc_bfunction *handle) {
    size_t length = 0;
    (void)STEP(esc_bfunction_length, handle, &length);
    value roots = sequence_value(work, VALUE_LIST, length);
    for (size_t i = 0; i < roots.length; i++) {
        esc_number *root = NULL;
        uint32_t multiplicity = 0;
        (void)STEP(esc_bfunction_root, handle, i, &root, &multiplicity);
        roots.items[i] = TUPLE(number_value(work, root), integer_value(multiplicity));
    }
    esc_bfunction_free(handle);
    return roots;
}

/* A list of pairs: a root and its multiplicity. */
static value bfunction(job *work, const request *asked) {
    esc_bfunction *found = NULL;
    PROVING(esc_powers_bfunction, powers(work, asked), asked->algorithm, work->context, &found);
    return roots_value(work, found);
}

/* A list that holds the log canonical threshold, unless that is infinite. */
static value log_canonical_threshold(job *work, const request *asked) {
    esc_bfunction *found = NULL;
    esc_number *threshold = NULL;
    PROVING(esc_powers_bfunction, powers(work, asked), asked->algorithm, work->context, &found);
    (void)STEP(esc_bfunction_log_canonical_threshold, found, &threshold);
    esc_bfunction_free(found);
    return threshold ? TUPLE(number_value(work, threshold)) : sequence_value(work, VALUE_LIST, 0);
}

/* The roots as of "bfunction", the operator P and the polynomial u for which P f^(s+1) = u b(s) f^s. */
static value functional_equation(job *work, const request *asked) {
    esc_bfunction *found = NULL;
    esc_polynomial *witness = NULL, *unit = NULL;
    const esc_powers *symbol = powers(work, asked);
    PROVING(esc_powers_functional_equation, symbol, asked->algorithm, work->context, &found, &witness, &unit);
    return TUPLE(roots_value(work, found), polynomial_value(work, witness), polynomial_value(work, unit));
}

/* For each stratum of the hypersurface: the polynomials that all vanish there, those that do not all vanish, and the
 * roots of the local b-function. */
static value bfunction_strata(job *work, const request *asked) {
    esc_bfunction_strata *found = NULL;
    size_t length = 0;
    PROVING(esc_powers_bfunction_strata, powers(work, asked), work->context, &found);
    (void)STEP(esc_bfunction_strata_length, found, &length);
    value strata = sequence_value(work, VALUE_LIST, length);
    for (size_t i = 0; i < strata.length; i++) {
        esc_polynomial_list *zero = NULL, *nonzero = NULL;
        esc_bfunction *own = NULL;
        (void)STEP(esc_bfunction_strata_get, found, i, &zero, &nonzero, &own);
        strata.items[i] =
            TUPLE(polynomials_value(work, zero), polynomials_value(work, nonzero), roots_value(work, own));
    }
    esc_bfunction_strata_free(found);
    return strata;
}

/* The basis, in s1, s2, ... */
static value bsideal(job *work, const request *asked) {
    esc_ideal *found = NULL;
    PROVING(esc_powers_bernstein_sato_ideal, powers(work, asked), work->context, &found);
    return ideal_value(work, found);
}

/* The basis where dx*x = x*dx + h^2, with the last central variable as h. */
static value homogenized_groebner(job *work, const request *asked) {
    esc_polynomial_list *found = NULL;
    PROVING(esc_ideal_homogenized_weyl_basis, asked->first, work->context, &found);
    return polynomials_value(work, found);
}

/* The factors in s, as of "factor", of the b-function for the integers as weights, one for each derivation. */
static value weight_bfunction(job *work, const request *asked) {
    esc_factorization *found = NULL;
    PROVING(esc_ideal_bfunction, asked->first, asked->integers, asked->integer_count, work->context, &found);
    return factorization_value(work, found);
}

/* The basis of the initial ideal for the integers as weights, one for each variable of the ring. */
static value initial_ideal(job *work, const request *asked) {
    esc_ideal *found = NULL;
    PROVING(esc_ideal_initial_ideal, asked->first, asked->integers, asked->integer_count, work->context, &found);
    return ideal_value(work, found);
}

/* The ideal of the principal symbols, in which each derivation stands for its symbol. */
static value characteristic_ideal(job *work, const request *asked) {
    esc_ideal *found = NULL;
    PROVING(esc_ideal_characteristic_ideal, asked->first, work->context, &found);
    return ideal_value(work, found);
}

/* The ideal of the points over which the characteristic variety is more than the zero section. */
static value singular_locus(job *work, const request *asked) {
    esc_ideal *found = NULL;
    PROVING(esc_ideal_singular_locus, asked->first, work->context, &found);
    return ideal_value(work, found);
}

/* 1 if the quotient is holonomic. */
static value is_holonomic(job *work, const request *asked) {
    bool found = false;
    PROVING(esc_ideal_is_holonomic, asked->first, work->context, &found);
    return integer_value(found);
}

/* The holonomic rank, or -1 if it is infinite. */
static value holonomic_rank(job *work, const request *asked) {
    esc_number *found = NULL;
    PROVING(esc_ideal_holonomic_rank, asked->first, work->context, &found);
    return count_value(work, found);
}

/* The result of applying the operator to the second polynomial, which has no derivation. */
static value apply(job *work, const request *asked) {
    size_t count = 0, kept = 0;
    const char *const *names = job_names(work, only(work, asked->first), &count);
    size_t *commuting = job_allocate(work, count, sizeof *commuting);
    for (size_t v = 0; commuting && v < count; v++) {
        if (names[v][0] != 'd') commuting[kept++] = v;
    }
    esc_polynomial *operand = NULL, *found = NULL;
    (void)STEP(esc_polynomial_to_ring, only(work, asked->second), subring(work, asked, commuting, kept), &operand);
    (void)STEP(esc_polynomial_apply, only(work, asked->first), operand, work->context, &found);
    esc_polynomial_free(operand);
    return polynomial_value(work, found);
}

/* The geometric and the algebraic slopes along the variable whose position is the number. */
static value slopes(job *work, const request *asked) {
    esc_number_list *geometric = NULL, *algebraic = NULL;
    PROVING(esc_ideal_slopes, asked->first, (size_t)asked->number, work->context, &geometric, &algebraic);
    return TUPLE(numbers_value(work, geometric), numbers_value(work, algebraic));
}

DEFINE_RELEASE(newton_polygon)

static const esc_newton_polygon *polygon(job *work, const request *asked) {
    esc_newton_polygon *found = NULL;
    (void)STEP(esc_polynomial_newton_polygon, only(work, asked->first), natural(work, asked, "the index"), &found);
    OWN(newton_polygon, found);
    return found;
}

/* The vertices, as pairs of an order and a height, and the slopes of the operator's polygon along that variable. */
static value newton_polygon(job *work, const request *asked) {
    const esc_newton_polygon *found = polygon(work, asked);
    esc_number_list *edges = NULL;
    size_t length = 0;
    (void)STEP(esc_newton_polygon_length, found, &length);
    (void)STEP(esc_newton_polygon_slopes, found, &edges);
    value vertices = sequence_value(work, VALUE_LIST, length);
    for (size_t i = 0; i < vertices.length; i++) {
        int64_t order = 0, height = 0;
        (void)STEP(esc_newton_polygon_vertex, found, i, &order, &height);
        vertices.items[i] = TUPLE(integer_value(order), integer_value(height));
    }
    return TUPLE(vertices, numbers_value(work, edges));
}

/* That polygon as an SVG document. */
static value newton_plot(job *work, const request *asked) {
    char *found = NULL;
    (void)STEP(esc_newton_polygon_to_svg, polygon(work, asked), &found);
    return string_value(work, found);
}

const operation DMODULE_OPERATIONS[] = {
    {"annihilator", annihilator},
    {"bfunction", bfunction},
    {"log_canonical_threshold", log_canonical_threshold},
    {"functional_equation", functional_equation},
    {"bfunction_strata", bfunction_strata},
    {"bsideal", bsideal},
    {"homogenized_groebner", homogenized_groebner},
    {"weight_bfunction", weight_bfunction},
    {"initial_ideal", initial_ideal},
    {"characteristic_ideal", characteristic_ideal},
    {"singular_locus", singular_locus},
    {"is_holonomic", is_holonomic},
    {"holonomic_rank", holonomic_rank},
    {"apply", apply},
    {"slopes", slopes},
    {"newton_polygon", newton_polygon},
    {"newton_plot", newton_plot},
    {NULL, NULL},
};
