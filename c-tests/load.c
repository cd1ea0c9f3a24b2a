/* Every function from eight threads that share handles and have small stacks, and memory over many calls. */
#include "calls.h"
#include "heap.h"

static void repeat(const struct call *call, int times) {
    while (times-- > 0 && !changes_a_handle(call->function))
        check(perform(call) == ESC_OK, call->function->name, "failed when repeated", __FILE__, __LINE__);
}

static void *call_each(void *world) {
    for (size_t i = 0; i < COUNT(FUNCTIONS); i++)
        repeat(&((struct world *)world)->valid[i], under_valgrind() ? 1 : 5);
    return NULL;
}

static void test_threads(struct world *world) {
    pthread_t threads[8];
    for (size_t i = 0; i < COUNT(threads); i++)
        threads[i] = start_small_thread(call_each, world);
    for (size_t i = 0; i < COUNT(threads); i++)
        CHECK(pthread_join(threads[i], NULL) == 0);
}

static void test_no_call_keeps_a_byte(const struct world *world) {
    OK(esc_context_set_threads(world->context, 1, &error));
    for (size_t i = 0; i < COUNT(FUNCTIONS); i++) {
        repeat(&world->valid[i], 1);
        size_t before = heap_bytes;
        repeat(&world->valid[i], 3);
        check(heap_bytes == before, FUNCTIONS[i].name, "leaks", __FILE__, __LINE__);
    }
}

static void test_memory_stays_flat(void) {
    esc_ring *rings[] = {new_ring("x,y", 0, "lp"), new_ring("x,y", 32003, "dp")};
    size_t before = heap_bytes;
    for (int i = 0; i < (under_valgrind() ? 100 : 100000); i++) {
        char text[64];
        snprintf(text, sizeof text, "x^2+y-%d, x*y-1", i);
        esc_ideal *ideal = new_ideal(rings[i % 2], text), *basis;
        OK(esc_ideal_groebner_basis(ideal, NULL, NULL, &basis, NULL, &error));
        esc_ideal_free(basis);
        esc_ideal_free(ideal);
    }
    CHECK(heap_bytes == before);
    esc_ring_free(rings[0]);
    esc_ring_free(rings[1]);
}

int main(void) {
    struct world *world = new_world("xya", LEAST_DEPTH);
    test_threads(world);
    test_no_call_keeps_a_byte(world);
    free_world(world);
    test_memory_stays_flat();
    return 0;
}
