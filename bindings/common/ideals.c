/* Operations on ideals. */
#include "operations.h"

/* The basis. */
static value groebner(job *work, const request *asked) {
    esc_ideal *basis = NULL;
    PROVING(esc_ideal_groebner_basis, asked->first, asked->algorithm, work->context, &basis);
    return ideal_value(work, basis);
}

/* The minimal generators of the leading ideal. */
static value leading_monomials(job *work, const request *asked) {
    esc_polynomial_list *found = NULL;
    PROVING(esc_ideal_leading_monomials, asked->first, work->context, &found);
    return polynomials_value(work, found);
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

/* 1 if the second ideal lies in the first, and else 0. */
static value contains(job *work, const request *asked) {
    bool found = false;
    PROVING(esc_ideal_contains_ideal, asked->first, asked->second, work->context, &found);
    return integer_value(found);
}

/* 1 if the two ideals are equal. */
static value equals(job *work, const request *asked) {
    bool found = false;
    PROVING(esc_ideal_equals, asked->first, asked->second, work->context, &found);
    return integer_value(found);
}

/* 1 if a power of the second polynomial lies in the first ideal. */
static value radical_contains(job *work, const request *asked) {
    bool found = false;
    PROVING(esc_ideal_radical_contains, asked->first, only(work, asked->second), work->context, &found);
    return integer_value(found);
}

/* The basis of the ideal without the variables that the integers list. */
static value eliminate(job *work, const request *asked) {
    esc_ideal *found = NULL;
    PROVING(esc_ideal_eliminate, asked->first, indices(work, asked), asked->integer_count, work->context, &found);
    return ideal_value(work, found);
}

/* The bases of the intersection, the quotient and the saturation of the first ideal and the second. */
static value intersection(job *work, const request *asked) {
    esc_ideal *found = NULL;
    PROVING(esc_ideal_intersection, asked->first, asked->second, work->context, &found);
    return ideal_value(work, found);
}

static value quotient(job *work, const request *asked) {
    esc_ideal *found = NULL;
    PROVING(esc_ideal_quotient, asked->first, asked->second, work->context, &found);
    return ideal_value(work, found);
}

static value saturation(job *work, const request *asked) {
    esc_ideal *found = NULL;
    PROVING(esc_ideal_saturation, asked->first, asked->second, work->context, &found);
    return ideal_value(work, found);
}

/* The basis of the saturation, and the least exponent that reaches it. */
static value saturation_with_exponent(job *work, const request *asked) {
    esc_ideal *found = NULL;
    uint64_t exponent = 0;
    PROVING(esc_ideal_saturation_with_exponent, asked->first, asked->second, work->context, &found, &exponent);
    return TUPLE(ideal_value(work, found), integer_value((int64_t)exponent));
}

/* The Krull dimension, or -1 for the whole ring. */
static value dimension(job *work, const request *asked) {
    int64_t found = 0;
    PROVING(esc_ideal_dimension, asked->first, work->context, &found);
    return integer_value(found);
}

/* The degree, or multiplicity. */
static value degree(job *work, const request *asked) {
    esc_number *found = NULL;
    PROVING(esc_ideal_degree, asked->first, work->context, &found);
    return count_value(work, found);
}

/* The dimension of the quotient as a vector space, or -1 if it is infinite. */
static value vector_space_dimension(job *work, const request *asked) {
    esc_number *found = NULL;
    PROVING(esc_ideal_vector_space_dimension, asked->first, work->context, &found);
    return count_value(work, found);
}

/* The monomials outside the leading ideal, ascending. */
static value monomial_basis(job *work, const request *asked) {
    esc_polynomial_list *found = NULL;
    PROVING(esc_ideal_monomial_basis, asked->first, work->context, &found);
    return polynomials_value(work, found);
}

/* None or one product of as many independent variables as the dimension. */
static value independent_set(job *work, const request *asked) {
    esc_polynomial *found = NULL;
    PROVING(esc_ideal_largest_independent_set, asked->first, work->context, &found);
    return optional_value(work, found);
}

/* The maximal independent sets, as products, largest first. */
static value independent_sets(job *work, const request *asked) {
    esc_polynomial_list *found = NULL;
    PROVING(esc_ideal_independent_sets, asked->first, work->context, &found);
    return polynomials_value(work, found);
}

DEFINE_RELEASE(hilbert_series)

static const esc_hilbert_series *series(job *work, const request *asked) {
    esc_hilbert_series *found = NULL;
    PROVING(esc_ideal_hilbert_series, asked->first, work->context, &found);
    OWN(hilbert_series, found);
    return found;
}

/* The terms of the numerator over (1-t)^n as pairs of a degree and a coefficient, the dimension, the degree, and the
 * coefficients of the Hilbert polynomial from the constant one up. */
static value hilbert_series(job *work, const request *asked) {
    const esc_hilbert_series *found = series(work, asked);
    size_t length = 0;
    (void)STEP(esc_hilbert_series_length, found, &length);
    value numerator = sequence_value(work, VALUE_LIST, length);
    for (size_t i = 0; i < numerator.length; i++) {
        uint64_t exponent = 0;
        esc_number *coefficient = NULL;
        (void)STEP(esc_hilbert_series_term, found, i, &exponent, &coefficient);
        numerator.items[i] = TUPLE(integer_value((int64_t)exponent), count_value(work, coefficient));
    }
    int64_t pole = 0;
    esc_number *multiplicity = NULL;
    esc_number_list *polynomial = NULL;
    (void)STEP(esc_hilbert_series_dimension, found, &pole);
    (void)STEP(esc_hilbert_series_degree, found, &multiplicity);
    (void)STEP(esc_hilbert_series_polynomial, found, &polynomial);
    return TUPLE(numerator, integer_value(pole), count_value(work, multiplicity), rationals_value(work, polynomial));
}

/* The value of the Hilbert function at the number. */
static value hilbert_function(job *work, const request *asked) {
    const uint32_t at = natural(work, asked, "the degree");
    esc_number *found = NULL;
    (void)STEP(esc_hilbert_series_function, series(work, asked), at, &found);
    return count_value(work, found);
}

/* With the variables that the integers list as parameters, a list of triples: the polynomials that all vanish on a
 * stratum, those that do not all vanish, and the basis there. */
static value comprehensive_system(job *work, const request *asked) {
    esc_comprehensive_system *found = NULL;
    size_t length = 0;
    const size_t *parameters = indices(work, asked);
    PROVING(esc_ideal_comprehensive_system, asked->first, parameters, asked->integer_count, work->context, &found);
    (void)STEP(esc_comprehensive_system_length, found, &length);
    value strata = sequence_value(work, VALUE_LIST, length);
    for (size_t i = 0; i < strata.length; i++) {
        esc_stratum *stratum = NULL;
        esc_polynomial_list *basis = NULL;
        value zero, nonzero;
        (void)STEP(esc_comprehensive_system_stratum, found, i, &stratum);
        (void)STEP(esc_comprehensive_system_basis, found, i, &basis);
        stratum_values(work, stratum, &zero, &nonzero);
        strata.items[i] = TUPLE(zero, nonzero, polynomials_value(work, basis));
    }
    esc_comprehensive_system_free(found);
    return strata;
}

const operation IDEAL_OPERATIONS[] = {
    {"groebner", groebner},
    {"leading_monomials", leading_monomials},
    {"reduce", reduce},
    {"contains", contains},
    {"equals", equals},
    {"radical_contains", radical_contains},
    {"eliminate", eliminate},
    {"intersection", intersection},
    {"quotient", quotient},
    {"saturation", saturation},
    {"saturation_with_exponent", saturation_with_exponent},
    {"dimension", dimension},
    {"degree", degree},
    {"vector_space_dimension", vector_space_dimension},
    {"monomial_basis", monomial_basis},
    {"independent_set", independent_set},
    {"independent_sets", independent_sets},
    {"hilbert_series", hilbert_series},
    {"hilbert_function", hilbert_function},
    {"comprehensive_system", comprehensive_system},
    {NULL, NULL},
};
