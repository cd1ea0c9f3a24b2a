/* The computations that hosts ask for by name, one file for each area. Each says what it reads and what its value is.
 * "The polynomial" is the only generator of the first ideal. */
#ifndef ESCALIER_OPERATIONS_H
#define ESCALIER_OPERATIONS_H

#include "steps.h"
#include "values.h"

typedef struct {
    const char *name;
    value (*run)(job *, const request *);
} operation;

/* Each table ends with a NULL name. */
extern const operation POLYNOMIAL_OPERATIONS[], IDEAL_OPERATIONS[], SOLVING_OPERATIONS[], MODULE_OPERATIONS[],
    LOCAL_OPERATIONS[], DMODULE_OPERATIONS[], CURVE_OPERATIONS[];

/* These read parts of a request. What they give lasts as long as the job. */

const esc_polynomial_list *generators(job *work, const esc_ideal *of);
const esc_polynomial *only(job *work, const esc_ideal *of);
/* NULL if there is no point. */
const esc_number_list *point(job *work, const request *asked);
/* The number, which must lie between 0 and 2^31 - 1. `what` names it in the error. */
uint32_t natural(job *work, const request *asked, const char *what);
/* The integers, as indices of variables. */
const size_t *indices(job *work, const request *asked);
/* The commutative ring in these variables of the request's ring. */
const esc_ring *subring(job *work, const request *asked, const size_t *variables, size_t count);

#endif
