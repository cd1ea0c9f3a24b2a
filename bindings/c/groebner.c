/* The reduced Groebner basis of an ideal over Q.
 * Build: cc groebner.c $(pkg-config --cflags --libs escalier)
 * Prints: 16*y^4-16*y^2+1, x+4*y^3-4*y (proved) */
#include <escalier.h>
#include <stdio.h>

int main(void) {
    esc_ring *ring = NULL;
    esc_ideal *ideal = NULL, *basis = NULL;
    esc_error *error = NULL;
    char *text = NULL;
    bool certified;

    /* Each call returns 0 on success. NULL selects the default context and algorithm. */
    int failed = esc_ring_new("x,y", 0, "lp", &ring, &error)
        || esc_ideal_parse(ring, "x^2 + y^2 - 1, x*y - 1/4", NULL, &ideal, &error)
        || esc_ideal_groebner_basis(ideal, NULL, NULL, &basis, &certified, &error)
        || esc_ideal_to_string(basis, &text, &error);
    if (failed)
        fprintf(stderr, "%s\n", esc_error_message(error));
    else
        printf("%s (%s)\n", text, certified ? "proved" : "checked at random primes");

    esc_string_free(text);
    esc_ideal_free(basis);
    esc_ideal_free(ideal);
    esc_ring_free(ring);
    esc_error_free(error);
    return failed;
}
