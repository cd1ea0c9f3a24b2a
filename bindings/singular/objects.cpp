#include "objects.h"

#include <coeffs/longrat.h>

#include <algorithm>
#include <climits>

namespace {

template <class T> T *extend(job &work, buffer &array, size_t count) {
    return static_cast<T *>(job_extend(&work, &array, count * sizeof(T)));
}

number integer(int64_t size, const uint64_t *&limbs, coeffs field) {
    static_assert(sizeof(mp_limb_t) == sizeof(uint64_t), "GMP reads our limbs in place");
    const uint64_t *own = limbs;
    limbs += std::abs(size);
    if (size == 0 || (std::abs(size) == 1 && *own <= LONG_MAX)) return n_Init(size ? size * long(*own) : 0, field);
    mpz_t view;
    mpz_roinit_n(view, reinterpret_cast<const mp_limb_t *>(own), size);
    return n_InitMPZ(view, field);
}

} // namespace

void assign(leftv result, int type, void *data) {
    result->rtyp = type;
    result->data = data;
}

void assign(leftv result, long integer) {
    if (integer == int(integer)) return assign(result, INT_CMD, reinterpret_cast<void *>(integer));
    assign(result, BIGINT_CMD, n_Init(integer, coeffs_BIGINT));
}

leftv assign_list(leftv result, size_t length) {
    auto items = static_cast<lists>(omAlloc0Bin(slists_bin));
    items->Init(length);
    assign(result, LIST_CMD, items);
    return items->m;
}

// The place in the arrays at which the next term stands.
struct Converter::Cursor {
    explicit Cursor(const terms &arrays)
        : exponents(static_cast<const uint32_t *>(arrays.exponents.data)),
          sizes(static_cast<const int64_t *>(arrays.sizes.data)),
          limbs(static_cast<const uint64_t *>(arrays.limbs.data)) {}

    const uint32_t *exponents;
    const int64_t *sizes;
    const uint64_t *limbs;
};

// Appends the limbs, and deletes the number.
void Converter::read_integer(number integer, int64_t &size) {
    mpz_t z;
    n_MPZ(z, integer, r->cf);
    const size_t count = (mpz_sizeinbase(z, 2) + 63) / 64;
    if (auto *limbs = extend<uint64_t>(work, arrays.limbs, count)) mpz_export(limbs, nullptr, -1, 8, 0, 0, z);
    size = mpz_sgn(z) * static_cast<int64_t>(count);
    mpz_clear(z);
    n_Delete(&integer, r->cf);
}

void Converter::read_word(long integer, int64_t &size) {
    if (auto *limb = extend<uint64_t>(work, arrays.limbs, 1)) *limb = std::abs(integer);
    size = integer < 0 ? -1 : 1;
}

// With a rank, each term ends in its component, which is `component` for a polynomial.
void Converter::read_terms(poly f, long rank, long component) {
    if (auto *count = extend<size_t>(work, arrays.counts, 1)) *count = pLength(f);
    for (poly term = f; term; pIter(term)) {
        auto *exponents = extend<uint32_t>(work, arrays.exponents, rVar(r) + (rank > 0));
        auto *sizes = extend<int64_t>(work, arrays.sizes, 2);
        if (work.failed) return;
        for (int v : variables.numbers) {
            const long exponent = p_GetExp(term, v, r);
            if (exponent > INT32_MAX) job_fail(&work, "unsupported: the exponent %ld is not below 2^31", exponent);
            *exponents++ = exponent;
        }
        if (rank > 0) {
            const long own = p_GetComp(term, r) ? long(p_GetComp(term, r)) : component;
            *exponents = reverses ? rank - own : own - 1;
        }
        number &c = pGetCoeff(term);
        if (rField_is_Zp(r) || (SR_HDL(c) & SR_INT)) {
            read_word(rField_is_Zp(r) ? n_Int(c, r->cf) : SR_TO_INT(c), sizes[0]);
            read_word(1, sizes[1]);
        } else {
            read_integer(n_GetNumerator(c, r->cf), sizes[0]);
            read_integer(n_GetDenom(c, r->cf), sizes[1]);
        }
        if (variables.negates(term, r)) sizes[0] = -sizes[0];
    }
}

esc_ideal *Converter::read(const esc_ring *ours, ideal generators, ideal relations) {
    arrays.counts.bytes = arrays.exponents.bytes = arrays.sizes.bytes = arrays.limbs.bytes = 0;
    for (ideal part : {generators, relations}) {
        for (int g = 0; part && g < IDELEMS(part); g++) read_terms(part->m[g], 0, 0);
    }
    return job_ideal(&work, ours, &arrays);
}

esc_module *Converter::read(const esc_ring *ours, ideal generators, ideal relations, long rank, size_t position) {
    arrays.counts.bytes = arrays.exponents.bytes = arrays.sizes.bytes = arrays.limbs.bytes = 0;
    for (int g = 0; generators && g < IDELEMS(generators); g++) read_terms(generators->m[g], rank, 1);
    for (int g = 0; relations && g < IDELEMS(relations); g++) {
        for (long component = 1; component <= rank; component++) read_terms(relations->m[g], rank, component);
    }
    return job_module(&work, ours, rank, position, &arrays);
}

number Converter::coefficient(Cursor &next) const {
    const int64_t *sizes = next.sizes;
    next.sizes += 2;
    number above = integer(sizes[0], next.limbs, r->cf);
    if (sizes[1] == 0) return above;
    number below = integer(sizes[1], next.limbs, r->cf), quotient = n_Div(above, below, r->cf);
    n_Delete(&above, r->cf);
    n_Delete(&below, r->cf);
    return quotient;
}

// Singular's number for each variable of the polynomial's ring, or 0 where it has none.
std::vector<int> Converter::places(const esc_polynomial *polynomial) {
    size_t count;
    const char *const *names = job_names(&work, polynomial, &count);
    std::vector<int> found;
    for (size_t v = 0; v < count; v++) found.push_back(variables.number_of(names[v]));
    return found;
}

// The next `count` terms as a polynomial, or with a rank as a vector.
poly Converter::written(Cursor &next, size_t count, const std::vector<int> &places, long rank) {
    poly head = nullptr, last = nullptr;
    bool is_sorted = true;
    for (size_t t = 0; t < count && !work.failed; t++) {
        poly term = p_Init(r);
        for (int place : places) {
            const uint32_t exponent = *next.exponents++;
            if (exponent == 0) continue;
            if (place == 0) {
                job_fail(&work, "internal: the result has a variable that its ring lacks");
            } else if (exponent > r->bitmask) {
                job_fail(&work, "limit_exceeded: the exponent %u is too large for this ring", exponent);
            } else {
                p_SetExp(term, place, exponent, r);
            }
        }
        if (rank > 0) {
            const long component = *next.exponents++;
            p_SetComp(term, reverses ? rank - component : component + 1, r);
        }
        p_Setm(term, r);
        number c = coefficient(next);
        pSetCoeff0(term, variables.negates(term, r) ? n_InpNeg(c, r->cf) : c);
        is_sorted = is_sorted && (!last || p_LmCmp(last, term, r) > 0);
        last = (last ? pNext(last) : head) = term;
    }
    kept_order &= is_sorted;
    return is_sorted || work.failed ? head : p_SortMerge(head, r);
}

poly Converter::polynomial(const value &item, const std::vector<int> &places) {
    const size_t count = job_export(&work, &item, &arrays);
    Cursor next(arrays);
    return written(next, count, places, 0);
}

ideal Converter::vectors(const esc_module *module) {
    const long rank = job_export_module(&work, module, &arrays);
    const size_t length = arrays.counts.bytes / sizeof(size_t);
    ideal found = idInit(std::max<int>(length, 1), rank);
    Cursor next(arrays);
    for (size_t g = 0; g < length; g++) {
        found->m[g] = written(next, static_cast<const size_t *>(arrays.counts.data)[g], variables.numbers, rank);
    }
    return found;
}

number Converter::part(const value &item, bool wants_denominator) {
    if (item.kind == VALUE_INTEGER) return n_Init(wants_denominator ? 1 : item.integer, coeffs_BIGINT);
    if (!job_export(&work, &item, &arrays)) return n_Init(wants_denominator, coeffs_BIGINT);
    Cursor next(arrays);
    if (!wants_denominator) return integer(next.sizes[0], next.limbs, coeffs_BIGINT);
    next.limbs += std::abs(next.sizes[0]);
    return next.sizes[1] ? integer(next.sizes[1], next.limbs, coeffs_BIGINT) : n_Init(1, coeffs_BIGINT);
}

// An int where that holds it, and else a bigint. The binding asks for no fraction of this kind.
void Converter::write_rational(const value &item, leftv result) {
    number whole = part(item, false), below = part(item, true);
    if (!n_IsOne(below, coeffs_BIGINT)) job_fail(&work, "internal: a count is no integer");
    n_Delete(&below, coeffs_BIGINT);
    if (SR_HDL(whole) & SR_INT) return assign(result, SR_TO_INT(whole));
    assign(result, BIGINT_CMD, whole);
}

void Converter::write(const value &item, leftv result) {
    switch (item.kind) {
    case VALUE_INTEGER: return assign(result, item.integer);
    case VALUE_RATIONAL: return write_rational(item, result);
    case VALUE_STRING: return assign(result, STRING_CMD, omStrDup(item.text ? item.text : ""));
    case VALUE_POLYNOMIAL: return assign(result, POLY_CMD, polynomial(item, places(item.polynomial)));
    case VALUE_MODULE: return assign(result, MODUL_CMD, vectors(item.module));
    case VALUE_NUMBER: {
        if (!job_export(&work, &item, &arrays)) return assign(result, NUMBER_CMD, n_Init(0, r->cf));
        Cursor next(arrays);
        return assign(result, NUMBER_CMD, coefficient(next));
    }
    case VALUE_IDEAL: {
        ideal generators = idInit(std::max<int>(item.length, 1), 1);
        const std::vector<int> shared = item.length ? places(item.items[0].polynomial) : std::vector<int>();
        for (size_t g = 0; g < item.length; g++) generators->m[g] = polynomial(item.items[g], shared);
        return assign(result, IDEAL_CMD, generators);
    }
    case VALUE_LIST: {
        leftv items = assign_list(result, item.length);
        for (size_t i = 0; i < item.length; i++) write(item.items[i], &items[i]);
    }
    }
}
