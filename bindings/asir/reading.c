/* From the client's polynomials to ours. */
#include <stdlib.h>
#include <string.h>

#include "polynomials.h"
#include "steps.h"

static size_t list_length(cursor *from, const char *what) {
    return cmo_expect(from, CMO_LIST, what) ? (size_t)cmo_word(from) : 0;
}

static const char *read_name(cursor *from) {
    cursor ahead = *from;
    if (cmo_word(&ahead) == CMO_INDETERMINATE) *from = ahead;
    return cmo_string(from);
}

variables read_variables(cursor *from) {
    variables known = {.count = list_length(from, "a list of variables")};
    if (known.count > CMO_DEEPEST - 16)
        job_fail(from->work, "limit_exceeded: more than %d variables", CMO_DEEPEST - 16);
    known.names = job_allocate(from->work, known.count, sizeof *known.names);
    for (size_t v = 0; v < known.count && !from->work->failed; v++) {
        known.names[v] = read_name(from);
        for (size_t other = 0; other < v; other++) {
            if (!strcmp(known.names[other], known.names[v])) {
                job_fail(from->work, "invalid_argument: the variable %.60s is named twice", known.names[v]);
            }
        }
    }
    return from->work->failed ? (variables){0} : known;
}

typedef struct {
    cursor *from;
    variables known;
    terms arrays;
    /* The variables that the polynomial being read names for itself. */
    variables own;
    /* The monomial by which the enclosing levels multiply. In a vector one more exponent tells the component. */
    uint32_t *monomial;
    size_t width, count;
} reader;

/* Appends the limbs of an integer, and returns their signed count. */
static int64_t read_limbs(reader *in) {
    int64_t size = cmo_word(in->from), words = llabs(size), count = (words + 1) / 2;
    uint64_t *limbs = job_extend(in->from->work, &in->arrays.limbs, (size_t)count * sizeof *limbs);
    for (int64_t w = 0; limbs && w < words; w++) {
        uint64_t word = (uint32_t)cmo_word(in->from);
        limbs[w / 2] = w % 2 ? limbs[w / 2] | word << 32 : word;
    }
    return size < 0 ? -count : count;
}

static void read_term(reader *in, int32_t tag) {
    job *work = in->from->work;
    int64_t sizes[2] = {0, 0};
    if (tag == CMO_INT32) {
        int64_t small = cmo_word(in->from);
        sizes[0] = small < 0 ? -1 : 1;
        cmo_put_bytes(work, &in->arrays.limbs, &(uint64_t){(uint64_t)llabs(small)}, sizeof(uint64_t));
    } else {
        sizes[0] = read_limbs(in);
        if (tag == CMO_QQ && (sizes[1] = read_limbs(in)) == 0) job_fail(work, "invalid_argument: a denominator is 0");
    }
    if (in->arrays.exponents.bytes > CMO_LARGEST) job_fail(work, "limit_exceeded: the exponents take more than 1 GiB");
    cmo_put_bytes(work, &in->arrays.sizes, sizes, sizeof sizes);
    cmo_put_bytes(work, &in->arrays.exponents, in->monomial, in->width * sizeof *in->monomial);
    in->count++;
}

/* The position in the ring of the polynomial's own variable at `index`. */
static size_t position(reader *in, size_t index) {
    if (index >= in->own.count) {
        job_fail(in->from->work, "invalid_argument: a polynomial uses a variable that it does not name");
        return 0;
    }
    for (size_t v = 0; v < in->known.count; v++) {
        if (!strcmp(in->known.names[v], in->own.names[index])) return v;
    }
    job_fail(in->from->work, "invalid_argument: %.60s is not among the variables", in->own.names[index]);
    return 0;
}

/* Asir sends an error object in place of what OpenXM cannot express, such as an algebraic number. */
static void decline_other_coefficients(cursor ahead) {
    int32_t tag = cmo_word(&ahead);
    if (tag == CMO_ERROR2 || tag == CMO_RATIONAL || tag == CMO_COMPLEX || tag == CMO_IEEE_DOUBLE_FLOAT ||
        tag == CMO_BIGFLOAT32)
        job_fail(ahead.work, "unsupported: expected a polynomial with rational coefficients");
}

/* The depth is that of the object, which cmo_receive has limited. */
static void read_terms(reader *in) {
    job *work = in->from->work;
    decline_other_coefficients(*in->from);
    int32_t tag = cmo_word(in->from);
    if (tag == CMO_INT32 || tag == CMO_ZZ || tag == CMO_QQ) {
        read_term(in, tag);
    } else if (tag == CMO_RECURSIVE_POLYNOMIAL) {
        variables outer = in->own;
        in->own = read_variables(in->from);
        read_terms(in);
        in->own = outer;
    } else if (tag == CMO_UNIVARIATE_POLYNOMIAL) {
        int32_t count = cmo_word(in->from);
        size_t v = position(in, (size_t)cmo_word(in->from));
        for (; count > 0 && !work->failed; count--) {
            uint32_t exponent = (uint32_t)cmo_word(in->from);
            if (exponent > INT32_MAX - in->monomial[v]) job_fail(work, "limit_exceeded: an exponent is not below 2^31");
            in->monomial[v] += exponent;
            read_terms(in);
            in->monomial[v] -= exponent;
        }
    } else if (tag != CMO_NULL && tag != CMO_ZERO) {
        job_fail(work, "invalid_argument: expected a polynomial with rational coefficients");
    }
}

/* Reads a list of vectors, or of polynomials if the rank is 0. */
static terms read_generators(cursor *from, variables known, size_t rank) {
    job *work = from->work;
    reader in = {.from = from, .known = known, .width = known.count + (rank > 0)};
    in.monomial = job_allocate(work, in.width, sizeof *in.monomial);
    decline_other_coefficients(*from);
    for (size_t left = list_length(from, "a list of polynomials"); left > 0 && !work->failed; left--) {
        in.count = 0;
        if (rank == 0) {
            read_terms(&in);
        } else if (list_length(from, "a vector as a list") != rank) {
            job_fail(work, "invalid_argument: a vector does not have %zu entries", rank);
        }
        for (size_t component = 0; component < rank && !work->failed; component++) {
            in.monomial[known.count] = (uint32_t)component;
            read_terms(&in);
        }
        cmo_put_bytes(work, &in.arrays.counts, &in.count, sizeof in.count);
    }
    return in.arrays;
}

esc_ideal *read_ideal(cursor *from, const esc_ring *ring, variables known) {
    terms arrays = read_generators(from, known, 0);
    esc_ideal *ideal = job_ideal(from->work, ring, &arrays);
    terms_free(&arrays);
    return ideal;
}

esc_module *read_module(cursor *from, const esc_ring *ring, variables known, size_t rank, size_t position) {
    if (rank > CMO_LARGEST / 4) job_fail(from->work, "limit_exceeded: a vector of this rank is above 1 GiB");
    terms arrays = read_generators(from, known, rank);
    esc_module *module = job_module(from->work, ring, rank, position, &arrays);
    terms_free(&arrays);
    return module;
}

const int64_t *read_integers(cursor *from, size_t *count) {
    size_t length = list_length(from, "a list of integers");
    int64_t *integers = job_allocate(from->work, length, sizeof *integers);
    *count = integers ? length : 0;
    for (size_t i = 0; i < *count; i++) integers[i] = cmo_integer(from);
    return integers;
}
