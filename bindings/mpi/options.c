#include "options.h"

#include <errno.h>
#include <escalier.h>
#include <getopt.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

const char USAGE[] = "usage: mpirun -n RANKS escalier-mpi [OPTIONS] [FILE]\n"
                     "  FILE           the generators; without it, or for -, standard input\n"
                     "  --vars x,y     the variables, largest first; by default those of the input\n"
                     "  --order O      a global order in Singular's notation; by default dp\n"
                     "  --threads N    threads for each rank; by default 1\n"
                     "  --seed N       the seed of the random primes\n"
                     "  --primes P,Q   primes below 2^31 to use before the random ones\n"
                     "  --certify      prove the basis; that work is all on rank 0, with its threads\n";

static bool refuse(struct options *options, const char *cause, const char *culprit) {
    snprintf(options->complaint, sizeof options->complaint, "%s: %s", cause, culprit);
    return false;
}

/* Reads a number that `separator` or the end of the text follows, and moves past both. */
static bool read_number(const char **text, char separator, uint64_t *number) {
    char *end;
    bool is_number = **text >= '0' && **text <= '9';
    errno = 0;
    *number = strtoull(*text, &end, 10);
    *text = end + (*end != 0);
    return is_number && errno == 0 && (*end == 0 || *end == separator);
}

static bool is_small_prime(uint64_t number) {
    esc_ring *ring = NULL;
    bool valid = number > 0 && number < UINT64_C(1) << 31 && esc_ring_new("x", number, NULL, &ring, NULL) == ESC_OK;
    esc_ring_free(ring);
    return valid;
}

static bool read_primes(const char *list, struct options *options) {
    const char *text = list;
    do {
        uint64_t prime;
        if (!read_number(&text, ',', &prime) || !is_small_prime(prime))
            return refuse(options, "--primes takes primes below 2^31", list);
        if (options->prime_count == MOST_PRIMES)
            return refuse(options, "--primes takes at most 64 primes", list);
        options->primes[options->prime_count++] = prime;
    } while (*text);
    return true;
}

/* `word` is the last argument that getopt has read. */
static bool read_option(int key, const char *word, struct options *options) {
    const char *text = optarg;
    switch (key) {
    case 'v':
        options->variables = text;
        return *text || refuse(options, "an option lacks its value", "--vars");
    case 'o':
        options->order = text;
        return true;
    case 't':
        return read_number(&text, 0, &options->threads) || refuse(options, "--threads takes a number", optarg);
    case 's':
        return read_number(&text, 0, &options->seed) || refuse(options, "--seed takes a number below 2^64", optarg);
    case 'p':
        return read_primes(text, options);
    case 'c':
        return options->certify = true;
    case 'h':
        return options->help = true;
    case ':':
        return refuse(options, "an option lacks its value", word);
    default:
        return refuse(options, "unknown option", strncmp(word, "--", 2) ? (char[]){'-', (char)optopt, 0} : word);
    }
}

bool read_options(int count, char **arguments, struct options *options) {
    static const struct option NAMES[] = {
        {"vars", 1, NULL, 'v'},   {"order", 1, NULL, 'o'},   {"threads", 1, NULL, 't'}, {"seed", 1, NULL, 's'},
        {"primes", 1, NULL, 'p'}, {"certify", 0, NULL, 'c'}, {"help", 0, NULL, 'h'},    {0}};
    *options = (struct options){.threads = 1};
    for (int key; (key = getopt_long(count, arguments, ":", NAMES, NULL)) != -1;)
        if (!read_option(key, arguments[optind - 1], options))
            return false;
    if (optind < count - 1)
        return refuse(options, "only one file is read", arguments[optind + 1]);
    if (options->certify && options->prime_count > 0)
        return refuse(options, "a proof chooses its own primes", "--primes does not go with --certify");
    if (optind < count && strcmp(arguments[optind], "-") != 0)
        options->file = arguments[optind];
    return true;
}
