#include "rings.h"

#include <algorithm>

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
    // A degree, and then all variables but one, which the degree determines.
    auto graded = [&](const int *of, long sign, bool from_last, long tie) {
        degree(of, sign);
        if (of && sign > 0 && *std::min_element(of, of + size) <= 0) {
            degree(nullptr, 1);
        } else if (of && of[from_last ? 0 : size - 1] == 0) {
            job_fail(&work, "unsupported: this local order with a weight of 0");
        }
        single(size - 1, from_last, tie);
    };
    switch (r->order[block]) {
    case ringorder_lp: return single(size, false, 1);
    case ringorder_ls: return single(size, false, -1);
    case ringorder_rp: return single(size, true, 1);
    case ringorder_rs: return single(size, true, -1);
    case ringorder_dp: return graded(nullptr, 1, true, -1);
    case ringorder_ds: return graded(nullptr, -1, true, -1);
    case ringorder_wp: return graded(weights, 1, true, -1);
    case ringorder_ws: return graded(weights, -1, true, -1);
    case ringorder_Dp: return graded(nullptr, 1, false, 1);
    case ringorder_Ds: return graded(nullptr, -1, false, 1);
    case ringorder_Wp: return graded(weights, 1, false, 1);
    case ringorder_Ws: return graded(weights, -1, false, 1);
    case ringorder_am:
        // The weights of the components follow those of the variables and their own count.
        if (weights[size] > 0) job_fail(&work, "unsupported: an order with weights for the components");
        return degree(weights, 1);
    case ringorder_a:
    case ringorder_aa: return degree(weights, 1);
    case ringorder_M:
        for (int row = 0; row < size; row++) degree(weights + row * size, 1);
        return;
    default: job_fail(&work, "unsupported: the order %s", rSimpleOrdStr(r->order[block]));
    }
}

bool is_global(const std::vector<Row> &rows, ring r) {
    for (int v = 0; v < rVar(r); v++) {
        auto deciding = std::find_if(rows.begin(), rows.end(), [v](const Row &row) { return row[v] != 0; });
        if (deciding == rows.end() || (*deciding)[v] < 0) return false;
    }
    return true;
}

// For the terms 1, -1, h^2 and -h^2: 0 or the number of h. For any other polynomial: -1.
int homogenizer_in(poly rest, ring r) {
    if (pNext(rest) || !(n_IsOne(pGetCoeff(rest), r->cf) || n_IsMOne(pGetCoeff(rest), r->cf))) return -1;
    if (p_IsConstant(rest, r)) return 0;
    const int h = p_IsPurePower(rest, r);
    return h && p_GetExp(rest, h, r) == 2 ? h : -1;
}

} // namespace

bool Variables::negates(poly term, ring r) const {
    long degree = 0;
    for (int v : negated) degree += p_GetExp(term, v, r);
    return degree % 2;
}

size_t Variables::index_of(int number) const {
    return std::find(numbers.begin(), numbers.end(), number) - numbers.begin();
}

int Variables::number_of(const char *name) const {
    const size_t place = std::find(names.begin(), names.end(), name) - names.begin();
    return place < numbers.size() ? numbers[place] : 0;
}

Variables variables_of(job &work, ring r) {
    Variables found;
    if (!r) {
        job_fail(&work, "invalid_argument: no ring is active");
        return found;
    }
    if (!rField_is_Q(r) && !rField_is_Zp(r)) {
        job_fail(&work, "unsupported: the coefficients must be Q or a prime field, not %s", nCoeffName(r->cf));
    }
    if (rIsLPRing(r)) job_fail(&work, "unsupported: a free algebra");
    std::vector<int> derivations;
    std::vector<bool> paired(rVar(r) + 1);
    int h = 0;
    for (int i = 1; rIsPluralRing(r) && i <= rVar(r) && !work.failed; i++) {
        for (int j = i + 1; j <= rVar(r); j++) {
            poly factor = MATELEM(r->GetNC()->C, i, j), rest = MATELEM(r->GetNC()->D, i, j);
            if (rest && derivations.empty()) h = homogenizer_in(rest, r);
            const bool is_weyl = rest && !paired[i] && !paired[j] && h >= 0 && homogenizer_in(rest, r) == h;
            if (!factor || !p_IsOne(factor, r) || (rest && (!is_weyl || h == i || h == j))) {
                job_fail(&work, "unsupported: %s and %s commute as in no Weyl algebra", r->names[i - 1],
                         r->names[j - 1]);
            } else if (rest) {
                found.numbers.push_back(i);
                derivations.push_back(j);
                paired[i] = paired[j] = true;
                if (!n_IsOne(pGetCoeff(rest), r->cf)) found.negated.push_back(j);
            }
        }
    }
    found.pairs = derivations.size();
    found.numbers.insert(found.numbers.end(), derivations.begin(), derivations.end());
    for (int v = 1; v <= rVar(r); v++) {
        if (!paired[v] && v != h) found.numbers.push_back(v);
    }
    found.is_homogenized = h > 0;
    if (found.is_homogenized) found.numbers.push_back(h);
    for (size_t v = 1; v <= found.numbers.size(); v++) {
        bool is_derivation = v > found.pairs && v <= 2 * found.pairs;
        found.names.push_back(is_derivation ? "dvar" + std::to_string(v - found.pairs) : "var" + std::to_string(v));
    }
    return found;
}

Order order_of(job &work, ring r, const Variables &variables) {
    Order found;
    if (work.failed) return found;
    std::vector<Row> rows;
    for (int block = 0; r->order[block] != ringorder_no; block++) {
        if (r->order[block] != ringorder_c && r->order[block] != ringorder_C) {
            append_block(work, r, block, rows);
        } else if (found.position == SIZE_MAX) {
            found.position = rows.size();
            found.ascends = r->order[block] == ringorder_C;
        }
    }
    if (found.position == rows.size()) found.position = SIZE_MAX;
    if (rHasGlobalOrdering(r) && !is_global(rows, r)) {
        job_fail(&work, "unsupported: an order that Singular takes for global, though a variable is less than 1");
    }
    const bool is_square = rows.size() == variables.numbers.size();
    for (const Row &row : rows) {
        found.text += found.text.empty() ? (is_square ? "M(" : "a(") : (is_square ? "," : "),a(");
        for (int v : variables.numbers) found.text += std::to_string(row[v - 1]) + ",";
        found.text.pop_back();
    }
    found.text += is_square ? ")" : "),lp";
    return found;
}
