/* Lifting a basis from images that come out of order, twice, or from unlucky primes. */
#include "check.h"

static esc_ideal *image_at(const esc_ideal *ideal, uint64_t prime) {
    esc_ring *ring, *modular;
    esc_ideal *reduced, *image;
    OK(esc_ideal_ring(ideal, &ring, &error));
    OK(esc_ring_with_characteristic(ring, prime, &modular, &error));
    OK(esc_ideal_to_ring(ideal, modular, &reduced, &error));
    OK(esc_ideal_groebner_basis(reduced, NULL, NULL, &image, NULL, &error));
    esc_ideal_free(reduced);
    esc_ring_free(modular);
    esc_ring_free(ring);
    return image;
}

/* Gives the image twice, and frees it. */
static bool feed(esc_lifting *lifting, esc_ideal *image) {
    bool finished, again;
    OK(esc_lifting_add(lifting, image, NULL, &finished, &error));
    OK(esc_lifting_add(lifting, image, NULL, &again, &error));
    CHECK(finished == again);
    esc_ideal_free(image);
    return finished;
}

/* The images at `unlucky`, a list that ends in 0, come first. */
static void test_lift(esc_ring *ring, const char *generators, const uint64_t *unlucky) {
    esc_ideal *ideal = new_ideal(ring, generators), *image, *basis;
    esc_modular_images *images;
    esc_lifting *lifting;
    OK(esc_modular_images_new(ideal, &images, &error));
    OK(esc_lifting_new(images, &lifting, &error));
    FAILS(ESC_INVALID_ARGUMENT, "more images", esc_lifting_basis(lifting, &basis, &error));
    for (; *unlucky; unlucky++)
        CHECK(!feed(lifting, image_at(ideal, *unlucky)));
    uint64_t number = 200;
    do {
        CHECK(number > 0);
        OK(esc_modular_images_compute(images, number--, NULL, &image, &error));
    } while (!feed(lifting, image));
    esc_modular_images_free(images);

    size_t done, total, length;
    OK(esc_ideal_groebner_basis(ideal, "buchberger", NULL, &basis, NULL, &error));
    char *expected = ideal_text(basis);
    OK(esc_lifting_basis(lifting, &basis, &error));
    OK(esc_lifting_progress(lifting, &done, &total, &error));
    OK(esc_ideal_length(basis, &length, &error));
    CHECK(done == length && total == length);
    TAKE_IDEAL(basis, expected);
    esc_string_free(expected);
    esc_lifting_free(lifting);
    esc_ideal_free(ideal);
    esc_ring_free(ring);
}

static void test_refusals(void) {
    esc_ring *rings[] = {new_ring("x", 0, "dp"), new_ring("x", 7, "dp"), new_ring("x", 0, "ds"), new_ring("y", 7, "dp")};
    esc_ideal *ideals[4];
    for (int i = 0; i < 4; i++)
        ideals[i] = new_ideal(rings[i], "1");
    esc_modular_images *images;
    esc_lifting *lifting;
    bool finished;
    FAILS(ESC_INVALID_ARGUMENT, "over Q", esc_modular_images_new(ideals[1], &images, &error));
    FAILS(ESC_UNSUPPORTED, "global", esc_modular_images_new(ideals[2], &images, &error));
    OK(esc_modular_images_new(ideals[0], &images, &error));
    OK(esc_lifting_new(images, &lifting, &error));
    FAILS(ESC_INVALID_ARGUMENT, "GF(p)", esc_lifting_add(lifting, ideals[0], NULL, &finished, &error));
    FAILS(ESC_INVALID_ARGUMENT, "different rings", esc_lifting_add(lifting, ideals[3], NULL, &finished, &error));
    esc_lifting_free(lifting);
    esc_modular_images_free(images);
    for (int i = 0; i < 4; i++) {
        esc_ideal_free(ideals[i]);
        esc_ring_free(rings[i]);
    }
}

int main(void) {
    const uint64_t none[] = {0}, small[] = {2, 3, 5, 7, 11, 0}, large[] = {1073741827, 1073741831, 1073741833, 0};
    test_lift(new_ring("x,y,z", 0, "lp"), "x+2*y+2*z-1, x^2+2*y^2+2*z^2-x, 2*x*y+2*y*z-y", small);
    test_lift(new_ring("x,y,z", 0, "dp"), "3^40*x^2-y*z+1, 5^30*y^2-x+2, z^2-7^20*x*y", small);
    /* These primes agree on a wrong basis: with other leading monomials, and with the right ones. */
    test_lift(new_ring("x,y", 0, "dp"), "x+y, x+y+1073741827*1073741831*1073741833*y^2", large);
    test_lift(new_ring("x,y", 0, "lp"), "x-1073741827*1073741831*1073741833*y, y^2-2", large);
    test_lift(new_ring("x", 0, "dp"), "0", none);

    esc_ring *weyl;
    OK(esc_ring_new_weyl("x,y", NULL, 0, NULL, &weyl, &error));
    test_lift(weyl, "2*x*dx+3*y*dy+6, 3*x^2*dy+2*y*dx", small);
    test_refusals();
    return 0;
}
