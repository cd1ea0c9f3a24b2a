#include "names.h"

#include <stdio.h>
#include <string.h>

#include "steps.h"

typedef struct {
    const char *ours, *theirs;
} added_name;

static size_t added_count(const naming *given) { return given->added.bytes / sizeof(added_name); }

static bool is_taken(const naming *given, const char *name) {
    const added_name *added = given->added.data;
    for (size_t v = 0; v < given->known.count; v++) {
        if (!strcmp(given->known.names[v], name)) return true;
    }
    for (size_t i = 0; i < added_count(given); i++) {
        if (!strcmp(added[i].theirs, name)) return true;
    }
    return false;
}

/* The position of the client's variable in our varN or dvarN, or SIZE_MAX for a name of another form. */
static size_t position_in(const char *ours, variables known) {
    size_t number = 0;
    bool is_numbered = sscanf(ours + (ours[0] == 'd'), "var%zu", &number) == 1;
    return is_numbered && number - 1 < known.count ? number - 1 : SIZE_MAX;
}

/* The name that a variable has already, or NULL. */
static const char *settled_name(const naming *given, const char *ours) {
    size_t v = position_in(ours, given->known);
    if (v != SIZE_MAX && ours[0] != 'd') return given->known.names[v];
    if (v < given->known.pairs) return given->known.names[given->known.pairs + v];
    const added_name *added = given->added.data;
    for (size_t i = 0; i < added_count(given); i++) {
        if (!strcmp(added[i].ours, ours)) return added[i].theirs;
    }
    return NULL;
}

/* Gives a new variable its natural name, such as s or dx. If that is taken, it either gives none, or repeats the first
 * letter until the name is free: s, ss, sss. */
static const char *add_name(job *work, naming *given, const char *ours, bool may_repeat) {
    size_t v = position_in(ours, given->known);
    const char *stem = v == SIZE_MAX ? ours + 1 : given->known.names[v];
    size_t room = given->known.count + added_count(given) + 1;
    char *name = job_allocate(work, room + strlen(stem) + 1, 1);
    if (!name) return NULL;
    name = strcpy(name + room, stem);
    *--name = ours[0];
    while (is_taken(given, name)) {
        if (!may_repeat) return NULL;
        *--name = ours[0];
    }
    added_name *entry = job_extend(work, &given->added, sizeof *entry);
    if (entry) *entry = (added_name){ours, name};
    return name;
}

const char **client_names(job *work, naming *given, const char *const *ours, size_t count) {
    const char **names = job_allocate(work, count, sizeof *names);
    /* Natural names go first, so that the derivation of dx is ddx although that of x needs another name than dx. */
    for (int pass = 0; pass < 2; pass++) {
        for (size_t v = 0; v < count && !work->failed; v++) {
            if (!names[v]) names[v] = settled_name(given, ours[v]);
            if (!names[v]) names[v] = add_name(work, given, ours[v], pass == 1);
        }
    }
    return work->failed ? NULL : names;
}

static const char *name_in_failure(const void *given, const char *word) { return settled_name(given, word); }

void rename_in_failure(job *work, variables known) { job_rename(work, name_in_failure, &(naming){.known = known}); }
