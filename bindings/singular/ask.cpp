// The procedures that Singular has no counterpart of. The library files describe their arguments by signatures.
#include <sstream>

#include "procedures.h"

namespace {

// The optional point and algorithm, which are told apart by their types.
void read_options(Call &call, bool takes_point, bool takes_algorithm) {
    while (call.arguments.remain()) {
        if (call.arguments.type() == STRING_CMD) {
            if (!std::exchange(takes_algorithm, false)) return;
            call.take_algorithm();
        } else {
            if (!takes_point) return;
            const std::string more = call.arguments.coordinates();
            call.point += (call.point.empty() || more.empty() ? "" : ",") + more;
            call.is_ours_alone = true;
        }
    }
}

// Our names for the variables of another ring. A star stands for those of the base ring, in Singular's order.
Variables variables_named(const Call &call, ring target, const char *names) {
    Variables found;
    std::istringstream list(names);
    for (std::string name; std::getline(list, name, ',');) {
        if (name != "*") found.names.push_back(name);
        for (int v = 1; name == "*" && v <= rVar(call.r); v++) {
            found.names.push_back(call.variables.names[call.variables.index_of(v)]);
        }
    }
    found.names.resize(std::min<size_t>(found.names.size(), rVar(target)));
    for (size_t v = 1; v <= found.names.size(); v++) found.numbers.push_back(v);
    return found;
}

// Leaves the value in the ring `target`, as the only item of the list escResult.
void deposit(Call &call, const value &found, ring target, const char *names) {
    if (call.work.failed) return;
    if (target->cf != call.r->cf) return job_fail(&call.work, "invalid_argument: the rings differ in their fields");
    sleftv result{};
    Converter(call.work, target, variables_named(call, target, names)).write(found, assign_list(&result, 1));
    idhdl handle = nullptr;
    if (!call.work.failed) handle = enterid("escResult", 0, LIST_CMD, &target->idroot, FALSE, FALSE);
    if (handle) {
        IDLIST(handle) = static_cast<lists>(result.data);
    } else {
        result.CleanUp(target);
    }
}

// Runs the operation. If `target` is not null, it is a ring for the result, followed by the names of its variables.
BOOLEAN answer(Call &call, const char *operation, leftv target, leftv result) {
    if (target) {
        deposit(call, call.run(operation), static_cast<ring>(target->Data()),
                static_cast<const char *>(target->next->Data()));
        result->rtyp = NONE;
    } else {
        call.run(operation, result);
    }
    return call.conclude(result);
}

} // namespace

// ideal, poly:             the first ideal of the request
// other, element:          its second, an ideal or a polynomial
// variable, int, int=N:    its number; N is the default
// variables, intvec:       more of its integers
// point, algorithm:        optional, at the end, in any order
void read_arguments(Call &call, const std::string &signature) {
    Arguments &given = call.arguments;
    ideal first = nullptr, second = nullptr;
    bool takes_point = false, takes_algorithm = false;
    int variable = 0;
    std::vector<int> variables;
    if (!call.r) job_fail(&call.work, "invalid_argument: no ring is active");
    std::istringstream words(signature);
    for (std::string word; words >> word && !call.work.failed;) {
        if (word == "ideal" || word == "poly") {
            first = word == "ideal" ? given.entries() : given.polynomial();
        } else if (word == "other" || word == "element") {
            second = word == "other" ? given.entries() : given.polynomial();
        } else if (word == "variable") {
            variable = given.variable();
        } else if (word == "variables") {
            variables = given.variables();
        } else if (word == "intvec") {
            call.append_integers(given.integers());
        } else if (word == "int" || word.rfind("int=", 0) == 0) {
            call.asked.number = word == "int" || given.remain() ? given.integer() : atol(word.c_str() + 4);
        } else if (word == "point" || word == "algorithm") {
            (word == "point" ? takes_point : takes_algorithm) = true;
        } else {
            job_fail(&call.work, "internal: a signature has the word %s", word.c_str());
        }
    }
    read_options(call, takes_point, takes_algorithm);
    if (!call.open(BOUNDS)) return;
    if (variable) call.asked.number = call.variables.index_of(variable);
    call.append_variables(variables);
    call.asked.first = call.read(first);
    call.asked.second = call.read(second);
}

BOOLEAN ask(leftv result, leftv given) {
    const short count = given && given->listLength() == 5 ? 5 : 3;
    const short types[] = {count, STRING_CMD, STRING_CMD, LIST_CMD, RING_CMD, STRING_CMD};
    if (!iiCheckTypes(given, types, 1)) return TRUE;
    const leftv signature = given->next, list = signature->next;
    Call call(items_of(static_cast<lists>(list->Data())));
    read_arguments(call, static_cast<const char *>(signature->Data()));
    return answer(call, static_cast<const char *>(given->Data()), list->next, result);
}

BOOLEAN ask_positionally(leftv result, leftv given) {
    const short count = given && given->listLength() == 8 ? 8 : 6;
    const short types[] = {count,      STRING_CMD, IDEAL_CMD, IDEAL_CMD, STRING_CMD,
                           STRING_CMD, INT_CMD,    RING_CMD,  STRING_CMD};
    if (!iiCheckTypes(given, types, 1)) return TRUE;
    const std::vector<leftv> all = items_of(given);
    Call call({all.begin(), all.begin() + 6});
    const std::string operation = call.arguments.string();
    const ideal first = call.arguments.entries(), second = call.arguments.entries();
    call.point = call.arguments.string();
    call.take_algorithm();
    call.asked.number = call.arguments.integer();
    const bool is_basis = operation == "groebner";
    if (!call.open(is_basis || operation == "reduce" ? QUOTIENTS | NEGATED : BOUNDS)) return call.conclude(result);
    if (operation == "slopes") call.asked.number = call.variables.index_of(call.asked.number);
    call.asked.first = call.with_relations(first);
    call.asked.second = call.read(second);
    if (!is_basis || count == 8) return answer(call, operation.c_str(), all[5]->next, result);
    if (call.run("groebner", result)) finish_basis(call, result);
    return call.conclude(result);
}
