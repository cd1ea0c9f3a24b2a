/* Exchange as flat arrays. */
#include "check.h"

static void test_import(const esc_ring *ring) {
    /* -2/4 y + (2^64 + 1) x^2 + 0 x + 3 y: out of order, with a repeat and a zero. */
    uint32_t exponents[] = {0, 1, 2, 0, 1, 0, 0, 1};
    int64_t sizes[] = {-1, 1, 2, 0, 0, 0, 1, 0};
    uint64_t limbs[] = {2, 4, 1, 1, 3};
    esc_polynomial *f;
    OK(esc_polynomial_import(ring, exponents, 8, sizes, 8, limbs, 5, &f, &error));
    TAKE_POLYNOMIAL(f, "18446744073709551617*x^2+5/2*y");
    OK(esc_polynomial_import(ring, NULL, 0, NULL, 0, NULL, 0, &f, &error));
    TAKE_POLYNOMIAL(f, "0");

    FAILS(ESC_INVALID_ARGUMENT, "7 exponents", esc_polynomial_import(ring, exponents, 7, sizes, 8, limbs, 5, &f, &error));
    FAILS(ESC_INVALID_ARGUMENT, "two entries", esc_polynomial_import(ring, exponents, 8, sizes, 7, limbs, 5, &f, &error));
    FAILS(ESC_INVALID_ARGUMENT, "shorter", esc_polynomial_import(ring, exponents, 8, sizes, 8, limbs, 4, &f, &error));
    FAILS(ESC_INVALID_ARGUMENT, "longer", esc_polynomial_import(ring, exponents, 2, sizes, 2, limbs, 5, &f, &error));
    exponents[0] = 1u << 31;
    FAILS(ESC_LIMIT_EXCEEDED, "exponent", esc_polynomial_import(ring, exponents, 8, sizes, 8, limbs, 5, &f, &error));
    limbs[1] = 0;
    FAILS(ESC_INVALID_ARGUMENT, "denominator", esc_polynomial_import(ring, exponents, 8, sizes, 8, limbs, 5, &f, &error));
    sizes[0] = INT64_MIN;
    FAILS(ESC_INVALID_ARGUMENT, "shorter", esc_polynomial_import(ring, exponents, 8, sizes, 8, limbs, 5, &f, &error));
}

static void test_export(const esc_ring *ring) {
    esc_polynomial *f = new_polynomial(ring, "2^64*x*y - 1/3");
    size_t lengths[3];
    OK(esc_polynomial_export_lengths(f, &lengths[0], &lengths[1], &lengths[2], &error));
    CHECK(lengths[0] == 4 && lengths[1] == 4 && lengths[2] == 4);

    uint32_t exponents[4] = {9};
    int64_t sizes[4];
    uint64_t limbs[4];
    FAILS(ESC_INVALID_ARGUMENT, "needs 4", esc_polynomial_export(f, exponents, 4, sizes, 4, limbs, 3, &error));
    CHECK(exponents[0] == 9);
    OK(esc_polynomial_export(f, exponents, 4, sizes, 4, limbs, 4, &error));
    CHECK(memcmp(exponents, (uint32_t[]){1, 1, 0, 0}, sizeof exponents) == 0);
    CHECK(memcmp(sizes, (int64_t[]){2, 0, -1, 1}, sizeof sizes) == 0);
    CHECK(memcmp(limbs, (uint64_t[]){0, 1, 1, 3}, sizeof limbs) == 0);
    esc_polynomial_free(f);

    esc_number_list *numbers;
    esc_number *number;
    OK(esc_number_list_import(sizes, 4, limbs, 4, &numbers, &error));
    OK(esc_number_list_get(numbers, 1, &number, &error));
    TAKE_NUMBER(number, "-1/3");
    OK(esc_number_list_export_lengths(numbers, &lengths[0], &lengths[1], &error));
    uint64_t again[4];
    OK(esc_number_list_export(numbers, sizes, lengths[0], again, lengths[1], &error));
    CHECK(memcmp(limbs, again, sizeof limbs) == 0);
    esc_number_list_free(numbers);
}

static void test_round_trip(const esc_ring *ring) {
    esc_ideal *ideal = new_ideal(ring, "(x - 3^50*y/7)^3, 0, y - 1"), *copy;
    size_t n[4], counts[3];
    uint32_t exponents[20];
    int64_t sizes[20];
    uint64_t limbs[40];
    OK(esc_ideal_export_lengths(ideal, &n[0], &n[1], &n[2], &n[3], &error));
    OK(esc_ideal_export(ideal, counts, 3, exponents, 20, sizes, 20, limbs, 40, &error));
    CHECK(n[0] == 3 && counts[0] == 4 && counts[1] == 0 && counts[2] == 2);
    OK(esc_ideal_import(ring, counts, n[0], exponents, n[1], sizes, n[2], limbs, n[3], &copy, &error));
    char *text = ideal_text(ideal);
    TAKE_IDEAL(copy, text);
    esc_string_free(text);

    counts[1] = SIZE_MAX;
    FAILS(ESC_INVALID_ARGUMENT, "add up",
          esc_ideal_import(ring, counts, n[0], exponents, n[1], sizes, n[2], limbs, n[3], &copy, &error));
}

int main(void) {
    esc_ring *rational = new_ring("x,y", 0, "dp"), *modular = new_ring("x,y", 9223372036854775783u, "dp");
    test_import(rational);
    test_export(rational);
    test_round_trip(rational);
    test_round_trip(modular);
    esc_ring_free(rational);
    esc_ring_free(modular);
    return 0;
}
