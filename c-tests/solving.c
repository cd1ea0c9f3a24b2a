/* Solving: the representation, real boxes, and solutions in the field. */
#include "check.h"

static esc_solutions *solve(uint64_t characteristic, const char *equations, size_t degree, size_t distinct) {
    esc_ring *ring = new_ring("x,y", characteristic, "dp");
    esc_ideal *ideal = new_ideal(ring, equations);
    esc_solutions *solutions;
    size_t counts[2];
    bool certified = false;
    OK(esc_ideal_solve(ideal, NULL, &solutions, &certified, &error));
    OK(esc_solutions_count(solutions, &counts[0], &counts[1], &error));
    CHECK(certified && counts[0] == degree && counts[1] == distinct);
    esc_ideal_free(ideal);
    esc_ring_free(ring);
    return solutions;
}

static esc_number *entry(const esc_number_list *list, size_t index) {
    esc_number *number;
    OK(esc_number_list_get(list, index, &number, &error));
    return number;
}

static double take_double(esc_number *number) {
    double value;
    OK(esc_number_to_double(number, &value, &error));
    esc_number_free(number);
    return value;
}

static void test_representation(void) {
    esc_solutions *solutions = solve(0, "x-y^2, (y^2-2)*(y-3)^2", 4, 3);
    esc_polynomial *f;
    esc_polynomial_list *list;
    esc_number_list *multiplicities;
    esc_ideal *shape;
    OK(esc_solutions_separating_element(solutions, &f, &error));
    TAKE_POLYNOMIAL(f, "y");
    OK(esc_solutions_rur(solutions, &f, &list, &error));
    TAKE_POLYNOMIAL(f, "t^3-3*t^2-2*t+6");
    OK(esc_polynomial_list_get(list, 1, &f, &error));
    TAKE_POLYNOMIAL(f, "3*t^2+4*t-18");
    esc_polynomial_list_free(list);

    OK(esc_solutions_multiplicities(solutions, &multiplicities, &list, &error));
    TAKE_NUMBER(entry(multiplicities, 1), "2");
    OK(esc_polynomial_list_get(list, 1, &f, &error));
    TAKE_POLYNOMIAL(f, "t-3");
    OK(esc_solutions_shape_basis(solutions, NULL, &shape, NULL, &error));
    TAKE_IDEAL(shape, "t^3-3*t^2-2*t+6, y-t, x-t^2");
    esc_number_list_free(multiplicities);
    esc_polynomial_list_free(list);
    esc_solutions_free(solutions);
}

static void test_real_solutions(void) {
    esc_solutions *solutions = solve(0, "x-y^3, (y^2-2)^3*(y^2+1)", 8, 4);
    esc_solution_list *real;
    esc_number_list *lower, *upper;
    size_t length, multiplicity;
    OK(esc_solutions_real(solutions, 20, NULL, &real, NULL, &error));
    OK(esc_solution_list_length(real, &length, &error));
    OK(esc_solution_list_multiplicity(real, 1, &multiplicity, &error));
    CHECK(length == 2 && multiplicity == 3);
    OK(esc_solution_list_bounds(real, 1, &lower, &upper, &error));
    double low = take_double(entry(lower, 0)), high = take_double(entry(upper, 0));
    CHECK(low > 0 && low * low < 8 && high * high > 8 && (high - low) * (1 << 20) <= 1);
    esc_number_list_free(lower);
    esc_number_list_free(upper);
    esc_solution_list_free(real);
    esc_solutions_free(solutions);
}

/* GF(2) has too few elements to tell four points apart. */
static void test_tiny_field(void) {
    esc_solutions *solutions = solve(2, "x^2+x, y^2+y", 4, 4);
    esc_solution_list *points;
    esc_number_list *lower, *upper;
    esc_polynomial *element;
    bool has_rur = true;
    OK(esc_solutions_has_rur(solutions, &has_rur, &error));
    CHECK(!has_rur);
    FAILS(ESC_UNSUPPORTED, "separates", esc_solutions_separating_element(solutions, &element, &error));
    FAILS(ESC_INVALID_ARGUMENT, "over Q", esc_solutions_real(solutions, 64, NULL, &points, NULL, &error));
    OK(esc_solutions_in_field(solutions, NULL, &points, NULL, &error));
    OK(esc_solution_list_bounds(points, 2, &lower, &upper, &error));
    TAKE_NUMBER(entry(lower, 0), "1");
    TAKE_NUMBER(entry(upper, 1), "0");
    esc_number_list_free(lower);
    esc_number_list_free(upper);
    esc_solution_list_free(points);
    esc_solutions_free(solutions);
}

static void test_none_and_infinitely_many(void) {
    esc_solutions_free(solve(0, "x*y-1, x", 0, 0));
    esc_ring *ring = new_ring("x,y", 0, "dp");
    esc_ideal *curve = new_ideal(ring, "x*y-1");
    esc_solutions *solutions;
    FAILS(ESC_NOT_ZERO_DIMENSIONAL, "finitely many", esc_ideal_solve(curve, NULL, &solutions, NULL, &error));
    esc_ideal_free(curve);
    esc_ring_free(ring);
}

int main(void) {
    test_representation();
    test_real_solutions();
    test_tiny_field();
    test_none_and_infinitely_many();
    return 0;
}
