/* Bases, the questions that they answer, and the settings of a context. */
#include "check.h"

#include <math.h>

static const char KATSURA[] = "x+2*y+2*z-1, x^2+2*y^2+2*z^2-x, 2*x*y+2*y*z-y";

static void test_algorithms_agree(void) {
    const char *algorithms[] = {NULL, "auto", "f4", "buchberger", "trace", "homogenized-trace", "fglm", "modular-fglm"};
    esc_ring *ring = new_ring("x,y,z", 0, "lp");
    esc_context *context = new_context();
    OK(esc_context_set_certify(context, true, &error));
    OK(esc_context_set_seed(context, 7, &error));
    for (size_t i = 0; i < sizeof algorithms / sizeof *algorithms; i++) {
        esc_ideal *ideal = new_ideal(ring, KATSURA), *basis;
        bool certified = false;
        FAILS(ESC_INVALID_ARGUMENT, "f5", esc_ideal_groebner_basis(ideal, "f5", context, &basis, NULL, &error));
        OK(esc_ideal_groebner_basis(ideal, algorithms[i], context, &basis, &certified, &error));
        CHECK(certified);
        TAKE_IDEAL(basis, "84*z^4-40*z^3+z^2+z, 7*y+210*z^3-79*z^2+3*z, 7*x-420*z^3+158*z^2+8*z-7");
        esc_ideal_free(ideal);
    }
    esc_context_free(context);
    esc_ring_free(ring);
}

static void test_questions(void) {
    esc_ring *ring = new_ring("x,y", 5, "dp");
    esc_ideal *ideal = new_ideal(ring, "x^2-y, 0, 5*x+y^2"), *larger = new_ideal(ring, "x, y"), *copy;
    esc_polynomial *f = new_polynomial(ring, "x^4+x^3"), *rest;
    bool answer;
    OK(esc_ideal_normal_form(ideal, f, NULL, &rest, NULL, &error));
    TAKE_POLYNOMIAL(rest, "x*y");
    OK(esc_ideal_contains(ideal, f, NULL, &answer, NULL, &error));
    CHECK(!answer);
    OK(esc_ideal_contains_ideal(larger, ideal, NULL, &answer, NULL, &error));
    CHECK(answer);
    OK(esc_ideal_equals(larger, ideal, NULL, &answer, NULL, &error));
    CHECK(!answer);

    esc_polynomial_list *leading;
    OK(esc_ideal_leading_monomials(ideal, NULL, &leading, NULL, &error));
    OK(esc_ideal_new(ring, leading, &copy, &error));
    TAKE_IDEAL(copy, "y^2, x^2");
    esc_polynomial_list_free(leading);
    esc_polynomial_free(f);
    esc_ring_free(ring);
    esc_ideal_free(ideal);
    esc_ideal_free(larger);
}

struct listener {
    pthread_t caller;
    esc_context *context;
};

static void cancel_when_heard(void *data, const char *stage, uint64_t done, uint64_t total) {
    struct listener *listener = data;
    CHECK(pthread_equal(listener->caller, pthread_self()) && *stage && (total == 0 || done <= total));
    esc_context_cancel(listener->context);
}

static void test_progress_and_cancelling(void) {
    esc_ring *ring = new_ring("x,y,z", 0, "dp");
    esc_ideal *ideal = new_ideal(ring, KATSURA), *basis = NULL;
    struct listener listener = {pthread_self(), new_context()};
    esc_context *context = listener.context;
    FAILS(ESC_INVALID_ARGUMENT, "time limit", esc_context_set_time_limit(context, -1, &error));
    FAILS(ESC_INVALID_ARGUMENT, "time limit", esc_context_set_time_limit(context, NAN, &error));
    OK(esc_context_set_time_limit(context, INFINITY, &error));

    OK(esc_context_set_progress(context, cancel_when_heard, &listener, &error));
    FAILS(ESC_CANCELLED, "cancelled", esc_ideal_groebner_basis(ideal, "f4", context, &basis, NULL, &error));
    OK(esc_context_set_progress(context, NULL, NULL, &error));
    FAILS(ESC_CANCELLED, "cancelled", esc_ideal_groebner_basis(ideal, NULL, context, &basis, NULL, &error));
    CHECK(basis == NULL);
    OK(esc_context_resume(context, &error));
    OK(esc_ideal_groebner_basis(ideal, NULL, context, &basis, NULL, &error));
    esc_ideal_free(basis);
    esc_ideal_free(ideal);
    esc_ring_free(ring);
    esc_context_free(context);
}

int main(void) {
    test_questions();
    test_progress_and_cancelling();
    test_algorithms_agree();
    return 0;
}
