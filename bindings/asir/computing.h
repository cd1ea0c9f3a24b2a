/* A computation as a function of the stack machine. */
#ifndef ESCALIER_COMPUTING_H
#define ESCALIER_COMPUTING_H

#include "cmo.h"

enum { MOST_ARGUMENTS = 12 };

/* Runs an operation of the shared layer. The answer is the list of its standing, 1 if certified, and its value. */
void compute(job *work, const char *name, cursor arguments[MOST_ARGUMENTS], int64_t count, buffer *answer);

#endif
