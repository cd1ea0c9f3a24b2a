/* Each long computation on inputs of extreme shapes, with little time, memory and stack. It may refuse, but it must
 * come back without a fault. */
#include "heap.h"
#include "jobs.h"

enum { MEMORY = 16 << 20, WIDTH = 1500 };

/* One polynomial, and a system. */
struct shape {
    const char *name, *single, *system;
};

static void *run(void *task) { return (void *)(intptr_t)perform(&((struct task *)task)->call); }

static bool is_polynomial(const char *text) {
    return text && (strpbrk(text, "^*+") || strstr(text, "katsura") || strstr(text, "cyclic"));
}

/* Runs the job with `first` in place of its first polynomials, and `other` in place of the rest. */
static bool survives(struct job job, const char *first, const char *other) {
    for (size_t i = 0; i < COUNT(job.inputs); i++) {
        if (is_polynomial(job.inputs[i])) {
            job.inputs[i] = first;
            first = other;
        }
    }
    struct task *task = new_task(&job, 1);
    OK(esc_context_set_time_limit(task->context, 0.02, &error));
    OK(esc_context_set_memory_limit(task->context, MEMORY, &error));
    size_t start = heap_peak = heap_bytes;
    CHECK(pthread_join(start_small_thread(run, task), NULL) == 0);
    free_task(task);
    return heap_peak - start < 5 * MEMORY;
}

/* Whether the job is the first of its function, and its inputs are quickly made. */
static bool is_wanted(const struct job *job) {
    const struct job *first = JOBS;
    while (!same(first->function, job->function))
        first++;
    return first == job && !strstr(job->inputs[0], "esc_ideal_") && is_selected(job);
}

int main(void) {
    static char sum[24 * WIDTH], chain[24 * WIDTH];
    for (int i = 0, s = 0, c = 0; i < WIDTH; i++) {
        s += sprintf(sum + s, "+x%d*x%d", i, (i + 1) % WIDTH);
        c += sprintf(chain + c, "x%d*x%d,", i, (i + 1) % WIDTH);
    }
    const struct shape shapes[] = {
        {"many variables", sum, chain},
        {"the largest degree", "x^2147483647+y^2147483646+x*y", "x^2147483647-y^2, y^2147483646-x*y, x^3*y^3-x"},
        {"a high degree", "x^30000+y^30001+x^2*y^2", "x^30000-y^2, y^30001-x*y+1"},
        {"long coefficients", "3^30000*x^3+5^20000*x*y+y^2", "3^30000*x^2+y-1, 5^20000*y^2+x*y-7^15000"},
    };
    int faults = 0;
    for (const struct job *job = JOBS; job < JOBS + COUNT(JOBS) && !under_valgrind(); job++) {
        for (const struct shape *shape = shapes; shape < shapes + COUNT(shapes) && is_wanted(job); shape++) {
            if (!survives(*job, shape->single, shape->single) || !survives(*job, shape->system, shape->single))
                faults += fprintf(stderr, "%s, with %s, takes too much memory\n", job->function, shape->name);
        }
    }
    return faults != 0;
}
