/* Operations on the plane curve of the polynomial. */
#include "operations.h"

DEFINE_RELEASE(curve)

static const esc_curve *curve(job *work, const request *asked) {
    esc_curve *found = NULL;
    (void)STEP(esc_curve_new, only(work, asked->first), &found);
    OWN(curve, found);
    return found;
}

static value equation_value(job *work, esc_curve *handle) {
    esc_polynomial *equation = NULL;
    (void)STEP(esc_curve_equation, handle, &equation);
    esc_curve_free(handle);
    return polynomial_value(work, equation);
}

/* The geometric genus. */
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
    return TUPLE(polynomials_value(work, coordinates), polynomials_value(work, inverse),
                 optional_value(work, quadratic));
}

/* The equation of the curve that the first polynomials trace: X, Y and perhaps Z in the variable whose index is the
 * number. It is in the two or three variables that the integers list. */
static value implicitize(job *work, const request *asked) {
    const size_t parameter = natural(work, asked, "the index");
    const esc_ring *plane = subring(work, asked, indices(work, asked), asked->integer_count);
    esc_ideal *coordinates = NULL;
    esc_curve *found = NULL;
    (void)STEP(esc_ideal_to_ring, asked->first, subring(work, asked, &parameter, 1), &coordinates);
    OWN(ideal, coordinates);
    PROVING(esc_curve_implicitize, plane, generators(work, coordinates), work->context, &found);
    return equation_value(work, found);
}

static value near_points(job *work, const esc_singularities *found, size_t index) {
    size_t length = 0;
    (void)STEP(esc_singularities_near_count, found, index, &length);
    value near = sequence_value(work, VALUE_LIST, length);
    for (size_t i = 0; i < near.length; i++) {
        int64_t parent = 0;
        uint32_t multiplicity = 0;
        size_t conjugates = 0;
        (void)STEP(esc_singularities_near_point, found, index, i, &parent, &multiplicity, &conjugates);
        near.items[i] =
            TUPLE(integer_value(parent + 1), integer_value(multiplicity), integer_value((int64_t)conjugates));
    }
    return near;
}

/* For each class of conjugate singular points: its three projective coordinates in a; none or one polynomial whose
 * roots a runs over; the number of points; their multiplicity, delta invariant, branches and Milnor number; and the
 * infinitely near multiple points. Each of those is the place from 1 of the one that was blown up, or 0 for the point
 * in the plane, its multiplicity and its number of conjugates. */
static value singular_points(job *work, const request *asked) {
    esc_singularities *found = NULL;
    size_t length = 0;
    PROVING(esc_curve_singular_points, curve(work, asked), work->context, &found);
    (void)STEP(esc_singularities_length, found, &length);
    value classes = sequence_value(work, VALUE_LIST, length);
    for (size_t i = 0; i < classes.length; i++) {
        esc_polynomial_list *coordinates = NULL;
        esc_polynomial *extension = NULL;
        size_t conjugates = 0, branches = 0;
        uint32_t multiplicity = 0;
        uint64_t delta = 0, milnor = 0;
        (void)STEP(esc_singularities_coordinates, found, i, &coordinates);
        (void)STEP(esc_singularities_extension, found, i, &extension);
        (void)STEP(esc_singularities_conjugates, found, i, &conjugates);
        (void)STEP(esc_singularities_invariants, found, i, &multiplicity, &delta, &branches, &milnor);
        classes.items[i] = TUPLE(polynomials_value(work, coordinates), optional_value(work, extension),
                                 integer_value((int64_t)conjugates), integer_value(multiplicity),
                                 integer_value((int64_t)delta), integer_value((int64_t)branches),
                                 integer_value((int64_t)milnor), near_points(work, found, i));
    }
    esc_singularities_free(found);
    return classes;
}

/* A basis of the adjoint curves whose degree is the number; for an affine curve, at most the number. */
static value adjoints(job *work, const request *asked) {
    esc_polynomial_list *found = NULL;
    PROVING(esc_curve_adjoints, curve(work, asked), natural(work, asked, "the degree"), work->context, &found);
    return polynomials_value(work, found);
}

/* The three projective coordinates of a smooth rational point, or none if there is no such point. */
static value rational_point(job *work, const request *asked) {
    esc_number_list *found = NULL;
    PROVING(esc_curve_rational_point, curve(work, asked), work->context, &found);
    return found ? numbers_value(work, found) : sequence_value(work, VALUE_LIST, 0);
}

/* The equation of the dual curve. */
static value dual(job *work, const request *asked) {
    esc_curve *found = NULL;
    PROVING(esc_curve_dual, curve(work, asked), work->context, &found);
    return equation_value(work, found);
}

/* The real points as an SVG document. The point is the window: the least and the largest x, and then y. */
static value curve_plot(job *work, const request *asked) {
    char *found = NULL;
    (void)STEP(esc_curve_plot, curve(work, asked), point(work, asked), work->context, &found);
    return string_value(work, found);
}

const operation CURVE_OPERATIONS[] = {
    {"genus", genus},
    {"parametrize", parametrize},
    {"implicitize", implicitize},
    {"singular_points", singular_points},
    {"adjoints", adjoints},
    {"rational_point", rational_point},
    {"dual", dual},
    {"curve_plot", curve_plot},
    {NULL, NULL},
};
