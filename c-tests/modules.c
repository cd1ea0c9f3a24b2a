/* Submodules of free modules, syzygies, cofactors and resolutions. */
#include "check.h"

static esc_polynomial_list *new_vector(const esc_ring *ring, const char *text) {
    esc_ideal *ideal = new_ideal(ring, text);
    esc_polynomial_list *list;
    OK(esc_ideal_generators(ideal, &list, &error));
    esc_ideal_free(ideal);
    return list;
}

/* Checks the size and the first generator of a module, and frees it. */
static void take_module(esc_module *module, size_t rank, size_t length, const char *first) {
    size_t own_rank, own_length;
    esc_polynomial_list *vector;
    OK(esc_module_rank(module, &own_rank, &error));
    OK(esc_module_length(module, &own_length, &error));
    CHECK(own_rank == rank && own_length == length);
    OK(esc_module_get(module, 0, &vector, &error));
    TAKE_POLYNOMIALS(vector, first);
    esc_module_free(module);
}

static void test_submodules(void) {
    esc_ring *ring = new_ring("x,y", 0, "dp");
    esc_polynomial_list *entries = new_vector(ring, "x, y^2, y, x^2"), *list;
    esc_polynomial_list *member = new_vector(ring, "0, x^3-y^3"), *stranger = new_vector(ring, "x, 1");
    esc_module *module, *basis;
    bool inside;
    FAILS(ESC_INVALID_ARGUMENT, "rank 3", esc_module_new(ring, 3, NULL, entries, &module, &error));
    OK(esc_module_new(ring, 2, "pot", entries, &module, &error));
    OK(esc_module_groebner_basis(module, NULL, &basis, NULL, &error));
    take_module(basis, 2, 3, "0, x^3-y^3");
    OK(esc_module_contains(module, member, NULL, &inside, NULL, &error));
    CHECK(inside);
    OK(esc_module_cofactors(module, member, NULL, &list, NULL, &error));
    TAKE_POLYNOMIALS(list, "-y, x");
    OK(esc_module_cofactors(module, stranger, NULL, &list, NULL, &error));
    CHECK(list == NULL);
    OK(esc_module_normal_form(module, stranger, NULL, &list, NULL, &error));
    TAKE_POLYNOMIALS(list, "0, -y^2+1");
    esc_module_free(module);
    esc_polynomial_list_free(entries);
    esc_polynomial_list_free(member);
    esc_polynomial_list_free(stranger);
    esc_ring_free(ring);
}

static void test_sparse_vectors(void) {
    esc_ring *ring = new_ring("x,y", 0, "lp");
    /* The vectors [1, y] and [x, x*y]. */
    const size_t counts[] = {2, 2};
    const uint32_t exponents[] = {0, 0, 0, 0, 1, 1, 1, 0, 0, 1, 1, 1};
    const int64_t sizes[] = {1, 0, 1, 0, 1, 0, 1, 0};
    const uint64_t limbs[] = {1, 1, 1, 1};
    esc_module *first, *both, *unit, *between, *found;
    FAILS(ESC_INVALID_ARGUMENT, "no component 1",
          esc_module_import(ring, 1, NULL, counts, 1, exponents, 6, sizes, 4, limbs, 2, &first, &error));
    OK(esc_module_import(ring, 2, NULL, counts, 1, exponents, 6, sizes, 4, limbs, 2, &first, &error));
    OK(esc_module_import(ring, 2, NULL, counts, 2, exponents, 12, sizes, 8, limbs, 4, &both, &error));
    OK(esc_module_import(ring, 2, NULL, (size_t[]){1}, 1, exponents, 3, sizes, 2, limbs, 1, &unit, &error));

    size_t n[4], own_counts[2];
    uint32_t own_exponents[12];
    int64_t own_sizes[8];
    uint64_t own_limbs[4];
    OK(esc_module_export_lengths(both, &n[0], &n[1], &n[2], &n[3], &error));
    CHECK(n[0] == 2 && n[1] == 12 && n[2] == 8 && n[3] == 4);
    OK(esc_module_export(both, own_counts, 2, own_exponents, 12, own_sizes, 8, own_limbs, 4, &error));
    CHECK(own_counts[1] == 2 && !memcmp(own_exponents, (uint32_t[]){0, 1, 1, 0, 0, 0, 1, 1, 1, 1, 0, 0}, 48));

    OK(esc_module_lift(first, both, NULL, &found, NULL, &error));
    take_module(found, 1, 2, "1");
    OK(esc_module_lift(first, unit, NULL, &found, NULL, &error));
    CHECK(found == NULL);
    OK(esc_module_normal_forms(first, unit, NULL, &found, NULL, &error));
    take_module(found, 2, 1, "1, 0");
    FAILS(ESC_INVALID_ARGUMENT, "2 rows", esc_module_with_position_after(first, 3, &between, &error));
    OK(esc_module_with_position_after(first, 1, &between, &error));
    OK(esc_module_normal_forms(between, unit, NULL, &found, NULL, &error));
    take_module(found, 2, 1, "0, -y");
    esc_module_free(between);
    esc_module_free(unit);
    esc_module_free(both);
    esc_module_free(first);
    esc_ring_free(ring);
}

static void test_resolutions(void) {
    esc_ring *ring = new_ring("x,y", 0, "dp");
    esc_ideal *ideal = new_ideal(ring, "x^2, y^3"), *redundant = new_ideal(ring, "x*y, x");
    esc_module *module, *fewest;
    OK(esc_ideal_syzygies(ideal, NULL, &module, NULL, &error));
    take_module(module, 2, 1, "y^3, -x^2");
    OK(esc_module_from_ideal(redundant, &module, &error));
    OK(esc_module_minimal_generators(module, NULL, &fewest, NULL, &error));
    take_module(fewest, 1, 1, "x");
    esc_module_free(module);

    esc_resolution *resolution;
    esc_betti_numbers *betti;
    esc_number_list *degrees;
    size_t maps, modules, rank;
    int64_t regularity;
    bool minimal;
    char *table;
    OK(esc_ideal_resolution(ideal, NULL, &resolution, NULL, &error));
    OK(esc_resolution_length(resolution, &maps, &error));
    OK(esc_resolution_map(resolution, 0, &module, &error));
    take_module(module, 1, 2, "x^2");
    OK(esc_resolution_betti_numbers(resolution, &betti, &error));
    OK(esc_betti_numbers_length(betti, &modules, &error));
    OK(esc_betti_numbers_rank(betti, 1, &rank, &error));
    OK(esc_betti_numbers_regularity(betti, &regularity, &error));
    OK(esc_betti_numbers_is_minimal(betti, &minimal, &error));
    CHECK(maps == 2 && modules == 3 && rank == 2 && regularity == 3 && minimal);
    OK(esc_betti_numbers_degrees(betti, 1, &degrees, &error));
    TAKE_NUMBERS(degrees, "2, 3");
    esc_betti_numbers_free(betti);

    OK(esc_ideal_betti_numbers(redundant, NULL, &betti, NULL, &error));
    OK(esc_betti_numbers_to_string(betti, &table, &error));
    TAKE_STRING(table, "       0 1\n    0: 1 1\ntotal: 1 1");
    esc_betti_numbers_free(betti);
    esc_resolution_free(resolution);
    esc_ideal_free(ideal);
    esc_ideal_free(redundant);
    esc_ring_free(ring);
}

int main(void) {
    test_submodules();
    test_sparse_vectors();
    test_resolutions();
    return 0;
}
