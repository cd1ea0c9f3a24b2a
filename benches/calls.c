/* The cost of a small call. usage: calls COUNT VARIABLES CHARACTERISTIC GENERATORS
 * Computes the same basis COUNT times, each from a new ideal, since an ideal remembers its basis. */
#include "check.h"

int main(int count, char **arguments) {
    CHECK(count == 5);
    esc_ring *ring = new_ring(arguments[2], strtoull(arguments[3], NULL, 10), "dp");
    esc_polynomial_list *generators;
    OK(esc_polynomial_list_parse(ring, arguments[4], NULL, &generators, &error));
    for (int left = atoi(arguments[1]); left > 0; left--) {
        esc_ideal *ideal, *basis;
        CHECK(esc_ideal_new(ring, generators, &ideal, NULL) == ESC_OK);
        CHECK(esc_ideal_groebner_basis(ideal, NULL, NULL, &basis, NULL, NULL) == ESC_OK);
        esc_ideal_free(basis);
        esc_ideal_free(ideal);
    }
    esc_polynomial_list_free(generators);
    esc_ring_free(ring);
    return 0;
}
