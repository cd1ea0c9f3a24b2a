#include "objects.h"

#include <algorithm>
#include <climits>

template <class T> static T *extend(job &work, buffer &array, size_t count) {
    return static_cast<T *>(job_extend(&work, &array, count * sizeof(T)));
}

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

esc_ideal *Converter::read(const esc_ring *ours, ideal first, ideal second) {
    arrays.counts.bytes = arrays.exponents.bytes = arrays.sizes.bytes = arrays.limbs.bytes = 0;
    for (ideal generators : {first, second}) {
        for (int g = 0; generators && g < IDELEMS(generators); g++) {
            if (auto *count = extend<size_t>(work, arrays.counts, 1)) *count = pLength(generators->m[g]);
            for (poly term = generators->m[g]; term; pIter(term)) {
                auto *exponents = extend<uint32_t>(work, arrays.exponents, rVar(r));
                auto *sizes = extend<int64_t>(work, arrays.sizes, 2);
                if (work.failed) return nullptr;
                // The library refuses the largest word as an exponent.
                for (int v : variables.numbers) *exponents++ = std::min<long>(p_GetExp(term, v, r), UINT32_MAX);
                read_integer(n_GetNumerator(pGetCoeff(term), r->cf), sizes[0]);
                read_integer(n_GetDenom(pGetCoeff(term), r->cf), sizes[1]);
                if (variables.negates(term, r)) sizes[0] = -sizes[0];
            }
        }
    }
    return job_ideal(&work, ours, &arrays);
}

number Converter::integer(int64_t size, const uint64_t *&limbs) const {
    static_assert(sizeof(mp_limb_t) == sizeof(uint64_t), "GMP reads our limbs in place");
    const uint64_t *own = limbs;
    limbs += std::abs(size);
    if (size == 0 || (std::abs(size) == 1 && *own <= LONG_MAX)) return n_Init(size ? size * long(*own) : 0, r->cf);
    mpz_t view;
    mpz_roinit_n(view, reinterpret_cast<const mp_limb_t *>(own), size);
    return n_InitMPZ(view, r->cf);
}

number Converter::coefficient(const int64_t *sizes, const uint64_t *&limbs) const {
    number above = integer(sizes[0], limbs);
    if (sizes[1] == 0) return above;
    number below = integer(sizes[1], limbs), quotient = n_Div(above, below, r->cf);
    n_Delete(&above, r->cf);
    n_Delete(&below, r->cf);
    return quotient;
}

// Singular's number for each variable of the polynomial's ring, or 0 where it has none.
std::vector<int> Converter::places(const esc_polynomial *polynomial) {
    size_t count;
    const char *const *names = job_names(&work, polynomial, &count);
    std::vector<int> found;
    for (size_t v = 0; v < count; v++) {
        size_t place = std::find(variables.names.begin(), variables.names.end(), names[v]) - variables.names.begin();
        found.push_back(place < variables.numbers.size() ? variables.numbers[place] : 0);
    }
    return found;
}

poly Converter::polynomial(const value &item, const std::vector<int> &places) {
    const size_t count = job_export(&work, &item, &arrays);
    auto *exponents = static_cast<const uint32_t *>(arrays.exponents.data);
    auto *sizes = static_cast<const int64_t *>(arrays.sizes.data);
    auto *limbs = static_cast<const uint64_t *>(arrays.limbs.data);
    poly head = nullptr, last = nullptr;
    bool is_sorted = true;
    for (size_t t = 0; t < count && !work.failed; t++) {
        poly term = p_Init(r);
        for (int place : places) {
            const uint32_t exponent = *exponents++;
            if (exponent == 0) continue;
            if (place == 0) {
                job_fail(&work, "internal: the result has a variable that its ring lacks");
            } else if (exponent > r->bitmask) {
                job_fail(&work, "limit_exceeded: the exponent %u is too large for this ring", exponent);
            } else {
                p_SetExp(term, place, exponent, r);
            }
        }
        p_Setm(term, r);
        number c = coefficient(sizes + 2 * t, limbs);
        pSetCoeff0(term, variables.negates(term, r) ? n_InpNeg(c, r->cf) : c);
        is_sorted = is_sorted && (!last || p_LmCmp(last, term, r) > 0);
        last = (last ? pNext(last) : head) = term;
    }
    return is_sorted || work.failed ? head : p_SortMerge(head, r);
}

void Converter::write(const value &item, leftv result) {
    switch (item.kind) {
    case VALUE_INTEGER:
        result->rtyp = item.integer == int(item.integer) ? INT_CMD : BIGINT_CMD;
        result->data =
            result->rtyp == INT_CMD ? reinterpret_cast<void *>(item.integer) : n_Init(item.integer, coeffs_BIGINT);
        return;
    case VALUE_NUMBER: {
        const bool exported = job_export(&work, &item, &arrays);
        auto *limbs = static_cast<const uint64_t *>(arrays.limbs.data);
        result->rtyp = NUMBER_CMD;
        result->data = exported ? coefficient(static_cast<int64_t *>(arrays.sizes.data), limbs) : n_Init(0, r->cf);
        return;
    }
    case VALUE_POLYNOMIAL:
        result->rtyp = POLY_CMD;
        result->data = polynomial(item, places(item.polynomial));
        return;
    case VALUE_IDEAL: {
        ideal generators = idInit(std::max<int>(item.length, 1), 1);
        const std::vector<int> shared = item.length ? places(item.items[0].polynomial) : std::vector<int>();
        for (size_t g = 0; g < item.length; g++) generators->m[g] = polynomial(item.items[g], shared);
        result->rtyp = IDEAL_CMD;
        result->data = generators;
        return;
    }
    case VALUE_LIST: {
        auto items = static_cast<lists>(omAlloc0Bin(slists_bin));
        items->Init(item.length);
        for (size_t i = 0; i < item.length; i++) write(item.items[i], &items->m[i]);
        result->rtyp = LIST_CMD;
        result->data = items;
    }
    }
}
