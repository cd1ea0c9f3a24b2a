/* Mora's division at the origin: x lies in the ideal of x - x^2 there, since 1 - x is a unit.
 * Build: cc mora.c $(pkg-config --cflags --libs escalier)
 * Prints: (1-x) * x = (1) * (x-x^2) + 0 */
#include <escalier.h>
#include <stdio.h>

int main(void) {
    esc_ring *ring = NULL;
    esc_polynomial *f = NULL, *parts[3] = {NULL};
    esc_polynomial_list *divisors = NULL, *quotients = NULL;
    esc_division *division = NULL;
    esc_error *error = NULL;
    char *texts[3] = {NULL};

    /* Under the local order "ds", terms of lower degree lead. A Weyl algebra would divide differential operators. */
    int failed = esc_ring_new("x", 0, "ds", &ring, &error)
        || esc_polynomial_parse(ring, "x", NULL, &f, &error)
        || esc_polynomial_list_parse(ring, "x - x^2", NULL, &divisors, &error)
        || esc_polynomial_divide(f, divisors, NULL, &division, &error)
        || esc_division_unit(division, &parts[0], &error)
        || esc_division_quotients(division, &quotients, &error)
        || esc_polynomial_list_get(quotients, 0, &parts[1], &error)
        || esc_division_remainder(division, &parts[2], &error);
    for (int i = 0; i < 3 && !failed; i++)
        failed = esc_polynomial_to_string(parts[i], &texts[i], &error);
    if (failed)
        fprintf(stderr, "%s\n", esc_error_message(error));
    else
        printf("(%s) * x = (%s) * (x-x^2) + %s\n", texts[0], texts[1], texts[2]);

    for (int i = 0; i < 3; i++) {
        esc_string_free(texts[i]);
        esc_polynomial_free(parts[i]);
    }
    esc_polynomial_list_free(quotients);
    esc_division_free(division);
    esc_polynomial_list_free(divisors);
    esc_polynomial_free(f);
    esc_ring_free(ring);
    esc_error_free(error);
    return failed;
}
