/* Each long computation, cancelled and timed out at random moments, on a stack of 256 KiB. Nothing may leak, and the
 * same handles must then give the right answer. Each function that takes a context must have such a computation. */
#include "heap.h"
#include "jobs.h"

#include <signal.h>
#include <sys/time.h>

static _Atomic(esc_context *) alarmed;

static void on_alarm(int number) {
    (void)number;
    esc_context_cancel(alarmed);
}

static void set_alarm(double seconds) {
    long micro = (long)(seconds * 1e6);
    CHECK(setitimer(ITIMER_REAL, &(struct itimerval){.it_value = {micro / 1000000, micro % 1000000}}, NULL) == 0);
}

static void *run(void *task) { return (void *)(intptr_t)perform(&((struct task *)task)->call); }

enum means { OTHER_THREAD, SIGNAL, TIME_LIMIT, MEANS };

/* Returns whether the task was stopped before its end. */
static bool interrupt(const struct job *job, struct task *task, enum means means, double seconds) {
    void *status;
    alarmed = task->context;
    OK(esc_context_set_time_limit(task->context, means == TIME_LIMIT ? seconds : 0, &error));
    set_alarm(means == SIGNAL ? seconds : 0);
    pthread_t thread = start_small_thread(run, task);
    if (means == OTHER_THREAD) {
        nanosleep(&(struct timespec){(time_t)seconds, (long)(seconds * 1e9) % 1000000000}, NULL);
        esc_context_cancel(task->context);
    }
    CHECK(pthread_join(thread, &status) == 0);
    set_alarm(0);
    EXPECT(job, status == NULL || (intptr_t)status == (means == TIME_LIMIT ? ESC_TIMEOUT : ESC_CANCELLED));
    OK(esc_context_set_time_limit(task->context, 0, &error));
    OK(esc_context_resume(task->context, &error));
    return status != NULL;
}

static void cancel_alarmed(void) { esc_context_cancel(alarmed); }

/* A call that is cancelled after a quarter of its allocations must stop before it has made all. Allocations mark its
 * progress as a clock would, but alike on every run. */
static void test_early_stop(const struct job *job) {
    struct task *task = new_task(job, 1);
    heap_allocations = 0;
    EXPECT(job, perform(&task->call) == ESC_OK);
    size_t whole = heap_allocations;
    free_task(task);
    if (whole == 0)
        return;

    task = new_task(job, 1);
    alarmed = task->context;
    heap_allocations = 0;
    heap_moment = whole / 4;
    heap_alarm = cancel_alarmed;
    EXPECT(job, perform(&task->call) == ESC_CANCELLED);
    EXPECT(job, heap_allocations < whole);
    heap_alarm = NULL;
    free_task(task);
}

static bool takes_a_context(const struct function *function) {
    bool takes = false;
    for (size_t i = 0; i < function->count; i++)
        takes |= is_context(&function->parameters[i]);
    return takes;
}

static bool has_a_brief_job(const struct function *function) {
    bool has = false;
    for (const struct job *job = JOBS; job < JOBS + COUNT(JOBS); job++)
        has |= job->size == BRIEF && same(job->function, function->name);
    return has;
}

static void test_job(const struct job *job, uint64_t *random) {
    struct task *task = new_task(job, 1);
    double start = seconds_on(CLOCK_THREAD_CPUTIME_ID);
    uint64_t expected = fingerprint_of(task);
    double duration = seconds_on(CLOCK_THREAD_CPUTIME_ID) - start;
    free_task(task);

    enum { MOMENTS = 6 };
    for (size_t threads = 1; threads <= 2; threads++) {
        size_t before = heap_bytes;
        task = new_task(job, threads);
        /* The moments ascend, since the handles may remember the answer once a run has come to its end. */
        bool stopped = true;
        for (int i = 0; i < MOMENTS && stopped; i++) {
            double share = (i + next_random(random) % 1000 / 1000.0) / MOMENTS;
            stopped = interrupt(job, task, next_random(random) % MEANS, 1e-5 + share * duration);
        }
        EXPECT(job, fingerprint_of(task) == expected);
        free_task(task);
        EXPECT(job, heap_bytes <= before + (threads > 1 ? THREAD_CACHES : 1024));
    }
}

int main(void) {
    for (const struct function *f = FUNCTIONS; f < FUNCTIONS + COUNT(FUNCTIONS); f++)
        check(!takes_a_context(f) || has_a_brief_job(f), f->name, "needs a BRIEF job in jobs.h", __FILE__, __LINE__);
    uint64_t random = 1;
    CHECK(sigaction(SIGALRM, &(struct sigaction){.sa_handler = on_alarm, .sa_flags = SA_RESTART}, NULL) == 0);
    for (const struct job *job = JOBS; job < JOBS + COUNT(JOBS); job++) {
        if (job->size != BRIEF || !is_selected(job))
            continue;
        if (under_valgrind()) {
            struct task *task = new_task(job, 2);
            interrupt(job, task, next_random(&random) % MEANS, 0.05 + next_random(&random) % 200 / 1000.0);
            free_task(task);
        } else {
            test_early_stop(job);
            test_job(job, &random);
        }
    }
    return 0;
}
