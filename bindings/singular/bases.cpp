// std and reduce.
#include <algorithm>
#include <climits>
#include <sstream>

#include "procedures.h"
#include "session.h"

// These need Singular's main header before them.
#include <kernel/GBEngine/kutil.h>
#include <kernel/combinatorics/stairc.h>

namespace {

// In a quotient ring, the elements that lead with a leading monomial of the relations are not needed.
void drop_relations(ideal basis, ring r) {
    for (int g = 0; g < IDELEMS(basis); g++) {
        for (int q = 0; q < IDELEMS(r->qideal) && basis->m[g]; q++) {
            const poly relation = r->qideal->m[q];
            if (relation && p_LmDivisibleByNoComp(relation, basis->m[g], r)) p_Delete(&basis->m[g], r);
        }
    }
}

// The coefficients of a Hilbert series, without the zeros at the end.
std::vector<std::string> coefficients(leftv series) {
    Object own;
    own.copy(series);
    char *text = own.String();
    std::replace(text, text + strlen(text), ',', ' ');
    std::istringstream words(text);
    omFree(text);
    std::vector<std::string> found;
    for (std::string word; words >> word;) found.push_back(word);
    while (!found.empty() && found.back() == "0") found.pop_back();
    return found;
}

// Singular stops when the series that it was given is reached, so a wrong one changes its result.
void check_series(Call &call, leftv basis, leftv series, leftv weights) {
    Object leading, first, own_weights, found;
    assign(&leading, basis->Typ(), id_Head(items_in(basis), call.r));
    setFlag(&leading, FLAG_STD);
    if (intvec *shifts = shifts_of(basis)) {
        atSet(&leading, omStrDup("isHomog"), ivCopy(shifts), INTVEC_CMD);
    }
    assign(&first, 1);
    if (weights) own_weights.copy(weights);
    const BOOLEAN failed = weights ? iiExprArith3(&found, HILBERT_CMD, &leading, &first, &own_weights)
                                   : iiExprArith2(&found, &leading, HILBERT_CMD, &first);
    if (failed || coefficients(&found) != coefficients(series)) {
        job_fail(&call.work, "invalid_argument: the Hilbert series is not that of the leading ideal");
    }
}

// The degrees of the components, if the module is homogeneous: those that it came with, or any that fit.
void keep_grading(Call &call, const Generators &all, leftv result) {
    intvec *given = shifts_of(call.arguments.all[0]);
    intvec *shifts = nullptr;
    if (given && idTestHomModule(all.items, call.r->qideal, given)) {
        shifts = ivCopy(given);
    } else if (all.is_module && !idIs0(all.items) && !idHomModule(all.items, call.r->qideal, &shifts)) {
        delete std::exchange(shifts, nullptr);
    }
    if (shifts) atSet(result, omStrDup("isHomog"), shifts, INTVEC_CMD);
}

// After a local std, system("HC") gives the degree of the highest corner times all variables. classify.lib reads it.
void record_corner(ideal basis, ring r) {
    if (rHasGlobalOrdering(r)) return;
    HCord = INT_MAX - 3;
    if (r->pLexOrder || rHasMixedOrdering(r) || r->qideal || id_RankFreeModule(basis, r) > 0) return;
    if (!id_IsZeroDim(basis, r)) return;
    poly corner = nullptr;
    scComputeHC(basis, nullptr, 0, corner);
    if (!corner) return;
    HCord = p_FDeg(corner, r);
    p_LmFree(corner, r);
}

// The generators of both. As soon as one is a module, polynomials stand in the first component.
Generators joined(const Generators &first, const Generators &second, Object &owner, ring r) {
    const ideal all = id_SimpleAdd(first.items, second.items, r);
    assign(&owner, MODUL_CMD, all);
    const bool is_module = first.is_module || second.is_module;
    for (int g = 0; is_module && g < IDELEMS(all); g++) {
        if (all->m[g] && !p_GetComp(all->m[g], r)) p_SetCompP(all->m[g], 1, r);
    }
    all->rank = std::max(first.rank(), second.rank());
    return {all, is_module};
}

} // namespace

void finish_basis(Call &call, leftv result) {
    const ring r = call.r;
    const ideal basis = items_in(result);
    if (r->qideal) drop_relations(basis, r);
    idSkipZeroes(basis);
    setFlag(result, FLAG_STD);
    if (!basis->m[0]) return;
    poly *const begin = basis->m, *const end = begin + IDELEMS(basis);
    std::stable_sort(begin, end, [r](poly f, poly g) {
        const long difference = rHasMixedOrdering(r) ? p_Totaldegree(f, r) - p_Totaldegree(g, r) : 0;
        return difference ? difference < 0 : p_LmCmp(f, g, r) == -r->OrdSgn;
    });
    for (poly *f = begin; f != end; f++) {
        if (!TEST_OPT_INTSTRATEGY || !rField_is_Q(r)) {
            p_Norm(*f, r);
        } else if (!n_GreaterZero(pGetCoeff(*f), r->cf)) {
            *f = p_Neg(*f, r);
        }
    }
}

void compute_basis(Call &call, const Generators &all, leftv result) {
    if (!call.open(QUOTIENTS | NEGATED | (all.is_module ? PLAIN : HOMOGENIZED))) return;
    if (TEST_OPT_WEIGHTM && !rHasGlobalOrdering(call.r) && call.algorithm == "auto") {
        return job_fail(&call.work, "unsupported: option(weightM), which asks for Singular's own method");
    }
    const long rank = all.rank();
    if (call.algorithm != "auto" && (rank > 1 || call.variables.is_homogenized)) {
        return job_fail(&call.work, "unsupported: a choice of algorithm for %s", rank > 1 ? "modules" : "this algebra");
    }
    if (rank > 1) {
        call.converter->reverses = call.order.ascends;
        call.asked.first_module =
            call.converter->read(call.asked.ring, all.items, call.r->qideal, rank, call.order.position);
        call.run("module_groebner", result);
    } else {
        call.asked.first = call.with_relations(all.items);
        call.run(call.variables.is_homogenized ? "homogenized_groebner" : "groebner", result);
        if (!call.work.failed && all.is_module) retype(result, MODUL_CMD);
    }
    // Where the two orders agree on the terms of a basis, it is a basis for both.
    if (!call.converter->kept_order) job_fail(&call.work, "unsupported: Singular sorts the terms in another way");
    if (call.work.failed) return;
    if (all.is_module) items_in(result)->rank = std::max(all.items->rank, id_RankFreeModule(all.items, call.r));
    finish_basis(call, result);
    keep_grading(call, all, result);
    record_corner(items_in(result), call.r);
}

// std(I), std(I, more), std(I, series), std(I, series, weights) and std(I, more, series, weights). An algorithm may
// come last.
void serve_std(Call &call, leftv result) {
    Arguments &given = call.arguments;
    const bool is_sparse = given.type() == SMATRIX_CMD && given.all.size() == 1;
    Generators all = given.generators();
    const size_t count = given.all.size() - (given.remain() && given.all.back()->Typ() == STRING_CMD);
    const bool has_more = count == 4 || (count == 2 && given.type() != INTVEC_CMD && given.type() != SERIES_TYPE);
    Object owner;
    if (has_more) {
        const Generators more = given.generators();
        if (!call.work.failed) all = joined(all, more, owner, call.r);
    }
    const int series_type = given.type() == INTVEC_CMD ? INTVEC_CMD : SERIES_TYPE;
    const leftv series = count > 1u + has_more ? given.take(series_type) : nullptr;
    const leftv weights = count > 2 ? given.take(INTVEC_CMD) : nullptr;
    if (weights && static_cast<intvec *>(weights->Data())->length() != rVar(call.r)) {
        job_fail(&call.work, "invalid_argument: there must be one weight for each variable");
    }
    call.take_algorithm();
    compute_basis(call, all, result);
    if (series && !call.work.failed) check_series(call, result, series, weights);
    if (is_sparse && !call.work.failed) result->rtyp = SMATRIX_CMD;
}

// Any further argument chooses among Singular's own methods.
void serve_groebner(Call &call, leftv result) { compute_basis(call, call.arguments.generators(), result); }

// The result of modStd is proved unless its second argument is 0.
void serve_modular_std(Call &call, leftv result) {
    const Generators all = call.arguments.generators();
    const bool is_exact = !call.arguments.remain() || call.arguments.integer() != 0;
    job_configure(&call.work, session.context, "certify", is_exact || session.certifies);
    compute_basis(call, all, result);
    job restoring{};
    job_configure(&restoring, session.context, "certify", session.certifies);
    job_finish(&restoring);
}

// An ideal reduces each component of a vector.
void serve_reduce(Call &call, leftv result) {
    const int type = call.arguments.type();
    const Generators reduced = call.arguments.generators(), by = call.arguments.generators();
    if (!call.open(QUOTIENTS | NEGATED)) return;
    const ring r = call.r;
    const long rank = std::max(reduced.rank(), by.rank());
    if (rank > 1) {
        Object everywhere;
        assign(&everywhere, IDEAL_CMD, by.is_module ? idInit(1, 1) : id_Copy(by.items, r));
        if (r->qideal) {
            ideal own = items_in(&everywhere);
            everywhere.data = id_SimpleAdd(own, r->qideal, r);
            id_Delete(&own, r);
        }
        Converter &converter = *call.converter;
        converter.reverses = call.order.ascends;
        call.asked.first_module = converter.read(call.asked.ring, by.is_module ? by.items : nullptr,
                                                 items_in(&everywhere), rank, call.order.position);
        call.asked.second_module = converter.read(call.asked.ring, reduced.items, nullptr, rank, call.order.position);
        if (!call.run("module_reduce", result)) return;
    } else {
        call.asked.first = call.with_relations(by.items);
        call.asked.second = call.read(reduced.items);
        if (!call.run("reduce", result)) return;
        if (reduced.is_module || by.is_module) retype(result, MODUL_CMD);
    }
    if (type == IDEAL_CMD || type == MODUL_CMD || type == MATRIX_CMD || type == SMATRIX_CMD) return;
    ideal forms = items_in(result);
    assign(result, result->rtyp == MODUL_CMD ? VECTOR_CMD : POLY_CMD, std::exchange(forms->m[0], nullptr));
    id_Delete(&forms, r);
}
