// What Singular reads off the leading ideal of a standard basis. Here the ideal need not be one.
#include <coeffs/bigintmat.h>

#include <algorithm>

#include "procedures.h"

namespace {

bool read_ideal(Call &call, const Generators &given) {
    if (given.is_module) job_fail(&call.work, "unsupported: this invariant of a module");
    if (!call.open(QUOTIENTS | NEGATED)) return false;
    call.asked.first = call.with_relations(given.items);
    return true;
}

// Makes the leading ideal the first of the request, in a commutative ring where each variable has degree 1.
bool read_leading(Call &call, const Generators &given) {
    if (!read_ideal(call, given)) return false;
    if (call.variables.pairs > 0) job_fail(&call.work, "unsupported: this invariant of an ideal of operators");
    Object leading;
    if (!call.run("leading_monomials", &leading)) return false;
    call.asked.ring = job_ring(&call.work, rVar(call.r), 0, rChar(call.r), "dp");
    call.asked.first = call.read(static_cast<ideal>(leading.data));
    return !call.work.failed;
}

// A sequence of bigints.
struct Integers : std::vector<number> {
    ~Integers() {
        for (number &n : *this) n_Delete(&n, coeffs_BIGINT);
    }
};

void assign_intvec(Call &call, Integers &entries, leftv result) {
    auto *found = new intvec(entries.size());
    assign(result, INTVEC_CMD, found);
    for (size_t i = 0; i < entries.size(); i++) {
        const long entry = n_Int(entries[i], coeffs_BIGINT);
        if (entry != int(entry) || (entry == 0 && !n_IsZero(entries[i], coeffs_BIGINT))) {
            return job_fail(&call.work, "limit_exceeded: a coefficient is too large for an intvec");
        }
        (*found)[i] = entry;
    }
}

void assign_series(Call &call, Integers &entries, leftv result) {
    if (SERIES_TYPE == INTVEC_CMD) return assign_intvec(call, entries, result);
    auto *found = new bigintmat(1, entries.size(), coeffs_BIGINT);
    for (size_t i = 0; i < entries.size(); i++) found->set(i, entries[i]);
    assign(result, SERIES_TYPE, found);
}

// For each variable, 1 if it divides the product.
void assign_set(poly product, ring r, leftv result) {
    auto *found = new intvec(rVar(r));
    for (int v = 1; product && v <= rVar(r); v++) (*found)[v - 1] = p_GetExp(product, v, r);
    assign(result, INTVEC_CMD, found);
}

} // namespace

void serve_lead(Call &call, leftv result) {
    if (!read_ideal(call, call.arguments.generators())) return;
    if (call.run("leading_monomials", result)) finish_basis(call, result);
}

void serve_dim(Call &call, leftv result) {
    if (read_ideal(call, call.arguments.generators())) call.run("dimension", result);
}

void serve_mult(Call &call, leftv result) {
    if (read_leading(call, call.arguments.generators())) call.run("degree", result);
}

void serve_vdim(Call &call, leftv result) {
    if (read_leading(call, call.arguments.generators())) call.run("vector_space_dimension", result);
}

// Singular lists the monomials downwards, and gives 0 for infinitely many.
void serve_kbase(Call &call, leftv result) {
    if (!read_leading(call, call.arguments.generators())) return;
    if (call.run("dimension").integer > 0) return assign(result, IDEAL_CMD, idInit(1, 1));
    if (!call.run("monomial_basis", result)) return;
    const ideal found = static_cast<ideal>(result->data);
    std::sort(found->m, found->m + IDELEMS(found), [r = call.r](poly f, poly g) {
        int v = rVar(r);
        while (v > 1 && p_GetExp(f, v, r) == p_GetExp(g, v, r)) v--;
        return p_GetExp(f, v, r) > p_GetExp(g, v, r);
    });
}

// One largest set; with a 0 all the largest, and with another integer all the maximal ones.
void serve_independent_sets(Call &call, leftv result) {
    const Generators given = call.arguments.generators();
    const bool wants_list = call.arguments.remain(), wants_all = wants_list && call.arguments.integer() != 0;
    Object products;
    if (!read_leading(call, given) || !call.run(wants_list ? "independent_sets" : "independent_set", &products)) return;
    const ideal found = static_cast<ideal>(products.data);
    if (!wants_list) return assign_set(found->m[0], call.r, result);
    const long largest = found->m[0] ? p_Totaldegree(found->m[0], call.r) : 0;
    const size_t count = std::count_if(found->m, found->m + IDELEMS(found), [&](poly product) {
        return largest > 0 && (wants_all || p_Totaldegree(product, call.r) == largest);
    });
    const leftv sets = assign_list(result, count);
    for (size_t i = 0; i < count; i++) assign_set(found->m[i], call.r, &sets[i]);
}

// The numerator of the first or of the second series, and a 0 for the degree of the first component.
void serve_hilb(Call &call, leftv result) {
    const Generators given = call.arguments.generators();
    if (!call.arguments.remain()) job_fail(&call.work, "unsupported: the printed form of hilb");
    const long which = call.arguments.integer();
    if (which != 1 && which != 2) job_fail(&call.work, "invalid_argument: the series are numbered 1 and 2");
    if (given.items && shifts_of(call.arguments.all[0]) && shifts_of(call.arguments.all[0])->compare(0) != 0) {
        job_fail(&call.work, "unsupported: a shifted grading");
    }
    if (!read_leading(call, given)) return;
    const value series = call.run("hilbert_series");
    if (call.work.failed) return;
    const value &numerator = series.items[0];
    Integers entries;
    for (size_t t = 0; t < numerator.length; t++) {
        const value *term = numerator.items[t].items;
        while (int64_t(entries.size()) < term[0].integer) entries.push_back(n_Init(0, coeffs_BIGINT));
        entries.push_back(call.converter->part(term[1], false));
    }
    // Each round of partial sums divides by 1 - t.
    for (int64_t poles = rVar(call.r); which == 2 && !entries.empty() && poles > series.items[1].integer; poles--) {
        for (size_t i = 1; i < entries.size(); i++) n_InpAdd(entries[i], entries[i - 1], coeffs_BIGINT);
        n_Delete(&entries.back(), coeffs_BIGINT);
        entries.pop_back();
    }
    do entries.push_back(n_Init(0, coeffs_BIGINT));
    while (entries.size() < 2);
    assign_series(call, entries, result);
}

// The coefficients of a polynomial of degree d, times d!.
void serve_hilbert_polynomial(Call &call, leftv result) {
    if (!read_leading(call, {call.arguments.entries(), false})) return;
    const value series = call.run("hilbert_series");
    if (call.work.failed) return;
    const value &polynomial = series.items[3];
    Integers entries, scratch;
    for (size_t i = 0; i < polynomial.length; i++) {
        number scaled = call.converter->part(polynomial.items[i], false);
        for (size_t k = 2; k < polynomial.length; k++) {
            n_InpMult(scaled, scratch.emplace_back(n_Init(k, coeffs_BIGINT)), coeffs_BIGINT);
        }
        scratch.insert(scratch.end(), {scaled, call.converter->part(polynomial.items[i], true)});
        entries.push_back(n_ExactDiv(scaled, scratch.back(), coeffs_BIGINT));
    }
    if (entries.empty()) entries.push_back(n_Init(0, coeffs_BIGINT));
    assign_intvec(call, entries, result);
}

void serve_hilbert_function(Call &call, leftv result) {
    const Generators given = call.arguments.generators();
    call.asked.number = call.arguments.integer();
    if (read_leading(call, given)) call.run("hilbert_function", result);
}
