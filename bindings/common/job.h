/* What the bindings for Singular and for Risa/Asir share: a computation is asked for by name, and its result is a tree
 * of values. A host only has to turn its polynomials into terms, and terms into its polynomials. */
#ifndef ESCALIER_JOB_H
#define ESCALIER_JOB_H

#include <escalier.h>

#ifdef __cplusplus
extern "C" {
#endif

/* An array that grows. Its memory comes from malloc. */
typedef struct {
    void *data;
    size_t bytes, capacity;
} buffer;

/* Room for `bytes` more at the end, or NULL if there is no memory. */
void *buffer_extend(buffer *array, size_t bytes);

/* One call. After its first failure every further step does nothing, so only the end needs a check. */
typedef struct {
    const esc_context *context;
    bool failed, uncertified;
    char message[512];
    esc_error *error;
    buffer owned;
} job;

void job_fail(job *work, const char *format, ...) __attribute__((format(printf, 2, 3)));
/* Whether the job failed with the status of this name, such as "unsupported". */
bool job_failed_as(const job *work, const char *status);
/* Replaces each word of the failure for which `theirs` gives a name: the host's, for one of our variables. */
void job_rename(job *work, const char *(*theirs)(const void *host, const char *word), const void *host);
/* As buffer_extend, but the job fails for want of memory. */
void *job_extend(job *work, buffer *array, size_t bytes);
/* Frees all that the job has made. */
void job_finish(job *work);

/* Polynomials as the flat arrays of esc_ideal_import. */
typedef struct {
    buffer counts, exponents, sizes, limbs;
} terms;

void terms_free(terms *arrays);

/* The ring whose variables are called var1, var2, ..., so that no name of the host can clash with the s, t or a of a
 * result. After `pairs` variables come their derivations dvar1, dvar2, ..., and then the central variables. */
esc_ring *job_ring(job *work, size_t variables, size_t pairs, uint64_t characteristic, const char *order);
esc_ideal *job_ideal(job *work, const esc_ring *ring, const terms *arrays);

/* The arrays are those of esc_module_import. Components decide after `position` rows of the ring's order, or last if
 * that is SIZE_MAX. */
esc_module *job_module(job *work, const esc_ring *ring, size_t rank, size_t position, const terms *arrays);

typedef enum {
    VALUE_INTEGER,
    /* An element of the ring's field. */
    VALUE_NUMBER,
    /* A rational number of any size, whatever the field is. It is kept in `number` too. */
    VALUE_RATIONAL,
    VALUE_POLYNOMIAL,
    VALUE_IDEAL,
    VALUE_MODULE,
    VALUE_STRING,
    VALUE_LIST
} value_kind;

typedef struct value {
    value_kind kind;
    int64_t integer;
    const esc_number *number;
    const esc_polynomial *polynomial;
    /* The items of a list, or the polynomials of an ideal. */
    size_t length;
    struct value *items;
    const esc_module *module;
    const char *text;
} value;

/* Puts the terms of a polynomial into `arrays`, or a number as one term without exponents. Returns their count. */
size_t job_export(job *work, const value *item, terms *arrays);
/* Fills `arrays` as esc_module_export does, and returns the rank. */
size_t job_export_module(job *work, const esc_module *module, terms *arrays);
/* The names of the variables that a polynomial's exponents belong to. They last as long as the job. */
const char *const *job_names(job *work, const esc_polynomial *polynomial, size_t *count);

/* Each operation reads those of the fields that it needs. */
typedef struct {
    const char *operation;
    const esc_ring *ring;
    const esc_ideal *first, *second;
    /* Numbers separated by commas, or "" for no point. */
    const char *point;
    const char *algorithm;
    int64_t number;
    /* Operations on modules read these in place of the ideals, unless they are NULL. */
    const esc_module *first_module, *second_module;
    /* Indices of variables from 0, or weights. */
    const int64_t *integers;
    size_t integer_count;
} request;

value job_run(job *work, const request *asked);

/* Sets "threads", "timeout" (seconds), "memory" (MiB), "seed" or "certify". */
void job_configure(job *work, esc_context *context, const char *setting, int64_t number);

#ifdef __cplusplus
}
#endif

#endif
