#include "computing.h"

#include <stdlib.h>

#include "polynomials.h"

/* The arguments from INTEGERS on may be left out together. */
enum { VARIABLES, PAIRS, CHARACTERISTIC, ORDER, FIRST, SECOND, POINT, ALGORITHM, NUMBER, INTEGERS, RANK, POSITION };

void compute(job *work, const char *name, cursor arguments[MOST_ARGUMENTS], int64_t count, buffer *answer) {
    if (count != INTEGERS && count != MOST_ARGUMENTS)
        job_fail(work, "invalid_argument: %.60s takes %d arguments, or %d", name, INTEGERS, MOST_ARGUMENTS);
    variables known = read_variables(&arguments[VARIABLES]);
    known.pairs = (size_t)cmo_integer(&arguments[PAIRS]);
    uint64_t characteristic = (uint64_t)cmo_integer(&arguments[CHARACTERISTIC]);
    request asked = {.operation = name};
    asked.ring = job_ring(work, known.count, known.pairs, characteristic, cmo_string(&arguments[ORDER]));
    size_t rank = 0;
    if (count == MOST_ARGUMENTS) {
        asked.integers = read_integers(&arguments[INTEGERS], &asked.integer_count);
        rank = (size_t)cmo_integer(&arguments[RANK]);
    }
    if (rank == 0) {
        asked.first = read_ideal(&arguments[FIRST], asked.ring, known);
        asked.second = read_ideal(&arguments[SECOND], asked.ring, known);
    } else {
        /* -1 becomes SIZE_MAX. */
        size_t position = (size_t)cmo_integer(&arguments[POSITION]);
        asked.first_module = read_module(&arguments[FIRST], asked.ring, known, rank, position);
        asked.second_module = read_module(&arguments[SECOND], asked.ring, known, rank, position);
    }
    asked.point = cmo_string(&arguments[POINT]);
    asked.algorithm = cmo_string(&arguments[ALGORITHM]);
    asked.number = cmo_integer(&arguments[NUMBER]);
    if (work->failed) return;
    value found = job_run(work, &asked);
    if (work->failed) rename_in_failure(work, known);
    value both[2] = {{.kind = VALUE_INTEGER, .integer = !work->uncertified}, found};
    naming given = {.known = known};
    if (!work->failed) write_value(work, answer, &(value){.kind = VALUE_LIST, .length = 2, .items = both}, &given);
    free(given.added.data);
}
