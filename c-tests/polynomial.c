/* Rings, numbers, lists and polynomials. */
#include "check.h"

static void test_statuses(void) {
    CHECK(strcmp(esc_version(), ESC_VERSION) == 0);
    CHECK(strcmp(esc_status_name(ESC_NOT_ZERO_DIMENSIONAL), "not_zero_dimensional") == 0);
    CHECK(strcmp(esc_status_name(ESC_INTERNAL), "internal") == 0);
    CHECK(strcmp(esc_status_name(-1), "unknown") == 0 && strcmp(esc_status_name(99), "unknown") == 0);
}

static void test_rings(void) {
    esc_ring *ring = new_ring("x, y", 7, NULL), *other = NULL;
    FAILS(ESC_INVALID_ARGUMENT, "not a prime", esc_ring_new("x", 15, NULL, &other, &error));
    FAILS(ESC_INVALID_ARGUMENT, "twice", esc_ring_new("x,x", 0, NULL, &other, &error));
    FAILS(ESC_INVALID_ARGUMENT, "UTF-8", esc_ring_new("x,\xff", 0, NULL, &other, &error));
    FAILS(ESC_INVALID_ARGUMENT, "", esc_ring_new("x,y", 0, "M(1,1,1,1)", &other, &error));
    CHECK(other == NULL);

    size_t count;
    uint64_t characteristic;
    char *name;
    OK(esc_ring_variable_count(ring, &count, &error));
    OK(esc_ring_characteristic(ring, &characteristic, &error));
    CHECK(count == 2 && characteristic == 7);
    OK(esc_ring_variable_name(ring, 1, &name, &error));
    TAKE_STRING(name, "y");

    bool equal;
    OK(esc_ring_with_order(ring, "lp", &other, &error));
    OK(esc_ring_equals(ring, other, &equal, &error));
    CHECK(!equal);
    esc_ring_free(other);
    esc_ring_free(ring);
}

static void test_numbers(void) {
    esc_number *number;
    int64_t numerator, denominator;
    double approximation;
    FAILS(ESC_INVALID_ARGUMENT, "denominator", esc_number_new(1, 0, &number, &error));
    OK(esc_number_new(6, -8, &number, &error));
    OK(esc_number_to_int64(number, &numerator, &denominator, &error));
    OK(esc_number_to_double(number, &approximation, &error));
    CHECK(numerator == -3 && denominator == 4 && approximation == -0.75);
    TAKE_NUMBER(number, "-3/4");

    OK(esc_number_parse("2^64 + 0.5", NULL, &number, &error));
    FAILS(ESC_LIMIT_EXCEEDED, "64 bits", esc_number_to_int64(number, &numerator, &denominator, &error));
    TAKE_NUMBER(number, "36893488147419103233/2");
}

static void test_arithmetic(void) {
    esc_ring *ring = new_ring("x,y", 0, "dp"), *modular = new_ring("y,x", 3, "lp");
    esc_polynomial *f = new_polynomial(ring, "x/2 + y"), *g = new_polynomial(ring, "x - y"), *result;
    FAILS(ESC_PARSE, "column 5", esc_polynomial_parse(ring, "x + z", NULL, &result, &error));
    esc_ring_free(ring);

    OK(esc_polynomial_add(f, g, &result, &error));
    TAKE_POLYNOMIAL(result, "3/2*x");
    OK(esc_polynomial_subtract(f, f, &result, &error));
    TAKE_POLYNOMIAL(result, "0");
    OK(esc_polynomial_negate(g, &result, &error));
    TAKE_POLYNOMIAL(result, "-x+y");
    OK(esc_polynomial_monic(f, &result, &error));
    TAKE_POLYNOMIAL(result, "x+2*y");
    OK(esc_polynomial_multiply(f, g, NULL, &result, &error));
    TAKE_POLYNOMIAL(result, "1/2*x^2+1/2*x*y-y^2");
    OK(esc_polynomial_derivative(f, 0, &result, &error));
    TAKE_POLYNOMIAL(result, "1/2");

    int64_t degree;
    uint32_t exponent;
    esc_number *coefficient;
    OK(esc_polynomial_power(g, 3, NULL, &result, &error));
    OK(esc_polynomial_degree(result, &degree, &error));
    OK(esc_polynomial_exponent(result, 1, 0, &exponent, &error));
    OK(esc_polynomial_coefficient(result, 1, &coefficient, &error));
    CHECK(degree == 3 && exponent == 2);
    TAKE_NUMBER(coefficient, "-3");
    esc_polynomial_free(result);

    esc_polynomial_list *values;
    OK(esc_polynomial_list_new(&values, &error));
    OK(esc_polynomial_list_push(values, g, &error));
    OK(esc_polynomial_list_push(values, f, &error));
    OK(esc_polynomial_substitute(g, values, NULL, &result, &error));
    TAKE_POLYNOMIAL(result, "1/2*x-2*y");

    OK(esc_polynomial_to_ring(f, modular, &result, &error));
    FAILS(ESC_INVALID_ARGUMENT, "different rings", esc_polynomial_add(f, result, &result, &error));
    FAILS(ESC_INVALID_ARGUMENT, "different rings", esc_polynomial_list_push(values, result, &error));
    esc_polynomial_free(result);
    esc_polynomial_list_free(values);
    esc_polynomial_free(f);
    esc_polynomial_free(g);
    esc_ring_free(modular);
}

static void test_bytes(void) {
    esc_ring *ring;
    esc_polynomial *f;
    size_t bytes;
    OK(esc_ring_new("x,y", 0, NULL, &ring, &error));
    /* The one long coefficient takes 10,000 bytes. */
    OK(esc_polynomial_parse(ring, "x + 2^80000*y + 1", NULL, &f, &error));
    OK(esc_polynomial_bytes(f, &bytes, &error));
    CHECK(10000 < bytes && bytes < 11000);
    esc_polynomial_free(f);
    esc_ring_free(ring);
}

static void test_weyl_algebra(void) {
    esc_ring *ring;
    bool commutative;
    OK(esc_ring_new_weyl("x", "s", 0, NULL, &ring, &error));
    OK(esc_ring_is_commutative(ring, &commutative, &error));
    CHECK(!commutative);
    TAKE_POLYNOMIAL(new_polynomial(ring, "dx*x - s"), "x*dx-s+1");
    esc_ring_free(ring);
}

int main(void) {
    test_statuses();
    test_rings();
    test_numbers();
    test_arithmetic();
    test_bytes();
    test_weyl_algebra();
    return 0;
}
