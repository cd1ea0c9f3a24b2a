/* The client's names for the variables of our results. */
#ifndef ESCALIER_NAMES_H
#define ESCALIER_NAMES_H

#include "job.h"

/* The client's names for the variables of the ring that job_ring makes. */
typedef struct {
    const char **names;
    size_t count;
    /* How many of them have a derivation. */
    size_t pairs;
} variables;

/* The names of one answer. Two variables never share one, and a variable has the same in all polynomials. */
typedef struct {
    variables known;
    /* The names that the answer brings in. Free the data with `free`. */
    buffer added;
} naming;

/* The client's names for the `count` variables of a ring. They last as long as the job, and are NULL if it fails. */
const char **client_names(job *work, naming *given, const char *const *ours, size_t count);
/* Puts the client's names into the message of a job that the library has failed. */
void rename_in_failure(job *work, variables known);

#endif
