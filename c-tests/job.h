/* Turns the description of a long computation into a call, and its results into a fingerprint. */
#ifndef JOB_H
#define JOB_H

#include "invoke.h"

#include <time.h>

struct job {
    /* BRIEF takes some hundredths of a second. LONG takes many seconds. GROWING also needs much memory, soon. */
    enum { BRIEF, LONG, GROWING } size;
    const char *function;
    uint64_t characteristic;
    const char *order;
    /* The inputs before `context`, as text; NULL stays NULL. The first may be "katsura-N" or "cyclic-N", and its
     * variables make the ring. "esc_NAME" stands for the result of that function on the texts that follow.
     * A ring takes no text, unless "esc_ring_new" asks for another one. */
    const char *inputs[8];
    /* If set, the ring is the Weyl algebra in these variables. Central parameters follow a semicolon. */
    const char *weyl;
    bool certify;
    /* How many more variables the ring has, which occur in no input. */
    size_t idle;
};

/* A call, with all that was made for it. */
struct task {
    struct call call;
    esc_context *context;
    esc_ring *ring;
    size_t count;
    struct {
        const char *type;
        void *handle;
    } owned[8];
    union {
        int64_t wide[16];
        uint32_t narrow[16];
    } array;
    char system[8192];
};

static inline double seconds_on(clockid_t clock) {
    struct timespec now;
    clock_gettime(clock, &now);
    return now.tv_sec + now.tv_nsec / 1e9;
}

static inline const struct function *function_named(const char *name) {
    for (size_t i = 0; i < COUNT(FUNCTIONS); i++)
        if (same(FUNCTIONS[i].name, name))
            return &FUNCTIONS[i];
    check(false, name, "is not in the header", __FILE__, __LINE__);
    return NULL;
}

/* `text`, or the system that it names, written to `out`. */
static inline const char *spell_out(const char *text, char *out) {
    char *end = out;
    int n;
    if (text && sscanf(text, "katsura-%d", &n) == 1) {
        for (int m = 0; m < n; m++) {
            for (int i = m - n; i <= n; i++)
                end += sprintf(end, "+x%d*x%d", abs(i), abs(m - i));
            end += sprintf(end, "-x%d,", m);
        }
        for (int i = -n; i <= n; i++)
            end += sprintf(end, "+x%d", abs(i));
    } else if (text && sscanf(text, "cyclic-%d", &n) == 1) {
        for (int degree = 1; degree <= n; degree++) {
            for (int i = 0; i < (degree < n ? n : 1); i++)
                for (int j = 0; j < degree; j++)
                    end += sprintf(end, "%cx%d", j ? '*' : '+', (i + j) % n);
            end += sprintf(end, degree < n ? "," : " ");
        }
    } else {
        return text;
    }
    strcpy(end, "-1");
    return out;
}

static inline bool take_first(void *place, const struct function *function, const struct parameter *p, union value value) {
    (void)function;
    bool taken = p->role == HANDLE_OUT && !*(void **)place;
    if (taken)
        *(void **)place = value.pointer;
    return taken;
}

static inline struct call bind_inputs(struct task *task, const char *name, const char *const **texts);

/* The handle of the given type that the next texts describe, or NULL if they describe none. */
static inline void *make_handle(struct task *task, const char *type, const char *const **texts) {
    char parser[64];
    snprintf(parser, sizeof parser, "%s_parse", type);
    const char *maker = strncmp(**texts, "esc_", 4) == 0 ? *(*texts)++ : parser;
    struct call call = bind_inputs(task, maker, texts);
    void *handle = NULL;
    perform_for(&call, take_first, &handle);
    CHECK(task->count < COUNT(task->owned));
    task->owned[task->count].type = type;
    return task->owned[task->count++].handle = handle;
}

/* Reads integers that commas separate into the array of the task, and returns how many there are. */
static inline size_t read_array(struct task *task, const char *type, const char *text) {
    size_t count = 0;
    for (char *end; *text; text = end + (*end == ','), count++) {
        int64_t value = strtoll(text, &end, 10);
        if (strstr(type, "32"))
            task->array.narrow[count] = (uint32_t)value;
        else
            task->array.wide[count] = value;
    }
    return count;
}

/* A call of the named function, whose inputs use up texts. */
static inline struct call bind_inputs(struct task *task, const char *name, const char *const **texts) {
    struct call call = {.function = function_named(name)};
    for (size_t i = 0; i < call.function->count; i++) {
        const struct parameter *p = &call.function->parameters[i];
        union value *input = &call.inputs[i];
        if (is_context(p)) {
            input->pointer = task->context;
        } else if (same(p->type, "esc_ring") && p->role == HANDLE && !(**texts && same(**texts, "esc_ring_new"))) {
            input->pointer = task->ring;
        } else if (p->role == HANDLE || p->role == MUTABLE) {
            input->pointer = **texts ? make_handle(task, p->type, texts) : ((*texts)++, NULL);
        } else if (p->role == TEXT) {
            input->pointer = (void *)spell_out(*(*texts)++, task->system);
        } else if (p->role == SCALAR) {
            input->integer = strtoull(*(*texts)++, NULL, 10);
        } else if (p->role == ARRAY) {
            input->pointer = &task->array;
            input[1].integer = read_array(task, p->type, *(*texts)++);
        }
    }
    return call;
}

/* The list of variables with `idle` more. The caller frees it. */
static inline char *with_idle_variables(const char *variables, size_t idle) {
    char *all = malloc(strlen(variables) + 40);
    CHECK(all);
    sprintf(all, idle ? "%s,idle(1..%zu)" : "%s", variables, idle);
    return all;
}

static inline esc_ring *ring_of(const struct job *job, const char *first_input) {
    char *found = NULL;
    esc_ring *ring;
    if (!job->weyl)
        OK(esc_text_variables(first_input, NULL, &found, &error));
    char weyl[64] = "";
    const char *parameters = job->weyl ? strchr(job->weyl, ';') : NULL;
    if (job->weyl)
        snprintf(weyl, sizeof weyl, "%.*s", (int)strcspn(job->weyl, ";"), job->weyl);
    char *variables = with_idle_variables(job->weyl ? weyl : found, job->idle);
    if (job->weyl)
        OK(esc_ring_new_weyl(variables, parameters ? parameters + 1 : NULL, job->characteristic, job->order, &ring, &error));
    else
        ring = new_ring(variables, job->characteristic, job->order);
    esc_string_free(found);
    free(variables);
    return ring;
}

static inline struct task *new_task(const struct job *job, size_t threads) {
    struct task *task = calloc(1, sizeof *task);
    const char *const *texts = job->inputs, *const *first = texts;
    task->context = new_context();
    OK(esc_context_set_threads(task->context, threads, &error));
    OK(esc_context_set_certify(task->context, job->certify, &error));
    while (strncmp(*first, "esc_", 4) == 0)
        first += same(*first, "esc_ring_new") ? 4 : 1;
    task->ring = ring_of(job, spell_out(*first, task->system));
    task->call = bind_inputs(task, job->function, &texts);
    return task;
}

static inline void free_task(struct task *task) {
    for (size_t i = 0; i < task->count; i++)
        release(task->owned[i].type, task->owned[i].handle);
    esc_ring_free(task->ring);
    esc_context_free(task->context);
    free(task);
}

struct fingerprint {
    uint64_t hash;
    int depth;
};

/* Whether the function takes a handle of this type, and otherwise only indices. */
static inline bool is_accessor(const struct function *function, const char *type) {
    bool is = function->parameters[0].role == HANDLE && same(function->parameters[0].type, type);
    for (const struct parameter *p = function->parameters + 1; is && p->role < SCALAR_OUT; p++)
        is = p->role == SCALAR && strstr(p->name, "index");
    return is;
}

/* Mixes a result into a fingerprint: the text of a handle that has one, and otherwise what its accessors give. */
static inline bool mix(void *data, const struct function *function, const struct parameter *p, union value value) {
    struct fingerprint *print = data;
    (void)function;
    if (p->role == SCALAR_OUT) {
        if (!same(p->name, "certified"))
            print->hash = print->hash * 1000003 + value.integer;
    } else if (same(p->type, "char")) {
        for (const char *c = value.pointer; *c; c++)
            print->hash = print->hash * 1000003 + (uint8_t)*c;
    } else if (value.pointer && print->depth < 3) {
        bool has_text = same(p->type, "esc_ideal") || same(p->type, "esc_polynomial") || same(p->type, "esc_number");
        print->depth++;
        for (const struct function *f = FUNCTIONS; f < FUNCTIONS + COUNT(FUNCTIONS); f++) {
            if (!is_accessor(f, p->type) || (has_text && !strstr(f->name, "_to_string")))
                continue;
            struct call call = {.function = f, .inputs = {value}};
            while (perform_for(&call, mix, print) == ESC_OK && f->parameters[1].role == SCALAR && call.inputs[1].integer < 50)
                call.inputs[1].integer++;
        }
        print->depth--;
    }
    return false;
}

/* Fails with the name of the job unless the condition holds. */
#define EXPECT(job, condition) check(condition, (job)->function, #condition, __FILE__, __LINE__)

/* Runs the task to its end. */
static inline uint64_t fingerprint_of(const struct task *task) {
    struct fingerprint print = {0, 0};
    esc_status status = perform_for(&task->call, mix, &print);
    check(status == ESC_OK, task->call.function->name, esc_status_name(status), __FILE__, __LINE__);
    return print.hash;
}

#endif
