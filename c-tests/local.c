/* Local division, singularity invariants and local cohomology. */
#include "check.h"

static esc_polynomial_list *new_list(const esc_ring *ring, const char *text) {
    esc_polynomial_list *list;
    OK(esc_polynomial_list_parse(ring, text, NULL, &list, &error));
    return list;
}

static esc_number_list *new_point(const char *text) {
    esc_number_list *point;
    OK(esc_number_list_parse(text, NULL, &point, &error));
    return point;
}

/* The element at `index` of a list, which is freed. */
static esc_polynomial *take_element(esc_polynomial_list *list, size_t index) {
    esc_polynomial *element;
    OK(esc_polynomial_list_get(list, index, &element, &error));
    esc_polynomial_list_free(list);
    return element;
}

static esc_ideal *new_jacobian(const esc_ring *ring, const char *text, const size_t *parameters, size_t count) {
    esc_polynomial *f = new_polynomial(ring, text);
    esc_ideal *jacobian;
    OK(esc_polynomial_jacobian_ideal(f, parameters, count, &jacobian, &error));
    esc_polynomial_free(f);
    return jacobian;
}

static void test_division_of_operators(void) {
    esc_ring *ring;
    FAILS(ESC_INVALID_ARGUMENT, "nakayama4", esc_ring_new_weyl("x", NULL, 0, "nakayama4", &ring, &error));
    OK(esc_ring_new_weyl("x", NULL, 0, "nakayama1", &ring, &error));
    esc_polynomial *f = new_polynomial(ring, "dx"), *part;
    esc_polynomial_list *divisors = new_list(ring, "1+x"), *quotients;
    esc_division *division;
    OK(esc_polynomial_divide(f, divisors, NULL, &division, &error));
    OK(esc_division_unit(division, &part, &error));
    TAKE_POLYNOMIAL(part, "1+2*x+x^2");
    OK(esc_division_quotients(division, &quotients, &error));
    TAKE_POLYNOMIAL(take_element(quotients, 0), "dx+x*dx-1");
    OK(esc_polynomial_mora_remainder(f, divisors, NULL, &part, &error));
    TAKE_POLYNOMIAL(part, "0");
    esc_division_free(division);
    esc_polynomial_list_free(divisors);
    esc_polynomial_free(f);
    esc_ring_free(ring);
}

static void test_series_division(void) {
    esc_ring *ring = new_ring("x,y", 0, "ds");
    esc_polynomial *f = new_polynomial(ring, "x"), *rest;
    esc_polynomial_list *divisors = new_list(ring, "x-y^2-x*y");
    esc_division *division;
    OK(esc_polynomial_divide_series(f, divisors, 4, NULL, &division, &error));
    OK(esc_division_remainder(division, &rest, &error));
    TAKE_POLYNOMIAL(rest, "y^2+y^3+x*y^3+y^4");
    esc_division_free(division);
    esc_polynomial_list_free(divisors);
    esc_polynomial_free(f);
    esc_ring_free(ring);
}

static void test_invariants(void) {
    esc_ring *ring = new_ring("x,y", 0, "dp");
    esc_polynomial *f = new_polynomial(ring, "x^3+y^7+x*y^5"), *square = new_polynomial(ring, "(x-y)^2"), *moved, *back;
    esc_number_list *point = new_point("1,-1/2");
    esc_number *number;
    OK(esc_polynomial_uncentred_from(f, point, NULL, &moved, &error));
    OK(esc_polynomial_milnor_number(moved, point, NULL, &number, NULL, &error));
    TAKE_NUMBER(number, "12");
    OK(esc_polynomial_tjurina_number(f, NULL, NULL, &number, NULL, &error));
    TAKE_NUMBER(number, "11");
    OK(esc_polynomial_centred_at(moved, point, NULL, &back, &error));
    TAKE_POLYNOMIAL(back, "y^7+x*y^5+x^3");
    OK(esc_polynomial_milnor_number(square, NULL, NULL, &number, NULL, &error));
    CHECK(number == NULL);
    esc_number_list_free(point);
    esc_polynomial_free(moved);
    esc_polynomial_free(square);
    esc_polynomial_free(f);
    esc_ring_free(ring);
}

static void test_questions_at_a_point(void) {
    esc_ring *ring = new_ring("x,y", 7, "dp");
    esc_ideal *ideal = new_ideal(ring, "x^2*(x-1), y*(x-1)"), *other;
    esc_polynomial *y = new_polynomial(ring, "y");
    esc_number_list *on_line = new_point("1,0"), *outside = new_point("2,0"), *shorter = new_point("1");
    esc_number *number;
    int64_t dimension;
    bool member;
    char *picture;
    OK(esc_ideal_length_at(ideal, NULL, NULL, &number, NULL, &error));
    TAKE_NUMBER(number, "2");
    OK(esc_ideal_multiplicity_at(ideal, on_line, NULL, &number, NULL, &error));
    TAKE_NUMBER(number, "1");
    OK(esc_ideal_dimension_at(ideal, on_line, NULL, &dimension, NULL, &error));
    CHECK(dimension == 1);
    OK(esc_ideal_dimension_at(ideal, outside, NULL, &dimension, NULL, &error));
    CHECK(dimension == -1);
    FAILS(ESC_INVALID_ARGUMENT, "1 coordinates", esc_ideal_dimension_at(ideal, shorter, NULL, &dimension, NULL, &error));
    OK(esc_ideal_contains_at(ideal, y, NULL, NULL, &member, NULL, &error));
    CHECK(member);
    OK(esc_ideal_contains_at(ideal, y, on_line, NULL, &member, NULL, &error));
    CHECK(!member);
    OK(esc_ideal_tangent_cone(ideal, NULL, NULL, &other, NULL, &error));
    TAKE_IDEAL(other, "y, x^2");
    OK(esc_ideal_centred_at(ideal, on_line, NULL, &other, &error));
    TAKE_IDEAL(other, "x^3+2*x^2+x, x*y");
    OK(esc_ideal_plot_staircase(ideal, NULL, &picture, NULL, &error));
    CHECK(strstr(picture, "<svg") == picture);
    esc_string_free(picture);
    esc_cohomology *cohomology;
    FAILS(ESC_NOT_ZERO_DIMENSIONAL, "not isolated",
          esc_ideal_local_cohomology(ideal, on_line, NULL, &cohomology, NULL, &error));
    esc_number_list_free(on_line);
    esc_number_list_free(outside);
    esc_number_list_free(shorter);
    esc_polynomial_free(y);
    esc_ideal_free(ideal);
    esc_ring_free(ring);
}

static void test_cohomology(void) {
    esc_ring *ring = new_ring("x,y", 0, "dp");
    esc_ideal *jacobian = new_jacobian(ring, "x^3+x*y^3", NULL, 0), *component;
    esc_polynomial *f = new_polynomial(ring, "x^2"), *form;
    esc_cohomology *cohomology;
    esc_polynomial_list *list;
    esc_number_list *residues;
    esc_number *residue;
    bool certified = false, member = true;
    size_t length;
    char *text;
    OK(esc_ideal_local_cohomology(jacobian, NULL, NULL, &cohomology, &certified, &error));
    esc_ideal_free(jacobian);
    OK(esc_cohomology_length(cohomology, &length, &error));
    CHECK(certified && length == 7);
    OK(esc_cohomology_basis(cohomology, &list, &error));
    TAKE_POLYNOMIAL(take_element(list, 5), "y^3-1/3*x^2");
    OK(esc_cohomology_cech_form(cohomology, 5, &text, &error));
    TAKE_STRING(text, "[1/(x*y^4)]-1/3*[1/(x^3*y)]");
    OK(esc_cohomology_standard_basis(cohomology, &list, &error));
    TAKE_POLYNOMIAL(take_element(list, 0), "x^2+1/3*y^3");
    OK(esc_cohomology_normal_form(cohomology, f, NULL, &form, &error));
    TAKE_POLYNOMIAL(form, "-1/3*y^3");
    OK(esc_cohomology_contains(cohomology, f, NULL, &member, &error));
    CHECK(!member);
    OK(esc_cohomology_residues(cohomology, f, NULL, &residues, &error));
    OK(esc_number_list_get(residues, 5, &residue, &error));
    TAKE_NUMBER(residue, "-1/3");
    FAILS(ESC_INVALID_ARGUMENT, "global", esc_cohomology_primary_component(cohomology, "ds", NULL, &component, &error));
    OK(esc_cohomology_primary_component(cohomology, "Dp", NULL, &component, &error));
    TAKE_IDEAL(component, "y^3+3*x^2, x*y^2, x^3");
    OK(esc_cohomology_plot(cohomology, &text, &error));
    CHECK(strstr(text, "<circle") != NULL);
    esc_string_free(text);
    esc_number_list_free(residues);
    esc_cohomology_free(cohomology);
    esc_polynomial_free(f);
    esc_ring_free(ring);
}

static void test_parameters(void) {
    const size_t parameters[] = {2};
    esc_ring *ring = new_ring("x,y,a", 0, "dp");
    esc_ideal *jacobian = new_jacobian(ring, "x^2+a*y^3", parameters, 1);
    esc_number_list *zero = new_point("0");
    esc_parametric_cohomology *family;
    esc_polynomial_list *list;
    size_t length;
    char *text;
    OK(esc_ideal_parametric_cohomology(jacobian, parameters, 1, NULL, NULL, &family, NULL, &error));
    OK(esc_parametric_cohomology_length(family, &length, &error));
    CHECK(length == 2);
    for (size_t i = 0; i < length; i++) {
        esc_stratum *stratum;
        int64_t milnor;
        bool degenerate;
        OK(esc_parametric_cohomology_stratum(family, i, &stratum, &error));
        OK(esc_stratum_contains(stratum, zero, NULL, &degenerate, &error));
        OK(esc_parametric_cohomology_dimension(family, i, &milnor, &error));
        CHECK(degenerate == (i == 1) && milnor == (degenerate ? -1 : 2));
        esc_stratum_free(stratum);
    }
    OK(esc_parametric_cohomology_basis(family, 0, &list, &error));
    TAKE_POLYNOMIAL(take_element(list, 1), "y");
    OK(esc_parametric_cohomology_standard_basis(family, 0, &list, &error));
    TAKE_POLYNOMIAL(take_element(list, 1), "y^2");
    OK(esc_parametric_cohomology_cech_forms(family, 0, &text, &error));
    TAKE_STRING(text, "[1/(x*y)], [1/(x*y^2)]");
    esc_parametric_cohomology_free(family);
    esc_number_list_free(zero);
    esc_ideal_free(jacobian);
    esc_ring_free(ring);
}

int main(void) {
    test_division_of_operators();
    test_series_division();
    test_invariants();
    test_questions_at_a_point();
    test_cohomology();
    test_parameters();
    return 0;
}
