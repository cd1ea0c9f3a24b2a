/* Local algebra, at the point or else at the origin. */
#include "operations.h"

/* The Milnor number, or -1 if the singularity is not isolated. */
static value milnor(job *work, const request *asked) {
    esc_number *found = NULL;
    PROVING(esc_polynomial_milnor_number, only(work, asked->first), point(work, asked), work->context, &found);
    return count_value(work, found);
}

static value tjurina(job *work, const request *asked) {
    esc_number *found = NULL;
    PROVING(esc_polynomial_tjurina_number, only(work, asked->first), point(work, asked), work->context, &found);
    return count_value(work, found);
}

/* The dimension of the local ring modulo the ideal as a vector space, or -1 if the zero is not isolated. */
static value length_at(job *work, const request *asked) {
    esc_number *found = NULL;
    PROVING(esc_ideal_length_at, asked->first, point(work, asked), work->context, &found);
    return count_value(work, found);
}

/* The largest dimension of a component, or -1 at a point that is no zero. */
static value dimension_at(job *work, const request *asked) {
    int64_t found = 0;
    PROVING(esc_ideal_dimension_at, asked->first, point(work, asked), work->context, &found);
    return integer_value(found);
}

/* The Hilbert-Samuel multiplicity. */
static value multiplicity_at(job *work, const request *asked) {
    esc_number *found = NULL;
    PROVING(esc_ideal_multiplicity_at, asked->first, point(work, asked), work->context, &found);
    return count_value(work, found);
}

/* 1 if the second polynomial lies in the ideal of the local ring. */
static value contains_at(job *work, const request *asked) {
    bool found = false;
    PROVING(esc_ideal_contains_at, asked->first, only(work, asked->second), point(work, asked), work->context, &found);
    return integer_value(found);
}

/* The basis of the tangent cone, in centred coordinates. */
static value tangent_cone(job *work, const request *asked) {
    esc_ideal *found = NULL;
    PROVING(esc_ideal_tangent_cone, asked->first, point(work, asked), work->context, &found);
    return ideal_value(work, found);
}

/* The staircase of the leading ideal in two variables, as an SVG document. */
static value staircase_plot(job *work, const request *asked) {
    char *found = NULL;
    PROVING(esc_ideal_plot_staircase, asked->first, work->context, &found);
    return string_value(work, found);
}

DEFINE_RELEASE(cohomology)

static const esc_cohomology *classes_of(job *work, const esc_ideal *ideal, const request *asked) {
    esc_cohomology *found = NULL;
    PROVING(esc_ideal_local_cohomology, ideal, point(work, asked), work->context, &found);
    OWN(cohomology, found);
    return found;
}

static value bases_value(job *work, const esc_cohomology *found) {
    esc_polynomial_list *classes = NULL, *basis = NULL;
    (void)STEP(esc_cohomology_basis, found, &classes);
    (void)STEP(esc_cohomology_standard_basis, found, &basis);
    return TUPLE(polynomials_value(work, classes), polynomials_value(work, basis));
}

/* The basis of the classes that the ideal kills, and the standard basis of that ideal. */
static value local_cohomology(job *work, const request *asked) {
    return bases_value(work, classes_of(work, asked->first, asked));
}

/* The same for the Jacobian ideal of the polynomial. */
static value cohomology(job *work, const request *asked) {
    esc_ideal *jacobian = NULL;
    (void)STEP(esc_polynomial_jacobian_ideal, only(work, asked->first), NULL, 0, &jacobian);
    OWN(ideal, jacobian);
    return bases_value(work, classes_of(work, jacobian, asked));
}

/* The residues of the second polynomial times each class that the ideal kills. */
static value residues(job *work, const request *asked) {
    const esc_polynomial *f = only(work, asked->second);
    esc_number_list *found = NULL;
    (void)STEP(esc_cohomology_residues, classes_of(work, asked->first, asked), f, work->context, &found);
    return numbers_value(work, found);
}

/* The normal form of the second polynomial in the local ring of an isolated zero. */
static value local_normal_form(job *work, const request *asked) {
    const esc_polynomial *f = only(work, asked->second);
    esc_polynomial *found = NULL;
    (void)STEP(esc_cohomology_normal_form, classes_of(work, asked->first, asked), f, work->context, &found);
    return polynomial_value(work, found);
}

/* The basis under "dp" of the primary component at an isolated zero. */
static value primary_component(job *work, const request *asked) {
    esc_ideal *found = NULL;
    (void)STEP(esc_cohomology_primary_component, classes_of(work, asked->first, asked), NULL, work->context, &found);
    return ideal_value(work, found);
}

/* The staircase with the classes that the ideal kills, as an SVG document. */
static value cohomology_plot(job *work, const request *asked) {
    char *found = NULL;
    (void)STEP(esc_cohomology_plot, classes_of(work, asked->first, asked), &found);
    return string_value(work, found);
}

/* With the variables that the integers list as parameters, for each stratum: the polynomials that all vanish there,
 * those that do not all vanish, the number of classes or -1, the classes, and the standard basis. */
static value parametric_cohomology(job *work, const request *asked) {
    esc_parametric_cohomology *found = NULL;
    size_t length = 0;
    PROVING(esc_ideal_parametric_cohomology, asked->first, indices(work, asked), asked->integer_count,
            point(work, asked), work->context, &found);
    (void)STEP(esc_parametric_cohomology_length, found, &length);
    value strata = sequence_value(work, VALUE_LIST, length);
    for (size_t i = 0; i < strata.length; i++) {
        esc_stratum *stratum = NULL;
        esc_polynomial_list *classes = NULL, *basis = NULL;
        int64_t count = 0;
        value zero, nonzero;
        (void)STEP(esc_parametric_cohomology_stratum, found, i, &stratum);
        (void)STEP(esc_parametric_cohomology_dimension, found, i, &count);
        (void)STEP(esc_parametric_cohomology_basis, found, i, &classes);
        (void)STEP(esc_parametric_cohomology_standard_basis, found, i, &basis);
        stratum_values(work, stratum, &zero, &nonzero);
        strata.items[i] = TUPLE(zero, nonzero, integer_value(count), polynomials_value(work, classes),
                                polynomials_value(work, basis));
    }
    esc_parametric_cohomology_free(found);
    return strata;
}

const operation LOCAL_OPERATIONS[] = {
    {"milnor", milnor},
    {"tjurina", tjurina},
    {"length_at", length_at},
    {"dimension_at", dimension_at},
    {"multiplicity_at", multiplicity_at},
    {"contains_at", contains_at},
    {"tangent_cone", tangent_cone},
    {"staircase_plot", staircase_plot},
    {"local_cohomology", local_cohomology},
    {"cohomology", cohomology},
    {"residues", residues},
    {"local_normal_form", local_normal_form},
    {"primary_component", primary_component},
    {"cohomology_plot", cohomology_plot},
    {"parametric_cohomology", parametric_cohomology},
    {NULL, NULL},
};
