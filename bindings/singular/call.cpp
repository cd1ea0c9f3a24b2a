#include "call.h"

#include <signal.h>

#include "session.h"

Session session;

namespace {

volatile sig_atomic_t was_interrupted;

// Singular's handler of Ctrl-C may longjmp, which must not cross the library. This one cancels instead.
class Interruptible {
  public:
    Interruptible() {
        struct sigaction cancelling{};
        cancelling.sa_handler = [](int) {
            was_interrupted = true;
            esc_context_cancel(session.context);
        };
        cancelling.sa_flags = SA_RESTART;
        was_interrupted = false;
        (void)esc_context_resume(session.context, nullptr); // It refuses only NULL.
        sigaction(SIGINT, &cancelling, &previous);
    }
    ~Interruptible() { sigaction(SIGINT, &previous, nullptr); }

  private:
    struct sigaction previous;
};

} // namespace

const char *bound_in(ring r) {
    if (TEST_OPT_DEGBOUND) return "degBound";
    if (TEST_OPT_MULTBOUND) return "multBound";
    if (TEST_OPT_STAIRCASEBOUND) return "option(staircaseBound)";
    if (TEST_OPT_FINDET) return "option(finiteDeterminacyTest)";
    return r->ppNoether ? "noether" : nullptr;
}

Call::Call(std::vector<leftv> given) : arguments(work, std::move(given)) { work.context = session.context; }

bool Call::open(unsigned copes) {
    variables = variables_of(work, r);
    if (work.failed) return false;
    if (r->qideal && (!(copes & QUOTIENTS) || variables.pairs > 0)) job_fail(&work, "unsupported: this quotient ring");
    if (!variables.negated.empty() && !(copes & NEGATED)) {
        job_fail(&work, "unsupported: a derivation before its variable");
    }
    if (variables.is_homogenized && !(copes & HOMOGENIZED)) job_fail(&work, "unsupported: a homogenized Weyl algebra");
    if (bound_in(r) && !(copes & BOUNDS)) job_fail(&work, "unsupported: %s is set", bound_in(r));
    order = order_of(work, r, variables);
    if (work.failed) return false;
    asked.ring = job_ring(&work, rVar(r), variables.pairs, rChar(r), order.text.c_str());
    if (work.failed) {
        const std::string cause = strchr(work.message, ':') + 2;
        work.failed = false;
        job_fail(&work, "unsupported: this ring: %s", cause.c_str());
    }
    converter.emplace(work, r, variables);
    return !work.failed;
}

esc_ideal *Call::with_relations(ideal generators) { return converter->read(asked.ring, generators, r->qideal); }

esc_ideal *Call::read(ideal generators) { return converter->read(asked.ring, generators, nullptr); }

void Call::append_integers(const std::vector<long> &more) { integers.insert(integers.end(), more.begin(), more.end()); }

void Call::append_variables(const std::vector<int> &numbers) {
    for (int v : numbers) integers.push_back(variables.index_of(v));
}

void Call::take_algorithm() {
    if (arguments.remain() && arguments.type() == STRING_CMD) algorithm = arguments.string();
    is_ours_alone |= algorithm != "auto";
}

value Call::run(const char *operation) {
    arguments.finish();
    if (work.failed) return value{};
    asked.operation = operation;
    asked.point = point.c_str();
    asked.algorithm = algorithm.c_str();
    asked.integers = integers.data();
    asked.integer_count = integers.size();
    if (TEST_OPT_PROT) Print("[escalier: %s]\n", operation);
    const Interruptible guard;
    const value found = job_run(&work, &asked);
    // A script of many short calls must stop too.
    if (was_interrupted) job_fail(&work, "cancelled: Ctrl-C was pressed");
    return work.failed ? value{} : found;
}

bool Call::run(const char *operation, leftv result) {
    const value found = run(operation);
    if (!work.failed) converter->write(found, result);
    return !work.failed;
}

std::string Call::message() const {
    const auto theirs = [](const void *host, const char *word) -> const char * {
        const Call &call = *static_cast<const Call *>(host);
        const int number = call.variables.number_of(word);
        return number ? call.r->names[number - 1] : nullptr;
    };
    job renamed = work;
    job_rename(&renamed, theirs, this);
    return renamed.message;
}

BOOLEAN Call::conclude(leftv result) {
    if (work.failed) {
        result->CleanUp();
        Werror("escalier: %s", message().c_str());
        return TRUE;
    }
    session.is_certified = !work.uncertified;
    session.doubts += work.uncertified;
    session.server = "escalier";
    session.reason.clear();
    return FALSE;
}
