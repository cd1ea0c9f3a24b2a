/* Each kind of large computation, under a memory limit and under `ulimit -v`. */
#include "heap.h"
#include "jobs.h"

#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

static void test_limit(const struct job *job, size_t threads, size_t limit) {
    size_t before = heap_bytes;
    struct task *task = new_task(job, threads);
    OK(esc_context_set_memory_limit(task->context, limit, &error));
    OK(esc_context_set_time_limit(task->context, 300, &error));
    size_t start = heap_peak = heap_bytes;
    EXPECT(job, perform(&task->call) == ESC_LIMIT_EXCEEDED);
    EXPECT(job, heap_peak - start <= allowed_peak(limit));
    free_task(task);
    EXPECT(job, heap_bytes <= before + THREAD_CACHES);
}

/* An order takes room in proportion to the number of variables, and so do those that a computation derives from it. */
static void test_many_variables(const struct job *job) {
    enum { LIMIT = 16 << 20 };
    size_t start = heap_peak = heap_bytes;
    struct task *task = new_task(job, 1);
    char *text;
    OK(esc_context_set_memory_limit(task->context, LIMIT, &error));
    EXPECT(job, perform(&task->call) == ESC_OK);
    OK(esc_ring_format(task->ring, "singular", &text, &error));
    esc_string_free(text);
    EXPECT(job, heap_peak - start <= allowed_peak(LIMIT));
    free_task(task);
}

#define WIDE(name, order, weyl, idle, ...) {BRIEF, "esc_" #name, 0, order, {__VA_ARGS__}, weyl, false, idle}

static const struct job WIDE_JOBS[] = {
    WIDE(ideal_groebner_basis, "ds", NULL, 10000, "x, y+z^2"),
    WIDE(ideal_groebner_basis, "ds", NULL, 10000, "x+y^2, x*y+z^3", "lazard"),
    WIDE(ideal_groebner_basis, "ls", NULL, 10000, "x+y^2, x*y+z^3", "mora"),
    WIDE(ideal_groebner_basis, "rp", NULL, 10000, "x^2+y, x*y+z"),
    WIDE(ideal_groebner_basis, "nakayama1", "x,y", 5000, "x*dx+y, y+x^2"),
    WIDE(ideal_groebner_basis, "nakayama1", "x,y", 5000, "x*dx+y, y+x^2", "lazard"),
    WIDE(ideal_eliminate, "dp(1),ds", NULL, 10000, "x-y, x^2+z", "0"),
    WIDE(ideal_intersection, "lp", NULL, 10000, "x, y", "y, x+1"),
    WIDE(ideal_resolution, "dp", NULL, 10000, "x, y+z"),
    WIDE(ideal_resolution, "dp", "x,y", 3000, "dx, dy"),
    WIDE(ideal_comprehensive_system, "a(1),ds", NULL, 10000, "a*x+y^2", "0"),
    WIDE(ideal_holonomic_rank, "dp", "x,y", 5000, "x*dx+1, dy"),
    WIDE(polynomial_divide_series, "ds", NULL, 10000, "x+y", "x-y^2", "3"),
    WIDE(polynomial_centred_at, "dp", NULL, 10000, "x^2+y", "1,2"),
    WIDE(ideal_length_at, "dp", NULL, 10000, "x^2, y^3"),
};

#ifdef __linux__
/* Leaves a child `room` bytes of address space. The job must fail there, and a small one succeed after it. */
static void test_address_space(const struct job *job, size_t threads, size_t room) {
    int status;
    pid_t child = fork();
    if (child == 0) {
        struct task *task = new_task(job, threads);
        size_t pages;
        FILE *usage = fopen("/proc/self/statm", "r");
        CHECK(usage && fscanf(usage, "%zu", &pages) == 1);
        rlim_t bytes = pages * sysconf(_SC_PAGESIZE) + room;
        CHECK(setrlimit(RLIMIT_AS, &(struct rlimit){bytes, bytes}) == 0);
        EXPECT(job, perform(&task->call) == ESC_LIMIT_EXCEEDED);
        fingerprint_of(new_task(&JOBS[0], threads));
        _exit(0);
    }
    EXPECT(job, waitpid(child, &status, 0) == child && status == 0);
}
#endif

int main(void) {
#ifdef __linux__
    /* This comes first, while the allocator has no address space to spare. */
    static const struct job F4 = JOB(GROWING, ideal_groebner_basis, P, "dp", "cyclic-10");
    for (size_t threads = 1; threads <= 2 && !under_valgrind() && is_selected(&F4); threads++) {
        test_address_space(&F4, threads, 30 << 20);
        test_address_space(&F4, threads, 120 << 20);
    }
    for (const struct job *job = JOBS; job < JOBS + COUNT(JOBS) && !under_valgrind(); job++)
        if (job->size == GROWING && is_selected(job))
            test_address_space(job, 1, 30 << 20);
#endif
    for (const struct job *job = WIDE_JOBS; job < WIDE_JOBS + COUNT(WIDE_JOBS) && !under_valgrind(); job++)
        if (is_selected(job))
            test_many_variables(job);
    for (const struct job *job = JOBS; job < JOBS + COUNT(JOBS); job++) {
        if (job->size != GROWING || !is_selected(job))
            continue;
        if (under_valgrind()) {
            test_limit(job, 1, 200 << 10);
            continue;
        }
        test_limit(job, 1, 1 << 20);
        test_limit(job, 2, 6 << 20);
    }
    return 0;
}
