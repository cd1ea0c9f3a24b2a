/* The command line of escalier-mpi. */
#ifndef ESCALIER_MPI_OPTIONS_H
#define ESCALIER_MPI_OPTIONS_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

enum { MOST_PRIMES = 64 };

struct options {
    const char *variables, *order;
    /* NULL for standard input. */
    const char *file;
    uint64_t threads, seed, primes[MOST_PRIMES];
    size_t prime_count;
    bool certify, help;
    /* Why the command line was refused. */
    char complaint[200];
};

extern const char USAGE[];

/* Says whether the command line is valid. */
bool read_options(int count, char **arguments, struct options *options);

#endif
