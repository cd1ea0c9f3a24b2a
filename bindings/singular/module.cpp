// The dynamic module behind escalier.lib.
#include <signal.h>

#include <algorithm>
#include <sstream>

#include "objects.h"

namespace {

// The settings of this Singular process, and the standing of its last result.
esc_context *context;
bool last_is_certified;

// Singular's handler of Ctrl-C may longjmp, which must not cross the library. This one cancels instead.
class Interruptible {
  public:
    Interruptible() {
        struct sigaction cancelling{};
        cancelling.sa_handler = [](int) { esc_context_cancel(context); };
        cancelling.sa_flags = SA_RESTART;
        (void)esc_context_resume(context, nullptr); // It refuses only NULL.
        sigaction(SIGINT, &cancelling, &previous);
    }
    ~Interruptible() { sigaction(SIGINT, &previous, nullptr); }

  private:
    struct sigaction previous;
};

// Ends the job, and makes its failure an error of Singular.
BOOLEAN finish(job &work) {
    if (work.failed) Werror("escalier: %s", work.message);
    job_finish(&work);
    return work.failed;
}

template <class T> T take(leftv &argument) {
    void *data = argument->Data();
    argument = argument->next;
    return reinterpret_cast<T>(data);
}

// In a quotient ring, the elements that lead with a leading monomial of the relations are not needed.
void drop_relations(ideal basis, ring r) {
    for (int g = 0; g < IDELEMS(basis); g++) {
        for (int q = 0; q < IDELEMS(r->qideal) && basis->m[g]; q++) {
            if (r->qideal->m[q] && p_LmDivisibleBy(r->qideal->m[q], basis->m[g], r)) p_Delete(&basis->m[g], r);
        }
    }
    idSkipZeroes(basis);
}

// Leaves the result in the ring `target` as the list escResult. `names` holds our names for its variables.
void deposit(job &work, value &found, ring target, const char *names) {
    Variables variables;
    std::istringstream list(names);
    for (std::string name; std::getline(list, name, ',') && int(variables.names.size()) < rVar(target);) {
        variables.names.push_back(name);
        variables.numbers.push_back(variables.names.size());
    }
    if (target->cf != currRing->cf) return job_fail(&work, "invalid_argument: the rings have different coefficients");
    sleftv result{};
    Converter(work, target, variables).write(value{VALUE_LIST, 0, nullptr, nullptr, 1, &found}, &result);
    idhdl handle = work.failed ? nullptr : enterid(omStrDup("escResult"), 0, LIST_CMD, &target->idroot, FALSE, FALSE);
    if (handle) {
        IDLIST(handle) = static_cast<lists>(result.data);
    } else {
        result.CleanUp(target);
    }
}

// escCall(operation, first ideal, second ideal, point, algorithm, number [, ring of the result, its names])
BOOLEAN call(leftv result, leftv arguments) {
    const short count = arguments && arguments->listLength() == 8 ? 8 : 6;
    const short types[] = {count,      STRING_CMD, IDEAL_CMD, IDEAL_CMD, STRING_CMD,
                           STRING_CMD, INT_CMD,    RING_CMD,  STRING_CMD};
    if (!iiCheckTypes(arguments, types, 1)) return TRUE;
    const Interruptible guard;
    const ring r = currRing;
    job work{};
    work.context = context;
    request asked{};
    asked.operation = take<const char *>(arguments);
    const ideal first = take<ideal>(arguments), second = take<ideal>(arguments);
    asked.point = take<const char *>(arguments);
    asked.algorithm = take<const char *>(arguments);
    asked.number = take<long>(arguments);

    const Variables variables = variables_of(work, r);
    const bool is_basis = !strcmp(asked.operation, "groebner"),
               is_general = is_basis || !strcmp(asked.operation, "reduce");
    if (r->qideal && (!is_general || rIsPluralRing(r))) job_fail(&work, "unsupported: this quotient ring");
    if (!variables.negated.empty() && !is_general) job_fail(&work, "unsupported: a derivation before its variable");
    if (work.failed) return finish(work);
    if (!strcmp(asked.operation, "slopes")) {
        const auto &numbers = variables.numbers;
        asked.number = std::find(numbers.begin(), numbers.end(), asked.number) - numbers.begin();
    }
    Converter converter(work, r, variables);
    asked.ring = job_ring(&work, rVar(r), variables.pairs, rChar(r), order_of(work, r, variables).c_str());
    asked.first = converter.read(asked.ring, first, r->qideal);
    asked.second = converter.read(asked.ring, second, nullptr);
    value found = job_run(&work, &asked);
    if (work.failed) return finish(work);

    last_is_certified = !work.uncertified;
    result->rtyp = NONE;
    if (arguments) {
        const ring target = take<ring>(arguments);
        deposit(work, found, target, take<const char *>(arguments));
        return finish(work);
    }
    converter.write(found, result);
    if (work.failed) {
        result->CleanUp();
    } else if (is_basis) {
        if (r->qideal) drop_relations(static_cast<ideal>(result->data), r);
        setFlag(result, FLAG_STD);
    }
    return finish(work);
}

// escConfigure(setting, number)
BOOLEAN configure(leftv result, leftv arguments) {
    const short types[] = {2, STRING_CMD, INT_CMD};
    if (!iiCheckTypes(arguments, types, 1)) return TRUE;
    job work{};
    const char *setting = take<const char *>(arguments);
    job_configure(&work, context, setting, take<long>(arguments));
    result->rtyp = NONE;
    return finish(work);
}

// escStanding()
BOOLEAN standing(leftv result, leftv) {
    result->rtyp = INT_CMD;
    result->data = reinterpret_cast<void *>(long(last_is_certified));
    return FALSE;
}

} // namespace

extern "C" int mod_init(SModulFunctions *functions) {
    if (!context && esc_context_new(&context, nullptr) != ESC_OK) WerrorS("escalier: cannot make a context");
    functions->iiAddCproc("escalier.so", "escCall", FALSE, call);
    functions->iiAddCproc("escalier.so", "escConfigure", FALSE, configure);
    functions->iiAddCproc("escalier.so", "escStanding", FALSE, standing);
    return MAX_TOK;
}
