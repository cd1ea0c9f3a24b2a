/* Operations on ideals, the size of a quotient, and comprehensive systems. */
#include "check.h"

static void test_operations(void) {
    esc_ring *ring = new_ring("x,y,z", 0, "dp");
    esc_ideal *ideal = new_ideal(ring, "x^3*y, x^2*z"), *other = new_ideal(ring, "x"), *result;
    OK(esc_ideal_sum(ideal, other, &result, &error));
    TAKE_IDEAL(result, "x^3*y, x^2*z, x");
    OK(esc_ideal_product(ideal, other, NULL, &result, &error));
    TAKE_IDEAL(result, "x^4*y, x^3*z");
    OK(esc_ideal_intersection(ideal, other, NULL, &result, NULL, &error));
    TAKE_IDEAL(result, "x^2*z, x^3*y");
    OK(esc_ideal_quotient(ideal, other, NULL, &result, NULL, &error));
    TAKE_IDEAL(result, "x*z, x^2*y");
    OK(esc_ideal_saturation(ideal, other, NULL, &result, NULL, &error));
    TAKE_IDEAL(result, "z, y");
    uint64_t exponent;
    OK(esc_ideal_saturation_with_exponent(ideal, other, NULL, &result, &exponent, NULL, &error));
    TAKE_IDEAL(result, "z, y");
    CHECK(exponent == 3);

    esc_polynomial *f = new_polynomial(ring, "x*y+x*z");
    bool member;
    OK(esc_ideal_radical_contains(ideal, f, NULL, &member, NULL, &error));
    CHECK(member);

    esc_ideal *graph = new_ideal(ring, "x-y^2, z-y^3");
    const size_t dropped[] = {1, 3};
    OK(esc_ideal_eliminate(graph, dropped, 1, NULL, &result, NULL, &error));
    TAKE_IDEAL(result, "x^3-z^2");
    FAILS(ESC_INVALID_ARGUMENT, "no variable 3", esc_ideal_eliminate(graph, dropped, 2, NULL, &result, NULL, &error));
    esc_polynomial_free(f);
    esc_ideal_free(graph);
    esc_ideal_free(ideal);
    esc_ideal_free(other);
    esc_ring_free(ring);
}

static void test_hilbert_series(void) {
    esc_ring *ring = new_ring("a,b,c,d", 32003, "dp");
    esc_ideal *cubic = new_ideal(ring, "a*c-b^2, b*d-c^2, a*d-b*c");
    esc_hilbert_series *series;
    esc_number *number;
    esc_number_list *coefficients;
    size_t length;
    uint64_t degree;
    int64_t dimension;
    OK(esc_ideal_hilbert_series(cubic, NULL, &series, NULL, &error));
    OK(esc_hilbert_series_length(series, &length, &error));
    OK(esc_hilbert_series_term(series, 1, &degree, &number, &error));
    OK(esc_hilbert_series_dimension(series, &dimension, &error));
    CHECK(length == 3 && degree == 2 && dimension == 2);
    TAKE_NUMBER(number, "-3");
    OK(esc_hilbert_series_degree(series, &number, &error));
    TAKE_NUMBER(number, "3");
    OK(esc_hilbert_series_function(series, 10, &number, &error));
    TAKE_NUMBER(number, "31");
    OK(esc_hilbert_series_polynomial(series, &coefficients, &error));
    TAKE_NUMBERS(coefficients, "1, 3");

    esc_polynomial *set;
    esc_polynomial_list *list;
    OK(esc_ideal_largest_independent_set(cubic, NULL, &set, NULL, &error));
    TAKE_POLYNOMIAL(set, "a*d");
    OK(esc_ideal_independent_sets(cubic, NULL, &list, NULL, &error));
    TAKE_POLYNOMIALS(list, "a*d");
    OK(esc_ideal_vector_space_dimension(cubic, NULL, &number, NULL, &error));
    CHECK(number == NULL);
    FAILS(ESC_NOT_ZERO_DIMENSIONAL, "finite", esc_ideal_monomial_basis(cubic, NULL, &list, NULL, &error));
    esc_hilbert_series_free(series);
    esc_ideal_free(cubic);
    esc_ring_free(ring);
}

static void test_finite_quotients(void) {
    esc_ring *ring = new_ring("x,y,z", 0, "dp");
    esc_ideal *small = new_ideal(ring, "x^2-y, y^2, z"), *whole = new_ideal(ring, "1");
    esc_ideal *huge = new_ideal(ring, "x^1000000000, y^1000000000, z^1000000000");
    esc_polynomial_list *basis;
    esc_number *number;
    int64_t dimension;
    OK(esc_ideal_monomial_basis(small, NULL, &basis, NULL, &error));
    TAKE_POLYNOMIALS(basis, "1, y, x, x*y");
    OK(esc_ideal_degree(small, NULL, &number, NULL, &error));
    TAKE_NUMBER(number, "4");
    OK(esc_ideal_vector_space_dimension(huge, NULL, &number, NULL, &error));
    TAKE_NUMBER(number, "1000000000000000000000000000");
    OK(esc_ideal_dimension(whole, NULL, &dimension, NULL, &error));
    CHECK(dimension == -1);
    esc_ideal_free(small);
    esc_ideal_free(whole);
    esc_ideal_free(huge);
    esc_ring_free(ring);
}

static void test_comprehensive_system(void) {
    const char *expected[][3] = {{"", "a", "x*a-1"}, {"a", "1", "1"}};
    esc_ring *ring = new_ring("x,a", 0, "dp");
    esc_ideal *ideal = new_ideal(ring, "a*x-1");
    esc_comprehensive_system *system;
    esc_number_list *origin;
    esc_number *zero;
    size_t length;
    OK(esc_number_new(0, 1, &zero, &error));
    OK(esc_number_list_new(&origin, &error));
    OK(esc_number_list_push(origin, zero, &error));
    OK(esc_ideal_comprehensive_system(ideal, (const size_t[]){1}, 1, NULL, &system, NULL, &error));
    OK(esc_comprehensive_system_length(system, &length, &error));
    CHECK(length == 2);
    for (size_t i = 0; i < length; i++) {
        esc_stratum *stratum;
        esc_polynomial_list *list;
        bool inside;
        OK(esc_comprehensive_system_stratum(system, i, &stratum, &error));
        OK(esc_stratum_zero(stratum, &list, &error));
        TAKE_POLYNOMIALS(list, expected[i][0]);
        OK(esc_stratum_nonzero(stratum, &list, &error));
        TAKE_POLYNOMIALS(list, expected[i][1]);
        OK(esc_comprehensive_system_basis(system, i, &list, &error));
        TAKE_POLYNOMIALS(list, expected[i][2]);
        OK(esc_stratum_contains(stratum, origin, NULL, &inside, &error));
        CHECK(inside == (i == 1));
        esc_stratum_free(stratum);
    }
    esc_comprehensive_system_free(system);
    esc_number_list_free(origin);
    esc_number_free(zero);
    esc_ideal_free(ideal);
    esc_ring_free(ring);
}

int main(void) {
    test_operations();
    test_hilbert_series();
    test_finite_quotients();
    test_comprehensive_system();
    return 0;
}
