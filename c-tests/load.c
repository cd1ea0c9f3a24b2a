/* Every function, from eight threads that share handles and have small stacks, and 100,000 times over. */
#include "calls.h"

#ifdef __GLIBC__
#include <malloc.h>
#endif

/* Returns how many calls it made. */
static size_t call_each(const struct world *world) {
    size_t calls = 0;
    for (size_t i = 0; i < COUNT(FUNCTIONS); i++) {
        if (!changes_a_handle(&FUNCTIONS[i])) {
            check(perform(&world->valid[i]) == ESC_OK, FUNCTIONS[i].name, "failed when repeated", __FILE__, __LINE__);
            calls++;
        }
    }
    return calls;
}

static void *share(void *world) {
    for (int round = 0; round < (under_valgrind() ? 1 : 10); round++)
        call_each(world);
    return NULL;
}

static void test_threads(struct world *world) {
    pthread_t threads[8];
    for (size_t i = 0; i < COUNT(threads); i++)
        threads[i] = start_small_thread(share, world);
    for (size_t i = 0; i < COUNT(threads); i++)
        CHECK(pthread_join(threads[i], NULL) == 0);
}

static void test_memory_stays_flat(const struct world *world) {
#ifdef __GLIBC__
    for (int round = 0; round < 10; round++)
        call_each(world);
    size_t before = mallinfo2().uordblks;
    for (size_t calls = 0; calls < 100000;)
        calls += call_each(world);
    /* The allocator's own caches count as in use, and vary by this much. */
    CHECK(mallinfo2().uordblks < before + (64 << 10));
#else
    (void)world;
#endif
}

int main(void) {
    struct world *world = new_world("xya", 4);
    test_threads(world);
    if (!under_valgrind())
        test_memory_stays_flat(world);
    free_world(world);
    return 0;
}
