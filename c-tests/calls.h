/* Finds a valid call of every fallible function in the header, by trying combinations from a pool of arguments.
 * Results join the pool, so new kinds of handle need no seed here. */
#ifndef CALLS_H
#define CALLS_H

#include "invoke.h"

enum { MOST_CHOICES = 32, MOST_TRIES = 3000, LEAST_DEPTH = 16 };

/* Handles in the variables `letters`, and a valid call of each function on them. */
struct world {
    const char *letters;
    esc_context *context;
    size_t size;
    struct entry {
        const char *type;
        void *handle;
        bool seed;
    } pool[1024];
    char texts[8][8];
    struct call valid[COUNT(FUNCTIONS)];
};

static inline void add(struct world *world, const char *type, void *handle, bool seed) {
    CHECK(world->size < COUNT(world->pool));
    world->pool[world->size++] = (struct entry){type, handle, seed};
}

/* Keeps a result, unless its kind has seeds or is plentiful. Each _new function adds one for others to change. */
static inline bool keep(void *data, const struct function *function, const struct parameter *result, union value value) {
    struct world *world = data;
    const char *type = result->type;
    void *handle = result->role == HANDLE_OUT ? value.pointer : NULL;
    size_t known = 0;
    for (size_t i = 0; i < world->size; i++)
        known += same(world->pool[i].type, type) ? (world->pool[i].seed ? MOST_CHOICES : 1) : 0;
    bool wanted = handle && !same(type, "char") && (known < LEAST_DEPTH || (function->count == 2 && strstr(function->name, "_new")));
    if (wanted)
        add(world, type, handle, false);
    return wanted;
}

static inline size_t choices_for(struct world *world, const struct parameter *p, union value *choices) {
    static const uint64_t ZEROS[ROOM], ONES[ROOM] = {1, 1};
    size_t count = 0;
    if (p->role == SCALAR || p->role == LENGTH) {
        bool buffer = p->role == LENGTH && p[-1].role == BUFFER;
        for (size_t i = 0; i < (buffer ? 1 : 3); i++)
            choices[count++].integer = buffer ? ROOM : i;
        return count;
    }
    if ((p->optional && !same(p->name, "context")) || p->role > ARRAY)
        choices[count++].pointer = NULL;
    if (p->role == ARRAY) {
        choices[count++].pointer = (void *)ZEROS;
        choices[count++].pointer = (void *)ONES;
    }
    for (size_t i = 0; p->role == TEXT && i < COUNT(world->texts); i++)
        choices[count++].pointer = world->texts[i];
    for (size_t i = 0; (p->role == HANDLE || p->role == MUTABLE) && i < world->size && count < MOST_CHOICES; i++) {
        const struct entry *entry = &world->pool[i];
        if (same(entry->type, p->type) && !(p->role == MUTABLE && entry->seed))
            choices[count++].pointer = entry->handle;
    }
    return same(p->name, "context") && count > 0 ? 1 : count;
}

/* Tries combinations of arguments until `wanted` calls have succeeded, and records the first. Where there are more
 * combinations than tries, they are drawn at random. After the first success, calls get little time. */
static inline void explore(struct world *world, size_t index, size_t wanted) {
    struct call call = {.function = &FUNCTIONS[index]};
    union value choices[MOST_PARAMETERS][MOST_CHOICES];
    size_t counts[MOST_PARAMETERS];
    uint64_t total = 1, state = 1;
    for (size_t i = 0; i < call.function->count; i++)
        total *= counts[i] = choices_for(world, &call.function->parameters[i], choices[i]);
    for (uint64_t try = 0; try < total && try < MOST_TRIES && wanted > 0; try++) {
        uint64_t digits = total <= MOST_TRIES || try == 0 ? try : next_random(&state);
        for (size_t i = 0; i < call.function->count; digits /= counts[i++])
            call.inputs[i] = choices[i][digits % counts[i]];
        esc_status status = perform_for(&call, keep, world);
        if (status == ESC_TIMEOUT) {
            wanted--;
        } else if (status == ESC_OK) {
            wanted--;
            if (!world->valid[index].function)
                world->valid[index] = call;
            OK(esc_context_set_time_limit(world->context, under_valgrind() ? 1 : 0.1, &error));
        }
    }
    OK(esc_context_set_time_limit(world->context, 0, &error));
}

/* `text` with the world's letters in place of x, y and a. */
static inline char *spell(const struct world *world, const char *text, char *spelled) {
    strcpy(spelled, text);
    for (char *c = spelled; (c = strpbrk(c, "xya")); c++)
        *c = world->letters[*c == 'x' ? 0 : *c == 'y' ? 1 : 2];
    return spelled;
}

/* Adds the ideal of `text`, the list of its generators, and the first of them. */
static inline esc_ideal *sow(struct world *world, const esc_ring *ring, const char *text) {
    char spelled[64];
    esc_ideal *ideal = new_ideal(ring, spell(world, text, spelled));
    esc_polynomial_list *list;
    esc_polynomial *first;
    OK(esc_ideal_generators(ideal, &list, &error));
    add(world, "esc_ideal", ideal, true);
    add(world, "esc_polynomial_list", list, true);
    if (*text) {
        OK(esc_ideal_get(ideal, 0, &first, &error));
        add(world, "esc_polynomial", first, true);
    }
    return ideal;
}

/* Adds a finished lifting of `ideal`, and its last image. */
static inline void sow_lifting(struct world *world, const esc_ideal *ideal) {
    esc_modular_images *images;
    esc_lifting *lifting;
    esc_ideal *image = NULL;
    bool finished = false;
    OK(esc_modular_images_new(ideal, &images, &error));
    OK(esc_lifting_new(images, &lifting, &error));
    for (uint64_t number = 0; !finished; number++) {
        esc_ideal_free(image);
        OK(esc_modular_images_compute(images, number, NULL, &image, &error));
        OK(esc_lifting_add(lifting, image, NULL, &finished, &error));
    }
    add(world, "esc_modular_images", images, true);
    add(world, "esc_lifting", lifting, false);
    add(world, "esc_ideal", image, true);
}

static inline void sow_all(struct world *world) {
    static const char *const TEXTS[COUNT(world->texts)] = {"x", "a", "x,y", "lp", "1", "", "y", "x^2"};
    char names[8];
    for (size_t i = 0; i < COUNT(TEXTS); i++)
        spell(world, TEXTS[i], world->texts[i]);
    esc_ring *rings[] = {new_ring(world->texts[2], 0, "dp"),  new_ring(world->texts[2], 0, "ds"),
                         new_ring(world->texts[2], 2, "lp"),  new_ring(spell(world, "x,y,a", names), 0, "dp"),
                         NULL, new_ring(world->texts[1], 0, "dp"), NULL};
    OK(esc_ring_new_weyl(spell(world, "x", names), NULL, 0, NULL, &rings[4], &error));
    OK(esc_ring_new_weyl(names, world->texts[1], 0, NULL, &rings[6], &error));
    for (size_t i = 0; i < COUNT(rings); i++)
        add(world, "esc_ring", rings[i], true);
    const esc_ideal *first = sow(world, rings[0], "x*y-y^3+1, y^2");
    sow(world, rings[0], "y^2-x^5");
    sow(world, rings[0], "x^2, x*y");
    sow(world, rings[4], "x^4*dx+3");
    sow(world, rings[3], "x^3+a*x*y+y^2, x*y-a");
    sow(world, rings[0], "x^2+y^2-3");
    sow(world, rings[1], "x-x^2, y^2");
    sow(world, rings[2], "x^2+y^2, x*y+1");
    sow(world, rings[5], "a^2, a^3");
    sow(world, rings[6], "x*dx+a^2, x^2");
    sow(world, rings[0], "0");
    sow(world, rings[0], "1");
    sow(world, rings[0], "");
    sow_lifting(world, first);

    static const char *const POINTS[] = {"0,0", "", "1", "1,0,1"};
    esc_number_list *point;
    esc_number *zero;
    for (size_t i = 0; i < COUNT(POINTS); i++) {
        OK(esc_number_list_parse(POINTS[i], NULL, &point, &error));
        add(world, "esc_number_list", point, true);
    }
    OK(esc_number_new(0, 1, &zero, &error));
    add(world, "esc_number", zero, true);
    add(world, "esc_context", world->context = new_context(), true);
}

/* A world in three letters, with a valid call of every function. Each is tried until it has succeeded `depth` times. */
static inline struct world *new_world(const char *letters, size_t depth) {
    struct world *world = calloc(1, sizeof *world);
    world->letters = letters;
    sow_all(world);
    for (int round = 0; round < 4; round++)
        for (size_t i = 0; i < COUNT(FUNCTIONS); i++)
            if (!world->valid[i].function)
                explore(world, i, changes_a_handle(&FUNCTIONS[i]) ? 1 : depth);
    bool complete = true;
    for (size_t i = 0; i < COUNT(FUNCTIONS); i++) {
        if (!world->valid[i].function) {
            fprintf(stderr, "no call of %s succeeded: add a seed\n", FUNCTIONS[i].name);
            complete = false;
        }
    }
    CHECK(complete);
    return world;
}

/* Rings go first, before what lies in them. */
static inline void free_world(struct world *world) {
    for (size_t i = 0; i < world->size; i++)
        release(world->pool[i].type, world->pool[i].handle);
    free(world);
}

#endif
