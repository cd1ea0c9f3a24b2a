/* Calls of the library as steps of a job. */
#ifndef ESCALIER_STEPS_H
#define ESCALIER_STEPS_H

#include "job.h"

bool job_check(job *work, esc_status status);
/* Has job_finish call `release` on `handle`. */
void job_own(job *work, void *handle, void (*release)(void *));
/* Zeroed memory that lasts as long as the job. */
void *job_allocate(job *work, size_t count, size_t size);

/* Calls a function with its last argument, the error, filled in. True if this and all earlier steps succeeded. */
#define STEP(function, ...) (!work->failed && job_check(work, function(__VA_ARGS__, &work->error)))

/* A step of a function that ends in `certified` and the error. The context is among the arguments. */
#define PROVING(function, ...)                         \
    do {                                               \
        bool certified = true;                         \
        (void)STEP(function, __VA_ARGS__, &certified); \
        work->uncertified |= !certified;               \
    } while (0)

/* Hands a handle of the type esc_TYPE over to the job. */
#define OWN(type, handle) job_own(work, handle, release_##type)

#define DEFINE_RELEASE(type) \
    static inline void release_##type(void *handle) { esc_##type##_free(handle); }

DEFINE_RELEASE(ideal)
DEFINE_RELEASE(module)
DEFINE_RELEASE(number)
DEFINE_RELEASE(number_list)
DEFINE_RELEASE(polynomial)
DEFINE_RELEASE(polynomial_list)
DEFINE_RELEASE(ring)
DEFINE_RELEASE(string)

#endif
