/* What a host can observe: its threads, its signals, and its children after a fork. */
#define _GNU_SOURCE
#include "jobs.h"

#include <dlfcn.h>
#include <signal.h>
#include <stdatomic.h>
#include <sys/wait.h>
#include <unistd.h>

static atomic_int started, joined, exposed;

/* These two stand in for the C library's, and count. A thread inherits the signal mask of its creator. */
int pthread_create(pthread_t *thread, const pthread_attr_t *attributes, void *(*body)(void *), void *argument) {
    int (*create)(pthread_t *, const pthread_attr_t *, void *(*)(void *), void *);
    *(void **)&create = dlsym(RTLD_NEXT, "pthread_create");
    sigset_t mask;
    pthread_sigmask(SIG_BLOCK, NULL, &mask);
    exposed += !sigismember(&mask, SIGINT) || !sigismember(&mask, SIGCHLD) || !sigismember(&mask, SIGUSR1);
    started++;
    return create(thread, attributes, body, argument);
}

int pthread_join(pthread_t thread, void **result) {
    int (*join)(pthread_t, void **);
    *(void **)&join = dlsym(RTLD_NEXT, "pthread_join");
    joined++;
    return join(thread, result);
}

static void test_small_jobs_start_no_thread(void) {
    static const struct job SMALL[] = {JOB(BRIEF, ideal_groebner_basis, 0, "lp", "katsura-3"),
                                       JOB(BRIEF, ideal_groebner_basis, P, "dp", "cyclic-4")};
    for (size_t i = 0; i < COUNT(SMALL); i++) {
        struct task *task = new_task(&SMALL[i], 8);
        fingerprint_of(task);
        free_task(task);
    }
    CHECK(started == 0);
}

static void on_progress(void *caller, const char *stage, uint64_t done, uint64_t total) {
    CHECK(pthread_equal(*(pthread_t *)caller, pthread_self()) && *stage && (total == 0 || done <= total));
}

/* The handles are still alive when the workers must be gone. */
static void test_workers(const struct job *job) {
    pthread_t caller = pthread_self();
    struct task *task = new_task(job, 3);
    OK(esc_context_set_progress(task->context, on_progress, &caller, &error));
    EXPECT(job, perform(&task->call) == ESC_OK);
    EXPECT(job, started == joined && exposed == 0);
    free_task(task);
}

static void test_signals_are_untouched(void) {
    static const int SIGNALS[] = {SIGINT, SIGTERM, SIGSEGV, SIGBUS, SIGFPE, SIGALRM, SIGUSR1, SIGCHLD};
    sigset_t mask;
    pthread_sigmask(SIG_BLOCK, NULL, &mask);
    for (size_t i = 0; i < COUNT(SIGNALS); i++) {
        struct sigaction action;
        CHECK(sigaction(SIGNALS[i], NULL, &action) == 0 && !sigismember(&mask, SIGNALS[i]));
        CHECK(action.sa_handler == SIG_DFL || action.sa_handler == SIG_IGN);
    }
}

static void test_fork(const struct job *job) {
    struct task *used = new_task(job, 2), *fresh = new_task(job, 2);
    int before = started, status;
    uint64_t expected = fingerprint_of(used);
    CHECK(started > before);
    pid_t child = fork();
    CHECK(fingerprint_of(fresh) == expected && fingerprint_of(used) == expected);
    free_task(used);
    free_task(fresh);
    if (child == 0)
        exit(0);
    CHECK(waitpid(child, &status, 0) == child && status == 0);
}

static void *answer(void *task) { return (void *)(uintptr_t)fingerprint_of(task); }

/* Eight threads race for the basis that one ideal remembers, each with workers of its own. */
static void test_sharing(const struct job *job) {
    struct task *alone = new_task(job, 1), *shared = new_task(job, 2);
    void *expected = answer(alone), *found;
    pthread_t threads[8];
    for (size_t i = 0; i < COUNT(threads); i++)
        threads[i] = start_small_thread(answer, shared);
    for (size_t i = 0; i < COUNT(threads); i++)
        EXPECT(job, pthread_join(threads[i], &found) == 0 && found == expected);
    free_task(alone);
    free_task(shared);
}

int main(void) {
    test_small_jobs_start_no_thread();
    test_fork(&JOBS[1]);
    if (!under_valgrind()) {
        for (const struct job *job = JOBS; job < JOBS + COUNT(JOBS); job++)
            if (job->size == BRIEF && is_selected(job))
                test_workers(job);
        test_sharing(&JOBS[0]);
        test_sharing(&JOBS[1]);
    }
    test_signals_are_untouched();
    return 0;
}
