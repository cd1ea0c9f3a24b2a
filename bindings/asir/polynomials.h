/* OpenXM's recursive polynomials, and lists of them, to and from ours. */
#ifndef ESCALIER_POLYNOMIALS_H
#define ESCALIER_POLYNOMIALS_H

#include "cmo.h"
#include "names.h"

/* Reads a list of variables, or of their names. */
variables read_variables(cursor *from);
/* Reads a list of polynomials. */
esc_ideal *read_ideal(cursor *from, const esc_ring *ring, variables known);
/* Reads a list of vectors, each a list of `rank` polynomials. The position is as for job_module. */
esc_module *read_module(cursor *from, const esc_ring *ring, variables known, size_t rank, size_t position);
/* Reads a list of integers, which last as long as the job. */
const int64_t *read_integers(cursor *from, size_t *count);
void write_value(job *work, buffer *to, const value *item, naming *given);

#endif
