// Procedures whose arguments are single polynomials.
#include "procedures.h"

namespace {

// The factors and their multiplicities, as factorize and sqrfree give them. The mode is 0 for both with the constant
// first, 1 for the factors alone, 2 for both without the constant, and 3 for the product of the factors,
// in which sqrfree keeps the constant.
void serve_factors(Call &call, leftv result, const char *operation) {
    const ideal given = call.arguments.polynomial();
    const long mode = call.arguments.remain() ? call.arguments.integer() : 0;
    if (mode < 0 || mode > 3) job_fail(&call.work, "invalid_argument: the mode must be 0, 1, 2 or 3");
    if (!call.open(BOUNDS)) return;
    call.asked.first = call.read(given);
    call.arguments.finish();
    const ring r = call.r;
    const poly f = given->m[0];
    if (mode == 3 && !f) return assign(result, POLY_CMD, nullptr);
    if (mode == 3 && !strcmp(operation, "factor")) return void(call.run("squarefree_part", result));

    Object constant, factors;
    const value found = f ? call.run(operation) : value{};
    if (call.work.failed) return;
    const size_t count = f ? found.items[1].length : 0, first = mode % 3 == 0 || count == 0;
    ideal all = idInit(first + count, 1);
    auto *multiplicities = new intvec(first + count);
    if (f) {
        call.converter->write(found.items[0], &constant);
        call.converter->write(found.items[1], &factors);
    }
    if (first) {
        if (f) all->m[0] = mode % 3 == 0 ? p_NSet(static_cast<number>(constant.CopyD()), r) : p_One(r);
        (*multiplicities)[0] = 1;
    }
    for (size_t i = 0; i < count; i++) {
        all->m[first + i] = std::exchange(static_cast<ideal>(factors.data)->m[i], nullptr);
        (*multiplicities)[first + i] = found.items[2].items[i].integer;
    }
    if (mode == 3) {
        poly product = p_One(r);
        for (size_t i = 0; i <= count; i++) product = p_Mult_q(product, std::exchange(all->m[i], nullptr), r);
        id_Delete(&all, r);
        delete multiplicities;
        return assign(result, POLY_CMD, product);
    }
    const leftv pair = mode == 1 ? result : assign_list(result, 2);
    assign(&pair[0], IDEAL_CMD, all);
    if (mode == 1) return delete multiplicities;
    assign(&pair[1], INTVEC_CMD, multiplicities);
}

// Singular's procedures count at the origin only under a local order.
void serve_local_number(Call &call, leftv result, const char *operation) {
    read_arguments(call, "ideal point");
    call.is_ours_alone |= call.r && (rHasGlobalOrdering(call.r) || rHasMixedOrdering(call.r));
    call.run(operation, result);
}

void run_bfunction(Call &call, leftv result) {
    const value found = call.run("bfunction");
    if (call.work.failed) return;
    const ideal roots = idInit(std::max<int>(found.length, 1), 1);
    auto *multiplicities = new intvec(IDELEMS(roots));
    const leftv pair = assign_list(result, 2);
    assign(&pair[0], IDEAL_CMD, roots);
    assign(&pair[1], INTVEC_CMD, multiplicities);
    for (size_t i = 0; i < found.length; i++) {
        sleftv root{};
        call.converter->write(found.items[i].items[0], &root);
        roots->m[i] = p_NSet(static_cast<number>(root.data), call.r);
        (*multiplicities)[i] = found.items[i].items[1].integer;
    }
}

} // namespace

void serve_gcd(Call &call, leftv result) {
    const int type = call.arguments.type();
    if (type == INT_CMD || type == BIGINT_CMD || type == NUMBER_CMD) {
        job_fail(&call.work, "unsupported: the gcd of numbers");
    }
    read_arguments(call, "poly element");
    call.run("gcd", result);
}

void serve_resultant(Call &call, leftv result) {
    read_arguments(call, "poly element variable");
    call.run("resultant", result);
}

void serve_factorize(Call &call, leftv result) { serve_factors(call, result, "factor"); }

void serve_sqrfree(Call &call, leftv result) { serve_factors(call, result, "squarefree"); }

void serve_milnor(Call &call, leftv result) { serve_local_number(call, result, "milnor"); }

void serve_tjurina(Call &call, leftv result) { serve_local_number(call, result, "tjurina"); }

void serve_genus(Call &call, leftv result) {
    read_arguments(call, "ideal");
    call.run("genus", result);
    // A polynomial that the library finds to be no curve is none for Singular either, which may crash on it.
    call.is_ours_alone = !job_failed_as(&call.work, "unsupported") && call.arguments.all.size() == 1 &&
                         call.arguments.all[0]->Typ() != IDEAL_CMD;
}

void serve_bfct(Call &call, leftv result) {
    read_arguments(call, "poly point algorithm");
    run_bfunction(call, result);
}

// Further arguments of bfct are no point: they choose among Singular's own methods.
void serve_global_bfct(Call &call, leftv result) {
    read_arguments(call, "poly");
    run_bfunction(call, result);
}
