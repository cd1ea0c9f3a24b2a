#include "host.h"

#include <set>

#include "reroute.h"
#include "session.h"

namespace {

// Whether Singular might do better. A cancelled call and one that met a limit stay failed.
bool may_hand_over(const Call &call, const Counterpart &counterpart) {
    if (!session.falls_back || call.is_ours_alone || errorreported || (!call.r && !counterpart.command)) return false;
    const job *work = &call.work;
    return !job_failed_as(work, "cancelled") && !job_failed_as(work, "timeout") &&
           !job_failed_as(work, "limit_exceeded");
}

BOOLEAN run_command(int command, leftv chain, leftv result) {
    const int count = chain ? chain->listLength() : 0;
    if (iiTokType(command) == CMD_M || count == 0 || count > 3) return iiExprArithM(result, chain, command);
    Object parts[3];
    for (int i = 0; i < count; i++, chain = chain->next) parts[i].copy(chain);
    if (count == 1) return iiExprArith1(result, &parts[0], command);
    if (count == 2) return iiExprArith2(result, &parts[0], command, &parts[1]);
    return iiExprArith3(result, command, &parts[0], &parts[1], &parts[2]);
}

BOOLEAN run_procedure(const Counterpart &counterpart, leftv chain, leftv result) {
    const package home = library_package(counterpart.library);
    const idhdl handle = home ? home->idroot->get(counterpart.procedure, 0) : nullptr;
    if (!handle || IDTYP(handle) != PROC_CMD) {
        Werror("escalier: Singular's %s is not to be found in %s", counterpart.procedure, counterpart.library);
        return TRUE;
    }
    idrec original = *handle;
    original.data.pinf = original_of(IDPROC(handle));
    if (iiMake_proc(&original, home, chain)) return TRUE;
    *result = iiRETURNEXPR;
    iiRETURNEXPR.Init();
    return FALSE;
}

BOOLEAN run_counterpart(const Counterpart &counterpart, const std::vector<leftv> &arguments, leftv result) {
    Object chain;
    leftv last = nullptr;
    for (size_t i = 0; i < arguments.size(); i++) {
        Object next;
        if (int(i) != counterpart.basis || hasFlag(arguments[i], FLAG_STD)) {
            next.copy(arguments[i]);
        } else if (serve(serve_std, {STD_CMD}, {arguments[i]}, &next)) {
            return TRUE;
        }
        last = last ? last->next = static_cast<leftv>(omAlloc0Bin(sleftv_bin)) : &chain;
        next.move_to(last);
    }
    const leftv given = last ? &chain : nullptr;
    return counterpart.command ? run_command(counterpart.command, given, result)
                               : run_procedure(counterpart, given, result);
}

std::string package_name(const char *library) {
    char *converted = iiConvName(library);
    const std::string name = converted;
    omFree(converted);
    return name;
}

std::set<package> all_packages() {
    std::set<package> found;
    for (idhdl h = basePack->idroot; h; h = IDNEXT(h)) {
        if (IDTYP(h) == PACKAGE_CMD) found.insert(IDPACKAGE(h));
    }
    return found;
}

} // namespace

BOOLEAN serve(Handler *handler, const Counterpart &counterpart, const std::vector<leftv> &arguments, leftv result) {
    std::string reason;
    {
        Call call(arguments);
        handler(call, result);
        if (!call.work.failed || !may_hand_over(call, counterpart)) return call.conclude(result);
        result->CleanUp();
        reason = call.message();
        if (job_failed_as(&call.work, "internal")) Warn("escalier: %s; Singular takes over", reason.c_str());
    }
    // Singular's procedure may come back to the library, and then rests on each of those results.
    const unsigned long doubts = session.doubts;
    if (run_counterpart(counterpart, arguments, result)) return TRUE;
    session.is_certified = session.doubts == doubts && !(currRing && rField_is_numeric(currRing));
    session.server = "singular";
    session.reason = reason;
    return FALSE;
}

package loaded_package(const char *library) {
    const idhdl handle = basePack->idroot->get(package_name(library).c_str(), 0);
    return handle && IDTYP(handle) == PACKAGE_CMD ? IDPACKAGE(handle) : nullptr;
}

package library_package(const char *library) {
    if (const package known = loaded_package(library)) return known;
    const std::set<package> before = all_packages();
    const BITSET options = si_opt_2;
    si_opt_2 &= ~Sy_bit(V_LOAD_LIB);
    const BOOLEAN failed = iiLibCmd(library, FALSE, TRUE, FALSE);
    si_opt_2 = options;
    // Libraries find each other's procedures in Top.
    for (package added : all_packages()) {
        if (!before.count(added)) share_procedures(added, basePack);
    }
    return failed ? nullptr : loaded_package(library);
}

void share_procedures(package from, package to) {
    for (idhdl h = from->idroot; h; h = IDNEXT(h)) {
        if (IDTYP(h) != PROC_CMD || IDPROC(h)->is_static || to->idroot->get(IDID(h), 0)) continue;
        const idhdl shared = enterid(IDID(h), 0, PROC_CMD, &to->idroot, FALSE, FALSE);
        if (shared) IDPROC(shared) = piCopy(IDPROC(h));
    }
}
