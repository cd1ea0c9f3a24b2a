/* How long each computation of c-tests/jobs.h takes to return after a cancel, and after its time limit.
 * usage: cancel [MOMENTS [SECONDS]]; the moments are random ones among the first SECONDS of each job. */
#include "jobs.h"

#include <signal.h>
#include <sys/time.h>

static _Atomic(esc_context *) alarmed;
static _Atomic double cancelled_at, processor_at;

static void on_alarm(int number) {
    (void)number;
    cancelled_at = seconds_on(CLOCK_MONOTONIC);
    processor_at = seconds_on(CLOCK_PROCESS_CPUTIME_ID);
    esc_context_cancel(alarmed);
}

static void set_alarm(double seconds) {
    long micro = (long)(seconds * 1e6);
    setitimer(ITIMER_PROF, &(struct itimerval){.it_value = {micro / 1000000, micro % 1000000}}, NULL);
}

static void raise_to(double *most, double value) { *most = value > *most ? value : *most; }

/* Prints the row of a job, and returns its worst delay. */
static double measure(const struct job *job, int moments, double horizon, uint64_t *random) {
    double wall = 0, processor = 0, overrun = 0;
    for (int i = 0; i <= moments; i++) {
        double moment = 1e-3 + horizon * (next_random(random) % 1000) / 1000;
        struct task *task = new_task(job, 1);
        alarmed = task->context;
        if (i < moments)
            set_alarm(moment);
        else
            OK(esc_context_set_time_limit(task->context, moment, &error));
        double start = seconds_on(CLOCK_MONOTONIC);
        cancelled_at = 0;
        perform(&task->call);
        set_alarm(0);
        if (i == moments) {
            raise_to(&overrun, seconds_on(CLOCK_MONOTONIC) - start - moment);
        } else if (cancelled_at > 0) {
            raise_to(&wall, seconds_on(CLOCK_MONOTONIC) - cancelled_at);
            raise_to(&processor, seconds_on(CLOCK_PROCESS_CPUTIME_ID) - processor_at);
        }
        free_task(task);
    }
    printf("| `%s` | `%.24s` | %.1f | %.1f | %.1f |\n", job->function, job->inputs[0], 1e3 * wall, 1e3 * processor,
           1e3 * overrun);
    fflush(stdout);
    return wall > overrun ? wall : overrun;
}

int main(int count, char **arguments) {
    int moments = count > 1 ? atoi(arguments[1]) : 5;
    double horizon = count > 2 ? atof(arguments[2]) : 2, worst = 0;
    uint64_t random = 1;
    sigaction(SIGPROF, &(struct sigaction){.sa_handler = on_alarm, .sa_flags = SA_RESTART}, NULL);
    printf("### The longest delay in ms, at %d moments within %g s\n\n", moments, horizon);
    puts("| function | input | cancel | its processor time | time limit |\n| --- | --- | ---: | ---: | ---: |");
    for (const struct job *job = JOBS; job < JOBS + COUNT(JOBS); job++)
        if (job->size != BRIEF && is_selected(job))
            raise_to(&worst, measure(job, moments, horizon, &random));
    printf("\nThe longest of all is %.1f ms.\n", 1e3 * worst);
    return worst > 0.1;
}
