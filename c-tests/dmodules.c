/* Annihilators, b-functions and Bernstein-Sato ideals. */
#include "check.h"

/* The product of the powers of polynomials in x and y, near `point` unless that is NULL. */
static esc_powers *new_powers(const char *polynomials, const char *point) {
    esc_ring *ring = new_ring("x,y", 0, "dp");
    esc_polynomial_list *factors;
    esc_number_list *coordinates = NULL;
    esc_powers *powers;
    OK(esc_polynomial_list_parse(ring, polynomials, NULL, &factors, &error));
    if (point) OK(esc_number_list_parse(point, NULL, &coordinates, &error));
    OK(esc_powers_new(factors, coordinates, &powers, &error));
    esc_number_list_free(coordinates);
    esc_polynomial_list_free(factors);
    esc_ring_free(ring);
    return powers;
}

static char *bfunction_text(esc_bfunction *b) {
    char *text;
    OK(esc_bfunction_to_string(b, &text, &error));
    esc_bfunction_free(b);
    return text;
}

static void annihilators(void) {
    const char *algorithms[] = {NULL, "oaku-takayama", "briancon-maisonobe"};
    esc_powers *quadric = new_powers("x^2+y^2", NULL);
    esc_ring *operators;
    OK(esc_powers_operator_ring(quadric, &operators, &error));
    esc_ideal *expected = new_ideal(operators, "y*dx-x*dy, x*dx+y*dy-2*s"), *found;
    for (int i = 0; i < 3; i++) {
        bool equal;
        OK(esc_powers_annihilator(quadric, algorithms[i], NULL, &found, NULL, &error));
        OK(esc_ideal_equals(found, expected, NULL, &equal, NULL, &error));
        CHECK(equal);
        esc_ideal_free(found);
    }
    FAILS(ESC_INVALID_ARGUMENT, "choose from", esc_powers_annihilator(quadric, "f5", NULL, &found, NULL, &error));
    esc_ideal_free(expected);
    esc_ring_free(operators);
    esc_powers_free(quadric);
}

static void roots(void) {
    esc_powers *lines = new_powers("x*y*(x+y)", NULL);
    esc_bfunction *b;
    esc_number *number;
    esc_polynomial *expanded;
    size_t length, degree;
    uint32_t multiplicity;
    OK(esc_powers_bfunction(lines, NULL, NULL, &b, NULL, &error));
    OK(esc_bfunction_length(b, &length, &error));
    OK(esc_bfunction_degree(b, &degree, &error));
    OK(esc_bfunction_root(b, 1, &number, &multiplicity, &error));
    CHECK(length == 3 && degree == 4 && multiplicity == 2);
    TAKE_NUMBER(number, "-1");
    OK(esc_bfunction_log_canonical_threshold(b, &number, &error));
    TAKE_NUMBER(number, "2/3");
    OK(esc_bfunction_polynomial(b, NULL, &expanded, &error));
    TAKE_POLYNOMIAL(expanded, "s^4+4*s^3+53/9*s^2+34/9*s+8/9");
    TAKE_STRING(bfunction_text(b), "(s+2/3)*(s+1)^2*(s+4/3)");
    FAILS(ESC_INVALID_ARGUMENT, "needs a point", esc_powers_bfunction(lines, "divisors", NULL, &b, NULL, &error));
    esc_powers_free(lines);
}

static void local_bfunctions(void) {
    const char *algorithms[] = {"auto", "quotient", "annihilator-quotient", "divisors", "normal-form"};
    esc_powers *germ = new_powers("x^2*(x+1)^3", "-1,1/2"), *unit = new_powers("x*y", "1,1");
    esc_bfunction *b;
    esc_number *threshold;
    for (int i = 0; i < 5; i++) {
        OK(esc_powers_bfunction(germ, algorithms[i], NULL, &b, NULL, &error));
        TAKE_STRING(bfunction_text(b), "(s+1/3)*(s+2/3)*(s+1)");
    }
    OK(esc_powers_bfunction(unit, NULL, NULL, &b, NULL, &error));
    OK(esc_bfunction_log_canonical_threshold(b, &threshold, &error));
    CHECK(threshold == NULL);
    TAKE_STRING(bfunction_text(b), "1");
    esc_powers_free(germ);
    esc_powers_free(unit);
}

static void functional_equation(void) {
    esc_powers *quadric = new_powers("x^2+y^2", NULL);
    esc_bfunction *b;
    esc_polynomial *witness, *unit;
    OK(esc_powers_functional_equation(quadric, NULL, NULL, &b, &witness, &unit, NULL, &error));
    TAKE_STRING(bfunction_text(b), "(s+1)^2");
    TAKE_POLYNOMIAL(witness, "1/4*dx^2+1/4*dy^2");
    TAKE_POLYNOMIAL(unit, "1");
    esc_powers_free(quadric);
}

static void strata(void) {
    esc_powers *cusp = new_powers("x^2+y^3", NULL);
    esc_bfunction_strata *all;
    esc_polynomial_list *zero, *nonzero;
    esc_bfunction *b;
    size_t count, equations;
    OK(esc_powers_bfunction_strata(cusp, NULL, &all, NULL, &error));
    OK(esc_bfunction_strata_length(all, &count, &error));
    CHECK(count == 2);
    for (size_t i = 0; i < count; i++) {
        OK(esc_bfunction_strata_get(all, i, &zero, &nonzero, &b, &error));
        OK(esc_polynomial_list_length(zero, &equations, &error));
        CHECK(equations == i + 1);
        TAKE_STRING(bfunction_text(b), i == 0 ? "(s+1)" : "(s+5/6)*(s+1)*(s+7/6)");
        esc_polynomial_list_free(zero);
        esc_polynomial_list_free(nonzero);
    }
    esc_bfunction_strata_free(all);
    esc_powers_free(cusp);
}

static void bernstein_sato_ideals(void) {
    esc_powers *global = new_powers("x, 1-x", NULL), *local = new_powers("x, 1-x", "1,0");
    esc_ideal *ideal;
    esc_bfunction *b;
    OK(esc_powers_bernstein_sato_ideal(global, NULL, &ideal, NULL, &error));
    TAKE_IDEAL(ideal, "s1*s2+s1+s2+1");
    OK(esc_powers_bernstein_sato_ideal(local, NULL, &ideal, NULL, &error));
    TAKE_IDEAL(ideal, "s2+1");
    FAILS(ESC_INVALID_ARGUMENT, "one polynomial", esc_powers_bfunction(global, NULL, NULL, &b, NULL, &error));
    esc_powers_free(global);
    esc_powers_free(local);
}

static void weights(void) {
    esc_ring *ring;
    esc_factorization *factors;
    esc_polynomial *factor;
    uint32_t multiplicity;
    const int64_t weight[] = {1, 0};
    OK(esc_ring_new_weyl("x,y", NULL, 0, NULL, &ring, &error));
    esc_ideal *bessel = new_ideal(ring, "x^2*dx^2+x*dx+x^2-2, dy"), *loose = new_ideal(ring, "dy");
    OK(esc_ideal_bfunction(bessel, weight, 2, NULL, &factors, NULL, &error));
    OK(esc_factorization_factor(factors, 0, &factor, &error));
    OK(esc_factorization_multiplicity(factors, 0, &multiplicity, &error));
    CHECK(multiplicity == 1);
    TAKE_POLYNOMIAL(factor, "s^2-2");
    esc_factorization_free(factors);
    FAILS(ESC_INVALID_ARGUMENT, "not holonomic", esc_ideal_bfunction(loose, weight, 2, NULL, &factors, NULL, &error));
    esc_ideal_free(bessel);
    esc_ideal_free(loose);
    esc_ring_free(ring);
}

static void refused(uint64_t characteristic, const char *text, esc_status status, const char *words) {
    esc_ring *ring = new_ring("x", characteristic, "dp");
    esc_polynomial_list *factors;
    esc_powers *powers;
    OK(esc_polynomial_list_parse(ring, text, NULL, &factors, &error));
    FAILS(status, words, esc_powers_new(factors, NULL, &powers, &error));
    esc_polynomial_list_free(factors);
    esc_ring_free(ring);
}

int main(void) {
    annihilators();
    roots();
    local_bfunctions();
    functional_equation();
    strata();
    bernstein_sato_ideals();
    weights();
    refused(0, "0", ESC_INVALID_ARGUMENT, "f = 0");
    refused(7, "x", ESC_UNSUPPORTED, "characteristic 0");
    return 0;
}
