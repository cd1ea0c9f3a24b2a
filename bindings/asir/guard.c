#define _POSIX_C_SOURCE 200809L

#include "guard.h"

#include <errno.h>
#include <poll.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

#include "machine.h"

/* After a damaged message, the silence that shows that the client has written all of it. */
enum { SILENCE_MILLISECONDS = 1000, FOR_EVER = -1 };

static volatile sig_atomic_t worker;

static void write_all(const void *bytes, size_t count) {
    for (size_t sent = 0; sent < count;) {
        ssize_t piece = write(OUTPUT, (const char *)bytes + sent, count - sent);
        if (piece < 0 && errno != EINTR) return;
        if (piece > 0) sent += (size_t)piece;
    }
}

static bool read_all(int from, void *bytes, size_t count) {
    for (size_t done = 0; done < count;) {
        ssize_t piece = read(from, (char *)bytes + done, count - done);
        if (piece == 0 || (piece < 0 && errno != EINTR)) return false;
        if (piece > 0) done += (size_t)piece;
    }
    return true;
}

void guard_send(const void *head, size_t head_bytes, const void *body, size_t body_bytes) {
    size_t length = head_bytes + body_bytes;
    write_all(&length, sizeof length);
    write_all(head, head_bytes);
    write_all(body, body_bytes);
}

static void pass_on(int number) {
    int saved = errno;
    if (worker) kill(worker, number);
    errno = saved;
}

/* Passes one message on, or returns false. The guard ends if the client hangs up, and the worker then follows. */
static bool relay(int from) {
    struct pollfd waits[2] = {{from, POLLIN, 0}, {OUTPUT, 0, 0}};
    while (poll(waits, 2, FOR_EVER) < 0 && errno == EINTR) continue;
    if (waits[1].revents) _exit(0);
    size_t length = 0;
    void *message = read_all(from, &length, sizeof length) ? malloc(length) : NULL;
    bool is_whole = message && read_all(from, message, length);
    if (is_whole) write_all(message, length);
    free(message);
    return is_whole;
}

static void swallow_input(int patience) {
    char bytes[1 << 12];
    for (;;) {
        struct pollfd waits[2] = {{INPUT, POLLIN, 0}, {OUTPUT, 0, 0}};
        int ready = poll(waits, 2, patience);
        if (ready < 0 && errno == EINTR) continue;
        if (ready <= 0 || !waits[0].revents || read(INPUT, bytes, sizeof bytes) <= 0) return;
    }
}

static void report_death(int number) {
    char cause[128];
    snprintf(cause, sizeof cause, "the server died of signal %d (%s)", number, strsignal(number));
    job work = {0};
    buffer message = {0};
    cmo_put_pair(&work, &message, OX_DATA, 0);
    cmo_put_error(&work, &message, 0, ERROR_FATAL, cause);
    if (!work.failed) write_all(message.data, message.bytes);
    free(message.data);
}

static int guard(int from) {
    while (relay(from)) continue;
    /* A worker that still lives ends when nobody hears it. */
    close(from);
    pid_t ended = worker;
    worker = 0;
    int status = 0;
    while (waitpid(ended, &status, 0) < 0 && errno == EINTR) continue;
    if (WIFEXITED(status)) {
        if (WEXITSTATUS(status)) swallow_input(SILENCE_MILLISECONDS);
        return WEXITSTATUS(status);
    }
    report_death(WTERMSIG(status));
    swallow_input(FOR_EVER);
    return 1;
}

bool guard_start(void) {
    int ends[2];
    /* A launcher that ignores SIGCHLD would leave no status to wait for. */
    signal(SIGCHLD, SIG_DFL);
    if (pipe(ends) < 0) return false;
    pid_t child = fork();
    if (child < 0) return false;
    if (child == 0) return close(ends[0]) == 0 && dup2(ends[1], OUTPUT) == OUTPUT && close(ends[1]) == 0;
    close(ends[1]);
    worker = child;
    struct sigaction action = {.sa_handler = pass_on, .sa_flags = SA_RESTART};
    sigaction(SIGUSR1, &action, NULL);
    sigaction(SIGINT, &action, NULL);
    _exit(guard(ends[0]));
}
