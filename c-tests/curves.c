/* Plane curves: singular points, genus, adjoints, parametrization, implicitization, duals and plots. */
#include "check.h"

static const char ROSE[] = "(x^2+y^2)^3-4*x^2*y^2";

static esc_curve *new_curve(const char *text) {
    esc_ring *ring = new_ring("x,y", 0, "dp");
    esc_polynomial *equation = new_polynomial(ring, text);
    esc_curve *curve;
    OK(esc_curve_new(equation, &curve, &error));
    esc_polynomial_free(equation);
    esc_ring_free(ring);
    return curve;
}

static void take_curve(esc_curve *curve, const char *expected) {
    esc_polynomial *equation;
    OK(esc_curve_equation(curve, &equation, &error));
    TAKE_POLYNOMIAL(equation, expected);
    esc_curve_free(curve);
}

/* Compares one element of a list of the given length, and frees the list. */
static void take_element(esc_polynomial_list *list, size_t length, size_t index, const char *expected) {
    esc_polynomial *element;
    size_t found;
    OK(esc_polynomial_list_length(list, &found, &error));
    CHECK(found == length);
    OK(esc_polynomial_list_get(list, index, &element, &error));
    TAKE_POLYNOMIAL(element, expected);
    esc_polynomial_list_free(list);
}

static void test_singular_points(void) {
    esc_curve *rose = new_curve(ROSE);
    esc_singularities *points;
    esc_polynomial_list *list;
    esc_polynomial *extension;
    size_t count, branches;
    uint32_t degree, multiplicity;
    uint64_t genus, delta, milnor;
    int64_t parent;
    OK(esc_curve_degree(rose, &degree, &error));
    OK(esc_curve_genus(rose, NULL, &genus, NULL, &error));
    CHECK(degree == 6 && genus == 0);
    OK(esc_curve_adjoints(rose, 4, NULL, &list, NULL, &error));
    take_element(list, 5, 4, "x^4-y^4");
    OK(esc_curve_singular_points(rose, NULL, &points, NULL, &error));
    esc_curve_free(rose);
    OK(esc_singularities_length(points, &count, &error));
    CHECK(count == 2);

    OK(esc_singularities_invariants(points, 0, &multiplicity, &delta, &branches, &milnor, &error));
    CHECK(multiplicity == 4 && delta == 8 && branches == 4 && milnor == 13);
    OK(esc_singularities_extension(points, 0, &extension, &error));
    OK(esc_singularities_near_count(points, 0, &count, &error));
    CHECK(extension == NULL && count == 2);
    OK(esc_singularities_near_point(points, 0, 1, &parent, &multiplicity, &count, &error));
    CHECK(parent == -1 && multiplicity == 2 && count == 1);
    FAILS(ESC_INVALID_ARGUMENT, "2", esc_singularities_near_point(points, 0, 2, &parent, &multiplicity, &count, &error));

    OK(esc_singularities_conjugates(points, 1, &count, &error));
    CHECK(count == 2);
    OK(esc_singularities_extension(points, 1, &extension, &error));
    TAKE_POLYNOMIAL(extension, "a^2+1");
    OK(esc_singularities_coordinates(points, 1, &list, &error));
    take_element(list, 3, 2, "0");
    esc_singularities_free(points);
}

static void test_implicitizing_a_parametrization_gives_the_curve(void) {
    const char *algorithms[] = {NULL, "multiple-point", "todo", "general"};
    esc_curve *rose = new_curve(ROSE), *image;
    esc_ring *plane = new_ring("x,y", 0, "dp");
    for (size_t i = 0; i < sizeof algorithms / sizeof *algorithms; i++) {
        esc_parametrization *map;
        esc_polynomial_list *coordinates;
        esc_polynomial *extension;
        bool certified = false;
        OK(esc_curve_parametrize(rose, algorithms[i], NULL, &map, &certified, &error));
        OK(esc_parametrization_extension(map, &extension, &error));
        CHECK(certified && extension == NULL);
        OK(esc_parametrization_coordinates(map, &coordinates, &error));
        OK(esc_curve_implicitize(plane, coordinates, NULL, &image, NULL, &error));
        take_curve(image, "x^6+3*x^4*y^2+3*x^2*y^4+y^6-4*x^2*y^2");
        esc_polynomial_list_free(coordinates);
        esc_parametrization_free(map);
    }
    esc_ring_free(plane);
    esc_curve_free(rose);
}

static void test_conics(void) {
    esc_curve *parabola = new_curve("y-x^2"), *pointless = new_curve("x^2+y^2+1"), *circle = new_curve("x^2+y^2-2");
    esc_parametrization *map;
    esc_polynomial_list *inverse;
    esc_polynomial *extension;
    esc_number_list *point;
    esc_number *coordinate;
    OK(esc_curve_parametrize(parabola, NULL, NULL, &map, NULL, &error));
    OK(esc_parametrization_inverse(map, &inverse, &error));
    take_element(inverse, 2, 0, "x");
    esc_parametrization_free(map);

    OK(esc_curve_parametrize(pointless, NULL, NULL, &map, NULL, &error));
    OK(esc_parametrization_extension(map, &extension, &error));
    TAKE_POLYNOMIAL(extension, "a^2+1");
    esc_parametrization_free(map);
    OK(esc_curve_rational_point(pointless, NULL, &point, NULL, &error));
    CHECK(point == NULL);

    OK(esc_curve_rational_point(circle, NULL, &point, NULL, &error));
    for (size_t i = 0; i < 3; i++) {
        OK(esc_number_list_get(point, i, &coordinate, &error));
        TAKE_NUMBER(coordinate, "1");
    }
    esc_number_list_free(point);
    esc_curve_free(parabola);
    esc_curve_free(pointless);
    esc_curve_free(circle);
}

static void test_dual_and_plot(void) {
    esc_curve *cusp = new_curve("y^2-x^3"), *dual;
    esc_number_list *window;
    char *picture;
    OK(esc_curve_dual(cusp, NULL, &dual, NULL, &error));
    take_curve(dual, "4*x^3+27*y^2");
    OK(esc_curve_plot(cusp, NULL, NULL, &picture, &error));
    CHECK(strncmp(picture, "<svg", 4) == 0 && strstr(picture, "<circle"));
    esc_string_free(picture);
    OK(esc_number_list_parse("1, 0, 0, 1", NULL, &window, &error));
    FAILS(ESC_INVALID_ARGUMENT, "window", esc_curve_plot(cusp, window, NULL, &picture, &error));
    esc_number_list_free(window);
    esc_curve_free(cusp);
}

static void test_refusals(void) {
    esc_curve *elliptic = new_curve("y^2-x^3+x"), *lines = new_curve("x^2-2*y^2"), *curve;
    esc_ring *space = new_ring("x,y,z", 0, "dp");
    esc_polynomial *surface = new_polynomial(space, "x^2+y*z-1");
    esc_parametrization *map;
    FAILS(ESC_NOT_RATIONAL, "genus 1", esc_curve_parametrize(elliptic, NULL, NULL, &map, NULL, &error));
    FAILS(ESC_REDUCIBLE, "2 components", esc_curve_parametrize(lines, NULL, NULL, &map, NULL, &error));
    FAILS(ESC_INVALID_ARGUMENT, "homogeneous", esc_curve_new(surface, &curve, &error));
    esc_polynomial_free(surface);
    esc_ring_free(space);
    esc_curve_free(elliptic);
    esc_curve_free(lines);
}

int main(void) {
    test_singular_points();
    test_implicitizing_a_parametrization_gives_the_curve();
    test_conics();
    test_dual_and_plot();
    test_refusals();
    return 0;
}
