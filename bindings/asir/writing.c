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

static void write_polynomial(job *work, buffer *to, const value *item, naming *given) {
    terms arrays = {0};
    buffer list = {0};
    size_t count = job_export(work, item, &arrays), width = 0;
    const char *const *names = item->kind == VALUE_POLYNOMIAL ? job_names(work, item->polynomial, &width) : NULL;
    term *sorted = job_extend(work, &list, count * sizeof *sorted);
    if (sorted && count > 0) {
        term next = {arrays.exponents.data, width, arrays.sizes.data, arrays.limbs.data};
        for (size_t t = 0; t < count; t++) {
            sorted[t] = next;
            next = (term){next.exponents + width, width, next.sizes + 2,
                          next.limbs + llabs(next.sizes[0]) + next.sizes[1]};
        }
        qsort(sorted, count, sizeof *sorted, descending);
        bool is_constant = true;
        for (size_t v = 0; v < width; v++) is_constant &= sorted->exponents[v] == 0;
        if (!is_constant) {
            cmo_put_word(work, to, CMO_RECURSIVE_POLYNOMIAL);
            cmo_put_pair(work, to, CMO_LIST, (int32_t)width);
            const char **theirs = client_names(work, given, names, width);
            for (size_t v = 0; theirs && v < width; v++) {
                cmo_put_word(work, to, CMO_INDETERMINATE);
                cmo_put_string(work, to, theirs[v]);
            }
        }
        write_terms(work, to, sorted, count, 0);
    } else {
        cmo_put_word(work, to, CMO_ZERO);
    }
    free(list.data);
    terms_free(&arrays);
}

void write_value(job *work, buffer *to, const value *item, naming *given) {
    if (item->kind == VALUE_INTEGER) {
        int64_t sizes[2] = {(item->integer > 0) - (item->integer < 0), 0};
        write_number(work, to, sizes, &(uint64_t){(uint64_t)llabs(item->integer)});
    } else if (item->kind == VALUE_IDEAL || item->kind == VALUE_LIST) {
        cmo_put_pair(work, to, CMO_LIST, (int32_t)item->length);
        for (size_t i = 0; i < item->length; i++) write_value(work, to, &item->items[i], given);
    } else {
        write_polynomial(work, to, item, given);
    }
}
