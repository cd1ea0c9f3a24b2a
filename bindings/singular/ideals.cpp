// Operations on ideals, and their decomposition.
#include "procedures.h"

namespace {

// An argument of a command of the kernel, which takes a matrix for a module.
ideal take_ideal(Call &call) {
    const Generators found = call.arguments.generators();
    if (found.is_module) job_fail(&call.work, "unsupported: this operation on modules");
    return found.items;
}

bool read_two(Call &call, unsigned copes) {
    const ideal first = take_ideal(call), second = take_ideal(call);
    if (!call.open(copes)) return false;
    call.asked.first = call.with_relations(first);
    call.asked.second = call.with_relations(second);
    return true;
}

// Under a bound Singular would decide by a truncated basis.
void compare(Call &call, const char *operation, leftv result) {
    call.is_ours_alone = call.r && bound_in(call.r);
    if (read_two(call, QUOTIENTS | NEGATED | BOUNDS)) call.run(operation, result);
}

void assign_unit(leftv result, ring r) {
    const ideal unit = idInit(1, 1);
    unit->m[0] = p_One(r);
    assign(result, IDEAL_CMD, unit);
}

} // namespace

void serve_contains(Call &call, leftv result) { compare(call, "contains", result); }

void serve_equal(Call &call, leftv result) { compare(call, "equals", result); }

void serve_eliminate(Call &call, leftv result) {
    const ideal given = take_ideal(call);
    const std::vector<int> eliminated = call.arguments.variables();
    if (!call.open(NEGATED)) return;
    call.asked.first = call.read(given);
    call.append_variables(eliminated);
    if (call.run("eliminate", result)) finish_basis(call, result);
}

void serve_intersect(Call &call, leftv result) {
    std::vector<ideal> all{take_ideal(call)};
    while (call.arguments.remain()) all.push_back(take_ideal(call));
    if (!call.open(QUOTIENTS | NEGATED)) return;
    call.asked.first = call.with_relations(all[0]);
    if (all.size() == 1) call.run("groebner", result);
    for (size_t i = 1; i < all.size() && !call.work.failed; i++) {
        if (i > 1) call.asked.first = call.read(static_cast<ideal>(result->data));
        result->CleanUp();
        call.asked.second = call.with_relations(all[i]);
        call.run("intersection", result);
    }
    if (!call.work.failed) finish_basis(call, result);
}

void serve_quotient(Call &call, leftv result) {
    if (read_two(call, QUOTIENTS) && call.run("quotient", result)) finish_basis(call, result);
}

void serve_sat_with_exp(Call &call, leftv result) {
    if (read_two(call, QUOTIENTS) && call.run("saturation_with_exponent", result)) {
        finish_basis(call, &list_in(result)->m[0]);
    }
}

void serve_sat(Call &call, leftv result) {
    if (!HAS_SAT_WITH_EXP) return serve_sat_with_exp(call, result);
    if (read_two(call, QUOTIENTS) && call.run("saturation", result)) finish_basis(call, result);
}

void serve_radical(Call &call, leftv result) {
    read_arguments(call, "ideal");
    if (call.run("radical", result)) finish_basis(call, result);
}

// For the whole ring, Singular lists the whole ring under a global order, and nothing under others.
void serve_minimal_primes(Call &call, leftv result) {
    read_arguments(call, "ideal");
    if (!call.run("minimal_primes", result)) return;
    if (list_in(result)->nr < 0 && rHasGlobalOrdering(call.r)) {
        result->CleanUp();
        assign_unit(assign_list(result, 1), call.r);
    }
    for (leftv prime : items_of(list_in(result))) finish_basis(call, prime);
}

void serve_primdec(Call &call, leftv result) {
    read_arguments(call, "ideal");
    if (!call.run("primdec", result)) return;
    if (list_in(result)->nr < 0 && rHasGlobalOrdering(call.r)) {
        result->CleanUp();
        const leftv pair = assign_list(assign_list(result, 1), 2);
        assign_unit(&pair[0], call.r);
        assign_unit(&pair[1], call.r);
    }
    for (leftv pair : items_of(list_in(result))) {
        for (leftv part : items_of(list_in(pair))) finish_basis(call, part);
    }
}
