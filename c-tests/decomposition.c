/* Gcds, resultants, factors, radicals and primary decompositions. */
#include "check.h"

static void take_factor(const esc_factorization *factors, size_t index, const char *expected, uint32_t power) {
    esc_polynomial *factor;
    uint32_t multiplicity;
    OK(esc_factorization_factor(factors, index, &factor, &error));
    OK(esc_factorization_multiplicity(factors, index, &multiplicity, &error));
    TAKE_POLYNOMIAL(factor, expected);
    CHECK(multiplicity == power);
}

static void polynomials(const esc_ring *ring) {
    esc_polynomial *f = new_polynomial(ring, "-3/2*(x^2-y^2)*(x*y+1)^2"), *g = new_polynomial(ring, "2*x*y+2");
    esc_polynomial *circle = new_polynomial(ring, "x^2+y^2-4"), *zero = new_polynomial(ring, "0"), *result;
    OK(esc_polynomial_gcd(f, g, NULL, &result, &error));
    TAKE_POLYNOMIAL(result, "x*y+1");
    OK(esc_polynomial_resultant(circle, g, 0, NULL, &result, &error));
    TAKE_POLYNOMIAL(result, "4*y^4-16*y^2+4");
    OK(esc_polynomial_squarefree_part(f, NULL, &result, &error));
    TAKE_POLYNOMIAL(result, "x^3*y-x*y^3+x^2-y^2");
    OK(esc_polynomial_divide_exact(g, g, NULL, &result, &error));
    TAKE_POLYNOMIAL(result, "1");
    OK(esc_polynomial_divide_exact(f, circle, NULL, &result, &error));
    CHECK(result == NULL);
    FAILS(ESC_INVALID_ARGUMENT, "zero", esc_polynomial_divide_exact(f, zero, NULL, &result, &error));

    esc_factorization *factors;
    esc_number *unit;
    size_t length;
    OK(esc_polynomial_factor(f, NULL, &factors, &error));
    OK(esc_factorization_length(factors, &length, &error));
    OK(esc_factorization_unit(factors, &unit, &error));
    CHECK(length == 3);
    TAKE_NUMBER(unit, "-3/2");
    take_factor(factors, 0, "x-y", 1);
    take_factor(factors, 1, "x+y", 1);
    take_factor(factors, 2, "x*y+1", 2);
    esc_factorization_free(factors);
    OK(esc_polynomial_squarefree(f, NULL, &factors, &error));
    take_factor(factors, 0, "x^2-y^2", 1);
    take_factor(factors, 1, "x*y+1", 2);
    esc_factorization_free(factors);
    FAILS(ESC_INVALID_ARGUMENT, "zero", esc_polynomial_factor(zero, NULL, &factors, &error));
    esc_polynomial_free(f);
    esc_polynomial_free(g);
    esc_polynomial_free(circle);
    esc_polynomial_free(zero);
}

static void ideals(const esc_ring *ring) {
    esc_ideal *ideal = new_ideal(ring, "x^2, x*y"), *result;
    bool certified;
    size_t length;
    OK(esc_ideal_radical(ideal, NULL, &result, &certified, &error));
    TAKE_IDEAL(result, "x");
    CHECK(certified);

    esc_ideal_list *primes;
    OK(esc_ideal_minimal_primes(ideal, NULL, &primes, &certified, &error));
    OK(esc_ideal_list_length(primes, &length, &error));
    OK(esc_ideal_list_get(primes, 0, &result, &error));
    CHECK(length == 1);
    TAKE_IDEAL(result, "x");
    esc_ideal_list_free(primes);

    esc_decomposition *components;
    OK(esc_ideal_primary_decomposition(ideal, NULL, &components, &certified, &error));
    OK(esc_decomposition_length(components, &length, &error));
    CHECK(length == 2);
    for (size_t index = 0; index < length; index++) {
        size_t dimension;
        bool embedded;
        OK(esc_decomposition_dimension(components, index, &dimension, &error));
        OK(esc_decomposition_is_embedded(components, index, &embedded, &error));
        CHECK(dimension == 1 - index && embedded == (index == 1));
        OK(esc_decomposition_prime(components, index, &result, &error));
        TAKE_IDEAL(result, embedded ? "y, x" : "x");
        OK(esc_decomposition_primary(components, index, &result, &error));
        TAKE_IDEAL(result, embedded ? "y^2, x*y, x^2" : "x");
    }
    esc_decomposition_free(components);
    esc_ideal_free(ideal);
}

int main(void) {
    esc_ring *ring = new_ring("x,y", 0, "dp");
    polynomials(ring);
    ideals(ring);
    esc_ring_free(ring);
    return 0;
}
