/* A host loads the library, computes on two threads and unloads it, more often than it has thread-specific keys.
 * The argument, if any, is the path of the library. */
#define _GNU_SOURCE
#include "check.h"

#include <dlfcn.h>
#include <limits.h>
#include <stdatomic.h>

static void *library;
static atomic_int threads_started;

/* Calls a function of the header in the loaded library. */
#define LOADED(function) (__extension__(__typeof__(&function)) dlsym(library, #function))

static size_t count_free_keys(void) {
    pthread_key_t keys[PTHREAD_KEYS_MAX];
    size_t count = 0;
    while (count < PTHREAD_KEYS_MAX && pthread_key_create(&keys[count], NULL) == 0)
        count++;
    for (size_t i = 0; i < count; i++)
        pthread_key_delete(keys[i]);
    return count;
}

/* Stands in for the C library's, and counts. */
int pthread_create(pthread_t *thread, const pthread_attr_t *attributes, void *(*body)(void *), void *argument) {
    int (*create)(pthread_t *, const pthread_attr_t *, void *(*)(void *), void *);
    *(void **)&create = dlsym(RTLD_NEXT, "pthread_create");
    threads_started++;
    return create(thread, attributes, body, argument);
}

/* Printing many polynomials is the shortest job that takes a second thread. */
static void *compute_on_two_threads(void *unused) {
    static char list[3 * 5000];
    for (size_t i = 0; i < sizeof list; i++)
        list[i] = "x, "[i % 3];
    list[sizeof list - 2] = 0;

    esc_context *context;
    esc_ring *ring;
    esc_ideal *ideal;
    char *text;
    threads_started = 0;
    CHECK(LOADED(esc_context_new)(&context, NULL) == ESC_OK);
    CHECK(LOADED(esc_context_set_threads)(context, 2, NULL) == ESC_OK);
    CHECK(LOADED(esc_ring_new)("x", 32003, NULL, &ring, NULL) == ESC_OK);
    CHECK(LOADED(esc_ideal_parse)(ring, list, context, &ideal, NULL) == ESC_OK);
    CHECK(LOADED(esc_ideal_format)(ideal, NULL, context, &text, NULL) == ESC_OK);
    CHECK(strcmp(text, list) == 0 && threads_started > 0);
    LOADED(esc_string_free)(text);
    LOADED(esc_ideal_free)(ideal);
    LOADED(esc_ring_free)(ring);
    LOADED(esc_context_free)(context);
    return unused;
}

/* The C library unloads nothing while a thread that has used the library lives, so that thread ends first. */
static void load_compute_and_unload(const char *path) {
    CHECK((library = dlopen(path, RTLD_NOW)) != NULL);
    CHECK(pthread_join(start_small_thread(compute_on_two_threads, NULL), NULL) == 0);
    CHECK(dlclose(library) == 0);
}

int main(int count, char **arguments) {
    const char *path = count > 1 ? arguments[1] : "libescalier.so";
    CHECK(dlopen(path, RTLD_NOW | RTLD_NOLOAD) == NULL);
    load_compute_and_unload(path);
    size_t free_keys = count_free_keys();
    for (int round = 0; round < (under_valgrind() ? 2 : PTHREAD_KEYS_MAX + 1); round++)
        load_compute_and_unload(path);
    CHECK(free_keys > 0 && count_free_keys() == free_keys);
    return 0;
}
