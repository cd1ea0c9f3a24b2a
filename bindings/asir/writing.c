/* From our results to the client's objects. */
#include <stdlib.h>

#include "polynomials.h"
#include "steps.h"

typedef struct {
    const uint32_t *exponents;
    size_t width;
    const int64_t *sizes;
    const uint64_t *limbs;
} term;

static void write_limbs(job *work, buffer *to, int64_t size, const uint64_t *limbs) {
    int64_t count = llabs(size), words = count ? 2 * count - (limbs[count - 1] >> 32 == 0) : 0;
    cmo_put_word(work, to, (int32_t)(size < 0 ? -words : words));
    for (int64_t w = 0; w < words; w++) cmo_put_word(work, to, (int32_t)(limbs[w / 2] >> (w % 2 * 32)));
}

static void write_number(job *work, buffer *to, const int64_t *sizes, const uint64_t *limbs) {
    cmo_put_word(work, to, sizes[1] ? CMO_QQ : CMO_ZZ);
    write_limbs(work, to, sizes[0], limbs);
    if (sizes[1]) write_limbs(work, to, sizes[1], limbs + llabs(sizes[0]));
}

static int descending(const void *left, const void *right) {
    const term *a = left, *b = right;
    for (size_t v = 0; v < a->width; v++) {
        if (a->exponents[v] != b->exponents[v]) return a->exponents[v] > b->exponents[v] ? -1 : 1;
    }
    return 0;
}

/* Writes terms that descend lexicographically, and agree in the variables before `v`. */
static void write_terms(job *work, buffer *to, const term *sorted, size_t count, size_t v) {
    while (v < sorted->width && sorted->exponents[v] == 0) v++;
    if (v == sorted->width) {
        write_number(work, to, sorted->sizes, sorted->limbs);
        return;
    }
    int32_t powers = 1;
    for (size_t t = 1; t < count; t++) powers += sorted[t].exponents[v] != sorted[t - 1].exponents[v];
    cmo_put_pair(work, to, CMO_UNIVARIATE_POLYNOMIAL, powers);
    cmo_put_word(work, to, (int32_t)v);
    for (size_t start = 0, end = 0; start < count; start = end) {
        while (end < count && sorted[end].exponents[v] == sorted[start].exponents[v]) end++;
        cmo_put_word(work, to, (int32_t)sorted[start].exponents[v]);
        write_terms(work, to, sorted + start, end - start, v + 1);
    }
}

/* The terms in `arrays`, each of which has `stride` exponents, of which the first `width` belong to variables. */
static term *list_terms(job *work, buffer *list, const terms *arrays, size_t width, size_t stride) {
    size_t count = work->failed ? 0 : arrays->sizes.bytes / (2 * sizeof(int64_t));
    term *all = job_extend(work, list, count * sizeof *all);
    term next = {arrays->exponents.data, width, arrays->sizes.data, arrays->limbs.data};
    for (size_t t = 0; all && t < count; t++) {
        all[t] = next;
        next = (term){next.exponents + stride, width, next.sizes + 2,
                      next.limbs + llabs(next.sizes[0]) + next.sizes[1]};
    }
    return all;
}

/* Sorts the terms, and writes their sum. */
static void write_sum(job *work, buffer *to, term *summands, size_t count, const char *const *names) {
    if (count == 0 || work->failed) {
        cmo_put_word(work, to, CMO_ZERO);
        return;
    }
    qsort(summands, count, sizeof *summands, descending);
    bool is_constant = true;
    for (size_t v = 0; v < summands->width; v++) is_constant &= summands->exponents[v] == 0;
    if (!is_constant) {
        cmo_put_word(work, to, CMO_RECURSIVE_POLYNOMIAL);
        cmo_put_pair(work, to, CMO_LIST, (int32_t)summands->width);
        for (size_t v = 0; v < summands->width; v++) {
            cmo_put_word(work, to, CMO_INDETERMINATE);
            cmo_put_string(work, to, names[v]);
        }
    }
    write_terms(work, to, summands, count, 0);
}

/* A number is a polynomial without variables. */
static void write_polynomial(job *work, buffer *to, const value *item, naming *given) {
    terms arrays = {0};
    buffer list = {0};
    size_t count = job_export(work, item, &arrays), width = 0;
    const char *const *ours = item->kind == VALUE_POLYNOMIAL ? job_names(work, item->polynomial, &width) : NULL;
    const char *const *theirs = client_names(work, given, ours, width);
    write_sum(work, to, list_terms(work, &list, &arrays, width, width), count, theirs);
    free(list.data);
    terms_free(&arrays);
}

static uint32_t component(const term *of) { return of->exponents[of->width]; }

static int by_component(const void *left, const void *right) {
    return (component(left) > component(right)) - (component(left) < component(right));
}

/* A list of vectors, each a list of as many polynomials as the rank. The ring is that of the request. */
static void write_module(job *work, buffer *to, const esc_module *module, variables known) {
    terms arrays = {0};
    buffer list = {0};
    size_t rank = job_export_module(work, module, &arrays), length = arrays.counts.bytes / sizeof(size_t);
    term *next = list_terms(work, &list, &arrays, known.count, known.count + 1);
    if (rank > 0 && length > CMO_LARGEST / 4 / rank) job_fail(work, "limit_exceeded: the vectors are above 1 GiB");
    cmo_put_pair(work, to, CMO_LIST, (int32_t)length);
    for (size_t i = 0; i < length && !work->failed; i++) {
        term *end = next + ((size_t *)arrays.counts.data)[i];
        qsort(next, (size_t)(end - next), sizeof *next, by_component);
        cmo_put_pair(work, to, CMO_LIST, (int32_t)rank);
        for (size_t place = 0; place < rank; place++) {
            term *start = next;
            while (next < end && component(next) == place) next++;
            write_sum(work, to, start, (size_t)(next - start), known.names);
        }
    }
    free(list.data);
    terms_free(&arrays);
}

void write_value(job *work, buffer *to, const value *item, naming *given) {
    switch (item->kind) {
    case VALUE_INTEGER: {
        int64_t sizes[2] = {(item->integer > 0) - (item->integer < 0), 0};
        write_number(work, to, sizes, &(uint64_t){(uint64_t)llabs(item->integer)});
        break;
    }
    case VALUE_NUMBER:
    case VALUE_RATIONAL:
    case VALUE_POLYNOMIAL: write_polynomial(work, to, item, given); break;
    case VALUE_MODULE: write_module(work, to, item->module, given->known); break;
    case VALUE_STRING: cmo_put_string(work, to, item->text); break;
    case VALUE_IDEAL:
    case VALUE_LIST:
        cmo_put_pair(work, to, CMO_LIST, (int32_t)item->length);
        for (size_t i = 0; i < item->length; i++) write_value(work, to, &item->items[i], given);
    }
}
