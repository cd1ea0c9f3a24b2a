/* Operations on single polynomials. */
#include "operations.h"

/* The generators as they came, by which a host's conversions are tested and timed. */
static value echo(job *work, const request *asked) {
    esc_polynomial_list *list = NULL;
    (void)STEP(esc_ideal_generators, asked->first, &list);
    return polynomials_value(work, list);
}

/* The greatest common divisor of the polynomial and the second one. */
static value gcd(job *work, const request *asked) {
    esc_polynomial *found = NULL;
    (void)STEP(esc_polynomial_gcd, only(work, asked->first), only(work, asked->second), work->context, &found);
    return polynomial_value(work, found);
}

/* Their resultant, in the variable whose index is the number. */
static value resultant(job *work, const request *asked) {
    const esc_polynomial *f = only(work, asked->first), *g = only(work, asked->second);
    esc_polynomial *found = NULL;
    (void)STEP(esc_polynomial_resultant, f, g, natural(work, asked, "the index"), work->context, &found);
    return polynomial_value(work, found);
}

/* The constant, the irreducible factors and their multiplicities. */
static value factor(job *work, const request *asked) {
    esc_factorization *found = NULL;
    (void)STEP(esc_polynomial_factor, only(work, asked->first), work->context, &found);
    return factorization_value(work, found);
}

/* The same for the squarefree decomposition. */
static value squarefree(job *work, const request *asked) {
    esc_factorization *found = NULL;
    (void)STEP(esc_polynomial_squarefree, only(work, asked->first), work->context, &found);
    return factorization_value(work, found);
}

/* The product of the distinct irreducible factors. */
static value squarefree_part(job *work, const request *asked) {
    esc_polynomial *found = NULL;
    (void)STEP(esc_polynomial_squarefree_part, only(work, asked->first), work->context, &found);
    return polynomial_value(work, found);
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

const operation POLYNOMIAL_OPERATIONS[] = {
    {"echo", echo},
    {"gcd", gcd},
    {"resultant", resultant},
    {"factor", factor},
    {"squarefree", squarefree},
    {"squarefree_part", squarefree_part},
    {"divide", divide},
    {NULL, NULL},
};
