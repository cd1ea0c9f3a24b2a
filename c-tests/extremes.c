/* Each long computation on inputs of extreme shapes, with little time, memory and stack. It may refuse, but it must
 * come back without a fault. */
#include "heap.h"
#include "jobs.h"

enum { WIDTH = 1500, IDLE = 3000, LENGTH_OF_LIST = 20000 };

/* One polynomial, and a system. */
struct shape {
    const char *name, *single, *system;
};

static void *run(void *task) { return (void *)(intptr_t)perform(&((struct task *)task)->call); }

static bool is_polynomial(const char *text) {
    return text && (strpbrk(text, "^*+") || strstr(text, "katsura") || strstr(text, "cyclic"));
}

/* The job with `first` in place of its first polynomials, and `other` in place of the rest. */
static struct job with_inputs(struct job job, const char *first, const char *other) {
    for (size_t i = 0; i < COUNT(job.inputs); i++) {
        if (is_polynomial(job.inputs[i])) {
            job.inputs[i] = first;
            first = other;
        }
    }
    return job;
}

/* How many of the limits the job passes. Most large inputs take more than the first limit, and less than the second. */
static int count_faults(struct job job, const char *shape) {
    static const size_t LIMITS[] = {2 << 20, 16 << 20};
    int faults = 0;
    struct task *task = new_task(&job, 1);
    OK(esc_context_set_time_limit(task->context, 0.03, &error));
    for (const size_t *limit = LIMITS; limit < LIMITS + COUNT(LIMITS); limit++) {
        OK(esc_context_set_memory_limit(task->context, *limit, &error));
        size_t start = heap_peak = heap_bytes;
        CHECK(pthread_join(start_small_thread(run, task), NULL) == 0);
        if (heap_peak - start > allowed_peak(*limit)) {
            fprintf(stderr, "%s, with %s, takes %zu bytes of %zu\n", job.function, shape, heap_peak - start, *limit);
            faults++;
        }
    }
    free_task(task);
    return faults;
}

/* Whether the inputs of the job are polynomials, from which its handles are made without a long computation. */
static bool has_plain_inputs(const struct job *job) {
    static const char *const QUICK[] = {"esc_module_from_ideal", "esc_modular_images_new", "esc_powers_new", "esc_curve_new"};
    bool plain = strncmp(job->inputs[0], "esc_", 4) != 0 && !strstr(job->function, "esc_number_");
    for (size_t i = 0; i < COUNT(QUICK); i++)
        plain |= same(job->inputs[0], QUICK[i]);
    return plain;
}

static bool is_first_of_its_function(const struct job *job) {
    const struct job *first = JOBS;
    while (!same(first->function, job->function))
        first++;
    return first == job;
}

int main(void) {
    static char sum[24 * WIDTH], chain[24 * WIDTH], product[8 * WIDTH], perturbed[8 * WIDTH + 16];
    for (int i = 0, s = 0, c = 0, p = 0; i < WIDTH; i++) {
        s += sprintf(sum + s, "+x%d*x%d", i, (i + 1) % WIDTH);
        c += sprintf(chain + c, "x%d*x%d,", i, (i + 1) % WIDTH);
        p += sprintf(product + p, "%sx%d", i ? "*" : "", i);
    }
    sprintf(perturbed, "%s+x0^2+x1", product);
    static char terms[32 * LENGTH_OF_LIST], generators[32 * LENGTH_OF_LIST];
    for (int i = 0, t = 0, g = 0; i < LENGTH_OF_LIST; i++) {
        t += sprintf(terms + t, "+%d*x^%d*y^%d", i + 1, i / 150, i % 150);
        g += sprintf(generators + g, "x^%d*y^%d-%d*x,", i + 1, LENGTH_OF_LIST - i, i % 7);
    }
    const struct shape shapes[] = {
        {"many variables", sum, chain},
        {"a product of many variables", product, perturbed},
        {"many terms or generators", terms, generators},
        {"the largest degree", "x^2147483647+y^2147483646+x*y", "x^2147483647-y^2, y^2147483646-x*y, x^3*y^3-x"},
        {"a high degree", "x^30000+y^30001+x^2*y^2", "x^30000-y^2, y^30001-x*y+1"},
        {"long coefficients", "3^30000*x^3+5^20000*x*y+y^2", "3^30000*x^2+y-1, 5^20000*y^2+x*y-7^15000"},
    };
    int faults = 0;
    for (const struct job *job = JOBS; job < JOBS + COUNT(JOBS) && !under_valgrind(); job++) {
        if (!is_selected(job) || !has_plain_inputs(job))
            continue;
        if (job->size == BRIEF) {
            struct job wide = *job;
            wide.idle = IDLE;
            faults += count_faults(wide, "many idle variables");
        }
        for (const struct shape *s = shapes; s < shapes + COUNT(shapes) && is_first_of_its_function(job); s++) {
            faults += count_faults(with_inputs(*job, s->single, s->single), s->name);
            faults += count_faults(with_inputs(*job, s->system, s->single), s->name);
        }
    }
    return faults != 0;
}
