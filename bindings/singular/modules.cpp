// Syzygies, lifts and resolutions.
#include <kernel/GBEngine/syz.h>

#include <algorithm>

#include "procedures.h"

namespace {

// The order of the components does not change these results, so the library may have its own.
esc_module *read_module(Call &call, const Generators &given, long rank) {
    return call.converter->read(call.asked.ring, given.items, nullptr, rank, SIZE_MAX);
}

// Marks the syzygies of homogeneous generators with the degrees of those.
void grade_syzygies(Call &call, const Generators &given, leftv result) {
    const intvec *shifts = shifts_of(call.arguments.all[0]);
    intvec degrees(IDELEMS(given.items));
    for (int g = 0; g < IDELEMS(given.items); g++) {
        const poly f = given.items->m[g];
        if (!f) continue;
        const long component = std::max<long>(p_GetComp(f, call.r), 1);
        degrees[g] = p_FDeg(f, call.r) + (shifts && component <= shifts->length() ? (*shifts)[component - 1] : 0);
    }
    if (idTestHomModule(items_in(result), nullptr, &degrees)) {
        atSet(result, omStrDup("isHomog"), ivCopy(&degrees), INTVEC_CMD);
    }
}

// Whether the generators are homogeneous when all components have degree 0, and came with no other degrees.
bool is_unshifted(Call &call, const Generators &given) {
    intvec zeros(given.rank());
    intvec *shifts = shifts_of(call.arguments.all[0]);
    return (!shifts || shifts->compare(0) == 0) && idTestHomModule(given.items, nullptr, &zeros);
}

// The library drops a component that a generator with a constant entry makes redundant. Singular keeps it.
bool has_constant(const Generators &given, ring r) {
    for (int g = 0; g < IDELEMS(given.items); g++) {
        for (poly term = given.items->m[g]; term; pIter(term)) {
            if (p_LmIsConstantComp(term, r)) return true;
        }
    }
    return false;
}

} // namespace

void serve_syz(Call &call, leftv result) {
    const Generators given = call.arguments.generators();
    if (!call.open(NEGATED)) return;
    call.asked.first_module = read_module(call, given, given.rank());
    if (!call.run("syzygies", result)) return;
    if (TEST_OPT_RETURN_SB) {
        Object generators;
        generators.copy(result);
        result->CleanUp();
        compute_basis(call, {items_in(&generators), true}, result);
    }
    if (!call.work.failed) grade_syzygies(call, given, result);
}

void serve_lift(Call &call, leftv result) {
    const Generators whole = call.arguments.generators(), part = call.arguments.generators();
    if (call.arguments.remain() && call.arguments.type() == MATRIX_CMD) {
        call.is_ours_alone = true;
        job_fail(&call.work, "unsupported: a procedure cannot fill the matrix of units; use lift or escDivision");
    }
    if (!call.open(NEGATED)) return;
    const long rank = std::max(whole.rank(), part.rank());
    call.asked.first_module = read_module(call, whole, rank);
    call.asked.second_module = read_module(call, part, rank);
    const value found = call.run("lift");
    if (call.work.failed) return;
    if (!found.length) return job_fail(&call.work, "invalid_argument: the second module does not lie in the first");
    call.converter->write(found.items[0], result);
    if (call.work.failed) return;
    assign(result, MATRIX_CMD,
           id_Module2formatedMatrix(items_in(result), IDELEMS(whole.items), IDELEMS(part.items), call.r));
}

void serve_minbase(Call &call, leftv result) {
    const Generators given = call.arguments.generators();
    if (!call.open(PLAIN)) return;
    call.asked.first_module = read_module(call, given, given.rank());
    if (call.run("minimal_generators", result) && !given.is_module) retype(result, IDEAL_CMD);
}

void serve_mres(Call &call, leftv result) {
    const Generators given = call.arguments.generators();
    const long length = call.arguments.integer();
    if (!call.open(PLAIN)) return;
    if (length != 0 && length < rVar(call.r)) job_fail(&call.work, "unsupported: a part of a resolution");
    if (call.variables.pairs > 0) job_fail(&call.work, "unsupported: a minimal resolution of operators");
    if (rHasGlobalOrdering(call.r) ? !is_unshifted(call, given) : rHasMixedOrdering(call.r)) {
        job_fail(&call.work, "unsupported: a minimal resolution without a local order or components of degree 0");
    }
    if (has_constant(given, call.r) || idIs0(given.items)) {
        job_fail(&call.work, "unsupported: a resolution of the zero module, or of generators with a constant term");
    }
    call.asked.first_module = read_module(call, given, given.rank());
    const value found = call.run("resolution");
    if (call.work.failed) return;
    Object maps;
    call.converter->write(found.items[0], &maps);
    if (call.work.failed) return;
    if (!given.is_module) retype(&list_in(&maps)->m[0], IDEAL_CMD);
    // Singular takes the maps of a list for those of a resolution that need not be minimal.
    const syStrategy resolution = syConvList(static_cast<lists>(maps.data));
    std::swap(resolution->minres, resolution->fullres);
    resolution->list_length = length;
    assign(result, RESOLUTION_CMD, resolution);
}

void serve_betti(Call &call, leftv result) {
    const Generators given = call.arguments.generators();
    if (!call.open(PLAIN)) return;
    bool is_standard = rHasGlobalOrdering(call.r) && call.variables.pairs == 0;
    for (int v = 1; v <= rVar(call.r); v++) is_standard &= p_Weight(v, call.r) == 1;
    if (!is_standard || !is_unshifted(call, given) || has_constant(given, call.r)) {
        job_fail(&call.work, "unsupported: Betti numbers, except of forms of positive degree in the usual grading");
    }
    call.asked.ring = job_ring(&call.work, rVar(call.r), 0, rChar(call.r), "dp");
    call.asked.first_module = read_module(call, given, given.rank());
    Object found;
    if (!call.run("betti", &found)) return;
    const lists degrees = static_cast<lists>(static_cast<lists>(found.data)->m[1].data);
    // The row and the column of each basis vector.
    std::vector<std::pair<long, int>> places;
    for (int i = 0; i <= degrees->nr; i++) {
        for (leftv degree : items_of(static_cast<lists>(degrees->m[i].data))) {
            places.emplace_back(reinterpret_cast<long>(degree->data) - i, i);
        }
    }
    auto *table = new intvec(std::max_element(places.begin(), places.end())->first + 1, degrees->nr + 1, 0);
    for (auto [row, column] : places) IMATELEM(*table, row + 1, column + 1)++;
    assign(result, INTMAT_CMD, table);
    atSet(result, omStrDup("rowShift"), nullptr, INT_CMD);
}
