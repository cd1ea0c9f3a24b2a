/* Counts the bytes that the process holds, by standing in for glibc's allocator. Elsewhere, and under Valgrind, which
 * does the same, the counts stay 0. */
#ifndef HEAP_H
#define HEAP_H

#include <stdatomic.h>
#include <stdlib.h>

static atomic_size_t heap_bytes, heap_peak, heap_allocations;

/* If it is set, this is called when the count of allocations reaches `heap_moment`. */
static void (*heap_alarm)(void);
static size_t heap_moment;

#ifdef __GLIBC__
#include <errno.h>
#include <malloc.h>

void *__libc_malloc(size_t), *__libc_calloc(size_t, size_t), *__libc_realloc(void *, size_t);
void *__libc_memalign(size_t, size_t), __libc_free(void *);

/* The library's probes for free memory are no smaller than this. It returns them at once, and never touches them. */
enum { LEAST_PROBE = 48 << 20 };

/* A block that may be a probe enters the peak only at the next allocation. */
static void *counted(void *block) {
    size_t size = malloc_usable_size(block);
    size_t held = atomic_fetch_add(&heap_bytes, size) + (size < LEAST_PROBE ? size : 0);
    if (held > heap_peak)
        heap_peak = held;
    if (++heap_allocations == heap_moment && heap_alarm)
        heap_alarm();
    return block;
}

void *malloc(size_t size) { return counted(__libc_malloc(size)); }

void *calloc(size_t count, size_t size) { return counted(__libc_calloc(count, size)); }

void *realloc(void *block, size_t size) {
    size_t before = malloc_usable_size(block);
    void *moved = __libc_realloc(block, size);
    if (moved || size == 0)
        heap_bytes -= before;
    return counted(moved);
}

int posix_memalign(void **block, size_t alignment, size_t size) {
    *block = counted(__libc_memalign(alignment, size));
    return *block ? 0 : ENOMEM;
}

void free(void *block) {
    heap_bytes -= malloc_usable_size(block);
    __libc_free(block);
}
#endif

/* The most that a call may take under a memory limit. */
static inline size_t allowed_peak(size_t limit) { return limit + limit / 2 + (1 << 20); }

/* What the C runtime and rayon may keep for threads that have ended. */
enum { THREAD_CACHES = 128 << 10 };

#endif
