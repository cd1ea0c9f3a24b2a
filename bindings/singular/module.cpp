// The dynamic module behind escalier.lib: the procedures that it adds to Singular.
#include "host.h"
#include "reroute.h"
#include "session.h"

namespace {

struct Procedure {
    const char *name;
    Handler *handler;
    Counterpart counterpart;
};

constexpr const char *OWN_LIBRARY = "escalier_ideals.lib";

const Procedure PROCEDURES[] = {
    {"std", serve_std, {STD_CMD}},
    {"reduce", serve_reduce, {REDUCE_CMD, nullptr, nullptr, 1}},
    {"contains", serve_contains, {0, OWN_LIBRARY, "hostContains", 0}},
    {"equal", serve_equal, {0, OWN_LIBRARY, "hostEqual"}},
    {"eliminate", serve_eliminate, {ELIMINATION_CMD}},
    {"intersect", serve_intersect, {INTERSECT_CMD}},
    {"quotient", serve_quotient, {QUOTIENT_CMD}},
    {"sat", serve_sat, {0, "elim.lib", "sat"}},
    {"sat_with_exp", serve_sat_with_exp, {0, "elim.lib", HAS_SAT_WITH_EXP ? "sat_with_exp" : "sat"}},
    {"radical", serve_radical, {0, "primdec.lib", "radical"}},
    {"minAssGTZ", serve_minimal_primes, {0, "primdec.lib", "minAssGTZ"}},
    {"primdecGTZ", serve_primdec, {0, "primdec.lib", "primdecGTZ"}},
    {"lead", serve_lead, {LEAD_CMD, nullptr, nullptr, 0}},
    {"dim", serve_dim, {DIM_CMD, nullptr, nullptr, 0}},
    {"mult", serve_mult, {MULTIPLICITY_CMD, nullptr, nullptr, 0}},
    {"vdim", serve_vdim, {VDIM_CMD, nullptr, nullptr, 0}},
    {"kbase", serve_kbase, {KBASE_CMD, nullptr, nullptr, 0}},
    {"indepSet", serve_independent_sets, {INDEPSET_CMD, nullptr, nullptr, 0}},
    {"hilb", serve_hilb, {HILBERT_CMD, nullptr, nullptr, 0}},
    {"hilbPoly", serve_hilbert_polynomial, {0, "polylib.lib", "hilbPoly"}},
    {"hilbertFunction", serve_hilbert_function, {0, OWN_LIBRARY, "hostHilbertFunction", 0}},
    {"syz", serve_syz, {SYZYGY_CMD}},
    {"lift", serve_lift, {LIFT_CMD}},
    {"minbase", serve_minbase, {MINBASE_CMD}},
    {"mres", serve_mres, {MRES_CMD}},
    {"betti", serve_betti, {0, OWN_LIBRARY, "hostBetti"}},
    {"gcd", serve_gcd, {GCD_CMD}},
    {"resultant", serve_resultant, {RESULTANT_CMD}},
    {"factorize", serve_factorize, {FAC_CMD}},
    {"sqrfree", serve_sqrfree, {SQR_FREE_CMD}},
    {"milnor", serve_milnor, {0, "sing.lib", "milnor"}},
    {"tjurina", serve_tjurina, {0, "sing.lib", "tjurina"}},
    {"bfct", serve_bfct, {0, "bfun.lib", "bfct"}},
    {"genus", serve_genus, {0, "normal.lib", "genus"}},
};

// escServe(name, arguments)
BOOLEAN serve_named(leftv result, leftv given) {
    const short types[] = {2, STRING_CMD, LIST_CMD};
    if (!iiCheckTypes(given, types, 1)) return TRUE;
    const char *name = static_cast<const char *>(given->Data());
    for (const Procedure &known : PROCEDURES) {
        if (strcmp(known.name, name)) continue;
        return serve(known.handler, known.counterpart, items_of(static_cast<lists>(given->next->Data())), result);
    }
    Werror("escalier: invalid_argument: there is no procedure %s", name);
    return TRUE;
}

// escConfigure(setting, number)
BOOLEAN configure(leftv result, leftv given) {
    Call call(items_of(given));
    const std::string setting = call.arguments.string();
    const long number = call.arguments.integer();
    call.arguments.finish();
    const char *const SETTINGS = " threads timeout memory seed certify fallback ";
    if (!strstr(SETTINGS, (" " + setting + " ").c_str())) {
        job_fail(&call.work, "invalid_argument: the settings are threads, timeout, memory, seed, certify and fallback");
    }
    if (setting != "fallback") job_configure(&call.work, session.context, setting.c_str(), number);
    if (call.work.failed) return call.conclude(result);
    if (setting == "fallback") session.falls_back = number != 0;
    if (setting == "certify") session.certifies = number != 0;
    result->rtyp = NONE;
    return FALSE;
}

// escStanding()
BOOLEAN standing(leftv result, leftv) {
    assign(result, session.is_certified);
    return FALSE;
}

// escServer(): who served the last call, and why the library did not.
BOOLEAN server(leftv result, leftv) {
    const leftv pair = assign_list(result, 2);
    assign(&pair[0], STRING_CMD, omStrDup(session.server.c_str()));
    assign(&pair[1], STRING_CMD, omStrDup(session.reason.c_str()));
    return FALSE;
}

// escKeep(name, object) defines the name in the base ring, even for an object that does not depend on a ring.
BOOLEAN keep(leftv result, leftv given) {
    const short types[] = {2, STRING_CMD, ANY_TYPE};
    if (!iiCheckTypes(given, types, 1) || !currRing) return TRUE;
    const int type = given->next->Typ();
    const char *name = static_cast<const char *>(given->Data());
    const idhdl handle = enterid(name, 0, type, &currRing->idroot, FALSE, FALSE);
    if (handle) IDDATA(handle) = static_cast<char *>(given->next->CopyD(type));
    result->rtyp = NONE;
    return !handle;
}

// escAdopt(library, ...) loads the parts of escalier.lib, and makes their procedures known in its package too.
BOOLEAN adopt(leftv result, leftv given) {
    const package own = loaded_package("escalier.lib");
    for (leftv library : items_of(given)) {
        if (!own || library->Typ() != STRING_CMD) return TRUE;
        const package part = library_package(static_cast<const char *>(library->Data()));
        if (!part) return TRUE;
        share_procedures(part, own);
    }
    // Singular refuses to load a library a second time while its package counts as binary.
    if (own) own->language = LANG_SINGULAR;
    result->rtyp = NONE;
    return FALSE;
}

} // namespace

extern "C" __attribute__((visibility("default"))) int mod_init(SModulFunctions *functions) {
    if (!session.context && esc_context_new(&session.context, nullptr) != ESC_OK) {
        WerrorS("escalier: cannot make a context");
    }
    const std::pair<const char *, BOOLEAN (*)(leftv, leftv)> procedures[] = {
        {"escServe", serve_named},   {"escAsk", ask},           {"escCall", ask_positionally},
        {"escConfigure", configure}, {"escStanding", standing}, {"escServer", server},
        {"escDivert", divert},       {"escDiverted", diverted}, {"escAdopt", adopt},
        {"escKeep", keep},
    };
    for (auto [name, procedure] : procedures) functions->iiAddCproc("escalier.so", name, FALSE, procedure);
    return MAX_TOK;
}
