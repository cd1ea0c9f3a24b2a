/* A parametrization (X : Y : Z) of the folium of Descartes, checked by substitution.
 * Build: cc parametrize.c $(pkg-config --cflags --libs escalier)
 * Prints: F(X, Y, Z) = 0 */
#include <escalier.h>
#include <stdio.h>

/* Prints a polynomial, and frees it. */
static esc_status show(const char *name, esc_polynomial *polynomial, esc_error **error) {
    char *text = NULL;
    esc_status status = esc_polynomial_to_string(polynomial, &text, error);
    if (status == ESC_OK)
        printf("%s = %s\n", name, text);
    esc_string_free(text);
    esc_polynomial_free(polynomial);
    return status;
}

int main(void) {
    static const char *const NAMES[] = {"X", "Y", "Z"};
    esc_ring *ring = NULL;
    esc_polynomial *equation = NULL, *value;
    esc_curve *curve = NULL;
    esc_parametrization *map = NULL;
    esc_polynomial_list *coordinates = NULL;
    esc_error *error = NULL;

    /* A curve of positive genus would give ESC_NOT_RATIONAL. */
    int failed = esc_ring_new("x,y,z", 0, NULL, &ring, &error)
        || esc_polynomial_parse(ring, "x^3 + y^3 - 3*x*y*z", NULL, &equation, &error)
        || esc_curve_new(equation, &curve, &error)
        || esc_curve_parametrize(curve, NULL, NULL, &map, NULL, &error)
        || esc_parametrization_coordinates(map, &coordinates, &error);
    for (size_t i = 0; i < 3 && !failed; i++)
        failed = esc_polynomial_list_get(coordinates, i, &value, &error) || show(NAMES[i], value, &error);
    failed = failed || esc_polynomial_substitute(equation, coordinates, NULL, &value, &error)
        || show("F(X, Y, Z)", value, &error);
    if (failed)
        fprintf(stderr, "%s\n", esc_error_message(error));

    esc_polynomial_list_free(coordinates);
    esc_parametrization_free(map);
    esc_curve_free(curve);
    esc_polynomial_free(equation);
    esc_ring_free(ring);
    esc_error_free(error);
    return failed;
}
