/* ox_escalier: the OpenXM server behind escalier.rr. Its launcher hands it the connection as descriptors 3 and 4, and
 * sends it SIGUSR1 for a reset and SIGINT for an interruption. It opens no socket. */
#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <pthread.h>
#include <signal.h>
#include <stdatomic.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

#include "guard.h"
#include "machine.h"

static machine server;
static atomic_bool reset_is_asked;
/* The handler writes to this pipe, which ends a wait for input without a race. */
static int alarm_pipe[2];

static void on_signal(int number) {
    int saved = errno;
    if (number == SIGUSR1) {
        reset_is_asked = true;
        while (write(alarm_pipe[1], "", 1) < 0 && errno == EINTR) continue;
    }
    esc_context_cancel(server.context);
    errno = saved;
}

static bool is_reset(void *stream) {
    (void)stream;
    return atomic_exchange(&reset_is_asked, false);
}

typedef struct {
    char bytes[1 << 16];
    size_t next, end;
} input;

static bool refill(input *in) {
    for (;;) {
        machine_heed_reset(&server);
        struct pollfd waits[2] = {{INPUT, POLLIN, 0}, {alarm_pipe[0], POLLIN, 0}};
        int ready = poll(waits, 2, -1);
        ssize_t count = ready < 0 ? -1 : read(waits[1].revents ? alarm_pipe[0] : INPUT, in->bytes, sizeof in->bytes);
        if (count == 0 || (count < 0 && errno != EINTR)) return false;
        if (count > 0 && !waits[1].revents) {
            in->next = 0;
            in->end = (size_t)count;
            return true;
        }
    }
}

static bool receive(void *stream, void *bytes, size_t count) {
    input *in = stream;
    for (char *to = bytes; count > 0;) {
        if (in->next == in->end && !refill(in)) return false;
        size_t piece = count < in->end - in->next ? count : in->end - in->next;
        memcpy(to, in->bytes + in->next, piece);
        to += piece;
        in->next += piece;
        count -= piece;
    }
    return true;
}

static void send_message(void *stream, const uint32_t header[2], const void *body, size_t count) {
    (void)stream;
    guard_send(header, 2 * sizeof *header, body, count);
}

/* Ends the process when nobody can hear an answer, so that it does not compute on after its client has died. */
static void *watch_client(void *unused) {
    struct pollfd hangup = {OUTPUT, 0, 0};
    while (poll(&hangup, 1, -1) < 0 && errno == EINTR) continue;
    if (hangup.revents & (POLLHUP | POLLERR)) _exit(0);
    return unused;
}

int main(int count, char **arguments) {
    if (count == 2 && !strcmp(arguments[1], "--version")) return puts("ox_escalier " ESC_VERSION) < 0;
    if (fcntl(INPUT, F_GETFD) < 0 || fcntl(OUTPUT, F_GETFD) < 0) {
        fputs("ox_escalier is an OpenXM server. In Asir, load(\"escalier.rr\") starts it when it is needed.\n", stderr);
        return 2;
    }
    static input in;
    server = (machine){.receive = receive, .send = send_message, .is_reset = is_reset, .stream = &in};
    server.processes[0] = getpid();
    server.processes[1] = getppid();
    signal(SIGPIPE, SIG_IGN);
    if (!guard_start()) return 1;
    if (esc_context_new(&server.context, NULL) != ESC_OK || pipe(alarm_pipe) < 0) return 1;
    fcntl(alarm_pipe[1], F_SETFL, O_NONBLOCK);
    struct sigaction action = {.sa_handler = on_signal, .sa_flags = SA_RESTART};
    sigaction(SIGUSR1, &action, NULL);
    sigaction(SIGINT, &action, NULL);
    /* The watcher takes no signal, so a handler has always run before this thread goes on. */
    sigset_t all, before;
    pthread_t watcher;
    sigfillset(&all);
    pthread_sigmask(SIG_SETMASK, &all, &before);
    if (pthread_create(&watcher, NULL, watch_client, NULL) == 0) pthread_detach(watcher);
    pthread_sigmask(SIG_SETMASK, &before, NULL);

    /* Each side names the byte order that it prefers. The network's, 0, is used if either side names it. */
    char order = 0;
    guard_send(&order, 1, NULL, 0);
    return receive(&in, &order, 1) && machine_serve(&server) ? 0 : 1;
}
