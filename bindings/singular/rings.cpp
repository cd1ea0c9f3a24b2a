#include "rings.h"

namespace {

using Row = std::vector<long>;

// The weight vectors of one block of the order, over Singular's variables from 0.
void append_block(job &work, ring r, int block, std::vector<Row> &rows) {
    const int first = r->block0[block] - 1, size = r->block1[block] - first;
    const int *weights = r->wvhdl[block];
    auto degree = [&](const int *of, long sign) {
        rows.emplace_back(rVar(r));
        for (int v = 0; v < size; v++) rows.back()[first + v] = of ? sign * of[v] : sign;
    };
    auto single = [&](int count, bool from_last, long sign) {
        for (int v = 0; v < count; v++) {
            rows.emplace_back(rVar(r));
            rows.back()[first + (from_last ? size - 1 - v : v)] = sign;
        }
    };
    auto reverse = [&](const int *of, long sign) {
        degree(of, sign);
        // A variable of weight 0 is not determined by the degree.
        single(of && of[0] == 0 ? size : size - 1, true, -1);
    };
    auto forward = [&](const int *of, long sign) {
        degree(of, sign);
        single(of && of[size - 1] == 0 ? size : size - 1, false, 1);
    };
    switch (r->order[block]) {
    case ringorder_c:
    case ringorder_C: return;
    case ringorder_lp: return single(size, false, 1);
    case ringorder_ls: return single(size, false, -1);
    case ringorder_rp: return single(size, true, 1);
    case ringorder_rs: return single(size, true, -1);
    case ringorder_dp: return reverse(nullptr, 1);
    case ringorder_ds: return reverse(nullptr, -1);
    case ringorder_wp: return reverse(weights, 1);
    case ringorder_ws: return reverse(weights, -1);
    case ringorder_Dp: return forward(nullptr, 1);
    case ringorder_Ds: return forward(nullptr, -1);
    case ringorder_Wp: return forward(weights, 1);
    case ringorder_Ws: return forward(weights, -1);
    case ringorder_a:
    case ringorder_aa:
    case ringorder_am: return degree(weights, 1);
    case ringorder_M:
        for (int row = 0; row < size; row++) degree(weights + row * size, 1);
        return;
    default: job_fail(&work, "unsupported: the order %s", rSimpleOrdStr(r->order[block]));
    }
}

bool is_integer(poly p, long expected, ring r) {
    if (!p || !p_IsConstant(p, r)) return false;
    return expected == 1 ? n_IsOne(pGetCoeff(p), r->cf) : n_IsMOne(pGetCoeff(p), r->cf);
}

} // namespace

bool Variables::negates(poly term, ring r) const {
    long degree = 0;
    for (int v : negated) degree += p_GetExp(term, v, r);
    return degree % 2;
}

Variables variables_of(job &work, ring r) {
    if (!rField_is_Q(r) && !rField_is_Zp(r)) {
        job_fail(&work, "unsupported: the coefficients must be Q or a prime field, not %s", nCoeffName(r->cf));
    }
    if (rIsLPRing(r)) job_fail(&work, "unsupported: a free algebra");
    Variables found;
    std::vector<int> derivations;
    std::vector<bool> paired(rVar(r) + 1);
    for (int i = 1; rIsPluralRing(r) && i <= rVar(r); i++) {
        for (int j = i + 1; j <= rVar(r); j++) {
            poly factor = MATELEM(r->GetNC()->C, i, j), rest = MATELEM(r->GetNC()->D, i, j);
            bool is_weyl = !paired[i] && !paired[j] && (is_integer(rest, 1, r) || is_integer(rest, -1, r));
            if (!is_integer(factor, 1, r) || (rest && !is_weyl)) {
                job_fail(&work, "unsupported: %s and %s commute as in no Weyl algebra", r->names[i - 1],
                         r->names[j - 1]);
            } else if (rest) {
                found.numbers.push_back(i);
                derivations.push_back(j);
                paired[i] = paired[j] = true;
                if (!is_integer(rest, 1, r)) found.negated.push_back(j);
            }
        }
    }
    found.pairs = derivations.size();
    found.numbers.insert(found.numbers.end(), derivations.begin(), derivations.end());
    for (int v = 1; v <= rVar(r); v++) {
        if (!paired[v]) found.numbers.push_back(v);
    }
    for (size_t v = 1; v <= found.numbers.size(); v++) {
        bool is_derivation = v > found.pairs && v <= 2 * found.pairs;
        found.names.push_back(is_derivation ? "dvar" + std::to_string(v - found.pairs) : "var" + std::to_string(v));
    }
    return found;
}

std::string order_of(job &work, ring r, const Variables &variables) {
    std::vector<Row> rows;
    for (int block = 0; r->order[block] != ringorder_no; block++) append_block(work, r, block, rows);
    const bool is_square = rows.size() == variables.numbers.size();
    std::string text;
    for (const Row &row : rows) {
        text += text.empty() ? (is_square ? "M(" : "a(") : (is_square ? "," : "),a(");
        for (int v : variables.numbers) text += std::to_string(row[v - 1]) + ",";
        text.pop_back();
    }
    return text + (is_square ? ")" : "),lp");
}
