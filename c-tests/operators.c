/* Differential operators: their action, initial and characteristic ideals, and slopes. */
#include "check.h"

static void test_characteristic_variety(const esc_ring *ring) {
    esc_ideal *gauss = new_ideal(ring, "x*(1-x)*dx^2+(3-4*x)*dx-2, dy"), *result;
    const int64_t weights[] = {-1, 0, 1, 0}, wrong[] = {-2, 0, 1, 0};
    esc_number *rank;
    bool holonomic;
    OK(esc_ideal_initial_ideal(gauss, weights, 4, NULL, &result, NULL, &error));
    TAKE_IDEAL(result, "dy, x*dx^2+3*dx");
    FAILS(ESC_INVALID_ARGUMENT, "negative sum", esc_ideal_initial_ideal(gauss, wrong, 4, NULL, &result, NULL, &error));
    OK(esc_ideal_characteristic_ideal(gauss, NULL, &result, NULL, &error));
    TAKE_IDEAL(result, "dy, x^2*dx^2-x*dx^2");
    OK(esc_ideal_singular_locus(gauss, NULL, &result, NULL, &error));
    TAKE_IDEAL(result, "x^2-x");
    OK(esc_ideal_is_holonomic(gauss, NULL, &holonomic, NULL, &error));
    CHECK(holonomic);
    OK(esc_ideal_holonomic_rank(gauss, NULL, &rank, NULL, &error));
    TAKE_NUMBER(rank, "2");
    esc_ideal_free(gauss);
}

static void test_one_operator(const esc_ring *ring) {
    esc_polynomial *differential = new_polynomial(ring, "x^4*dx+3"), *f = new_polynomial(ring, "x^2*y"), *image;
    OK(esc_polynomial_apply(differential, f, NULL, &image, &error));
    TAKE_POLYNOMIAL(image, "2*x^5*y+3*x^2*y");

    esc_newton_polygon *polygon;
    esc_number_list *slopes;
    size_t length;
    int64_t order, height;
    char *picture;
    OK(esc_polynomial_newton_polygon(differential, 0, &polygon, &error));
    OK(esc_newton_polygon_length(polygon, &length, &error));
    OK(esc_newton_polygon_vertex(polygon, 1, &order, &height, &error));
    CHECK(length == 2 && order == 1 && height == 3);
    OK(esc_newton_polygon_slopes(polygon, &slopes, &error));
    TAKE_NUMBERS(slopes, "3");
    OK(esc_newton_polygon_to_svg(polygon, &picture, &error));
    CHECK(strstr(picture, "slope 3") != NULL);
    esc_string_free(picture);
    esc_newton_polygon_free(polygon);
    esc_polynomial_free(differential);
    esc_polynomial_free(f);
}

static void test_slopes(const esc_ring *ring) {
    esc_ideal *ideal = new_ideal(ring, "x^5*dx^2+2*x^4*dx-1, dy");
    esc_number_list *geometric, *algebraic;
    OK(esc_ideal_slopes(ideal, 0, NULL, &geometric, &algebraic, NULL, &error));
    TAKE_NUMBERS(geometric, "3/2");
    TAKE_NUMBERS(algebraic, "3/2");
    FAILS(ESC_INVALID_ARGUMENT, "dx is none", esc_ideal_slopes(ideal, 2, NULL, &geometric, &algebraic, NULL, &error));
    esc_ideal_free(ideal);
}

int main(void) {
    esc_ring *ring;
    OK(esc_ring_new_weyl("x,y", NULL, 0, NULL, &ring, &error));
    test_characteristic_variety(ring);
    test_one_operator(ring);
    test_slopes(ring);
    esc_ring_free(ring);
    return 0;
}
