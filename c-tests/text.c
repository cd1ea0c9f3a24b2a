/* Input files, and the notations of other systems. */
#include "check.h"

static void test_files(void) {
    static const uint8_t MSOLVE[] = "y,x\r\n7\r\nx^2-y,\r\nx*y-8\r\n", WIDE[] = {0xff, 0xfe, 'b', 0, '+', 0, 'a', 0};
    char *text, *variables;
    uint64_t characteristic;
    OK(esc_text_decode(MSOLVE, sizeof MSOLVE - 1, &text, &variables, &characteristic, &error));
    esc_ring *ring = new_ring(variables, characteristic, "lp");
    TAKE_IDEAL(new_ideal(ring, text), "-y+x^2, y*x-1");
    TAKE_STRING(variables, "y,x");
    esc_string_free(text);
    esc_ring_free(ring);

    OK(esc_text_decode(WIDE, sizeof WIDE, &text, &variables, &characteristic, &error));
    TAKE_STRING(variables, "");
    OK(esc_text_variables(text, NULL, &variables, &error));
    TAKE_STRING(variables, "a,b");
    TAKE_STRING(text, "b+a");
}

static void test_notations(void) {
    esc_ring *ring = new_ring("x[1],y", 0, "dp");
    esc_ideal *ideal = new_ideal(ring, "x[1]^2, y");
    esc_polynomial *f = new_polynomial(ring, "y^2/2");
    char *text;
    OK(esc_ring_format_variables(ring, "singular", &text, &error));
    TAKE_STRING(text, "x(1), y");
    OK(esc_ideal_format(ideal, "singular", NULL, &text, &error));
    TAKE_STRING(text, "x(1)^2, y");
    OK(esc_polynomial_format(f, "latex", NULL, &text, &error));
    TAKE_STRING(text, "\\frac{1}{2} y^{2}");
    FAILS(ESC_INVALID_ARGUMENT, "troff", esc_polynomial_format(f, "troff", NULL, &text, &error));
    esc_polynomial_free(f);
    esc_ideal_free(ideal);
    esc_ring_free(ring);
}

static void test_point(void) {
    esc_number_list *point;
    esc_number *second;
    OK(esc_number_list_parse("1, -0.5", NULL, &point, &error));
    OK(esc_number_list_get(point, 1, &second, &error));
    TAKE_NUMBER(second, "-1/2");
    esc_number_list_free(point);
}

int main(void) {
    test_files();
    test_notations();
    test_point();
    return 0;
}
