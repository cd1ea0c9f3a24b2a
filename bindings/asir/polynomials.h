/* OpenXM's recursive polynomials to and from ours. */
#ifndef ESCALIER_POLYNOMIALS_H
#define ESCALIER_POLYNOMIALS_H

#include "cmo.h"
#include "names.h"

/* Reads a list of variables, or of their names. */
variables read_variables(cursor *from);
/* Reads a list of polynomials. */
esc_ideal *read_ideal(cursor *from, const esc_ring *ring, variables known);
void write_value(job *work, buffer *to, const value *item, naming *given);

#endif
