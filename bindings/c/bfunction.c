/* The roots of the b-function of the cusp x^2 - y^3.
 * Build: cc bfunction.c $(pkg-config --cflags --libs escalier)
 * Prints: -5/6 with multiplicity 1 */
#include <escalier.h>
#include <inttypes.h>
#include <stdio.h>

int main(void) {
    esc_ring *ring = NULL;
    esc_polynomial_list *f = NULL;
    esc_powers *power = NULL;
    esc_bfunction *b = NULL;
    esc_error *error = NULL;
    size_t count = 0;

    /* A point in place of the first NULL of esc_powers_new would give the local b-function there. */
    int failed = esc_ring_new("x,y", 0, NULL, &ring, &error)
        || esc_polynomial_list_parse(ring, "x^2 - y^3", NULL, &f, &error)
        || esc_powers_new(f, NULL, &power, &error)
        || esc_powers_bfunction(power, NULL, NULL, &b, NULL, &error)
        || esc_bfunction_length(b, &count, &error);
    for (size_t i = 0; i < count && !failed; i++) {
        esc_number *root = NULL;
        uint32_t multiplicity;
        int64_t numerator, denominator;
        failed = esc_bfunction_root(b, i, &root, &multiplicity, &error)
            || esc_number_to_int64(root, &numerator, &denominator, &error);
        if (!failed)
            printf("%" PRId64 "/%" PRId64 " with multiplicity %" PRIu32 "\n", numerator, denominator, multiplicity);
        esc_number_free(root);
    }
    if (failed)
        fprintf(stderr, "%s\n", esc_error_message(error));

    esc_bfunction_free(b);
    esc_powers_free(power);
    esc_polynomial_list_free(f);
    esc_ring_free(ring);
    esc_error_free(error);
    return failed;
}
