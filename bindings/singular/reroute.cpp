#include "reroute.h"

#include "host.h"

// Singular exports these, but declares them in no installed header.
int iiArithRemoveCmd(const char *name);
int iiArithAddCmd(const char *name, short alias, short token, short kind, short position);

namespace {

// A procedure of a library is replaced by exchanging the text of its body, so that every package that shares it
// follows, and its help and its example stay.
struct Route {
    const char *library, *name;
    Handler *handler;
    procinfov replaced = nullptr;
    procinfo original{};
};

Route routes[] = {
    {"standard.lib", "groebner", serve_groebner},
    {"standard.lib", "stdfglm", serve_groebner},
    {"standard.lib", "stdhilb", serve_groebner},
    {"modstd.lib", "modStd", serve_modular_std},
    {"elim.lib", "sat", serve_sat},
    {"elim.lib", "sat_with_exp", serve_sat_with_exp},
    {"primdec.lib", "radical", serve_radical},
    {"primdec.lib", "primdecGTZ", serve_primdec},
    {"primdec.lib", "primdecSY", serve_primdec},
    {"primdec.lib", "minAssGTZ", serve_minimal_primes},
    {"primdec.lib", "minAssChar", serve_minimal_primes},
    {"bfun.lib", "bfct", serve_global_bfct},
    {"bfun.lib", "bfctAnn", serve_global_bfct},
};

bool is_diverted;

void restore(Route &route) {
    if (!route.replaced) return;
    omFree(route.replaced->data.s.body);
    route.replaced->data.s.body = route.original.data.s.body;
    piKill(std::exchange(route.replaced, nullptr));
}

void define(package home, const char *name, BOOLEAN (*function)(leftv, leftv)) {
    const idhdl handle = enterid(name, 0, PROC_CMD, &home->idroot, TRUE, FALSE);
    if (!handle) return;
    IDPROC(handle)->libname = omStrDup("escalier.so");
    IDPROC(handle)->procname = omStrDup(name);
    IDPROC(handle)->language = LANG_C;
    IDPROC(handle)->ref = 1;
    IDPROC(handle)->is_static = home != basePack;
    IDPROC(handle)->data.o.function = function;
}

BOOLEAN after_loading(leftv result, leftv);

// Replaces those that have been loaded, or loaded anew, since the last time.
void replace_procedures() {
    for (Route &route : routes) {
        const package home = loaded_package(route.library);
        const idhdl handle = home ? home->idroot->get(route.name, 0) : nullptr;
        if (!handle || IDTYP(handle) != PROC_CMD || IDPROC(handle)->language != LANG_SINGULAR) continue;
        // When a script loads a library anew, Singular calls the mod_init of its package, which most do not define.
        if (!home->idroot->get("mod_init", 0)) define(home, "mod_init", after_loading);
        if (IDPROC(handle) == route.replaced) continue;
        restore(route);
        route.replaced = piCopy(IDPROC(handle));
        route.original = *route.replaced;
        const std::string body =
            std::string("parameter list #;return(Escalier::escDiverted(\"") + route.name + "\", #));\n;return();\n\n";
        route.replaced->data.s.body = omStrDup(body.c_str());
    }
}

BOOLEAN after_loading(leftv result, leftv) {
    if (is_diverted) replace_procedures();
    result->rtyp = NONE;
    return FALSE;
}

// Singular does not tell when it loads a library for the first time, but that puts a new name at the head of Top.
void catch_up() {
    static idhdl newest;
    if (is_diverted && std::exchange(newest, basePack->idroot) != basePack->idroot) replace_procedures();
}

template <Handler *HANDLER, int TOKEN> BOOLEAN diverted_command(leftv result, leftv given) {
    const std::vector<leftv> arguments = items_of(given);
    for (leftv argument : arguments) {
        if (argument->Typ() == UNKNOWN) {
            if (!errorreported) Werror("`%s` is not defined", argument->Fullname());
            return TRUE;
        }
    }
    catch_up();
    const BOOLEAN failed = serve(HANDLER, {TOKEN}, arguments, result);
    if (given) given->CleanUp();
    return failed;
}

// A command of the kernel gives its name up to a procedure. It keeps one that ends in a blank, for its messages.
struct Command {
    const char *name;
    int token;
    BOOLEAN (*procedure)(leftv, leftv);
};

const Command COMMANDS[] = {
    {"std", STD_CMD, diverted_command<serve_std, STD_CMD>},
    {"slimgb", SLIM_GB_CMD, diverted_command<serve_groebner, SLIM_GB_CMD>},
    {"eliminate", ELIMINATION_CMD, diverted_command<serve_eliminate, ELIMINATION_CMD>},
    {"intersect", INTERSECT_CMD, diverted_command<serve_intersect, INTERSECT_CMD>},
    {"quotient", QUOTIENT_CMD, diverted_command<serve_quotient, QUOTIENT_CMD>},
};

void rename(int token, const std::string &from, const std::string &to) {
    const int kind = iiTokType(token);
    iiArithRemoveCmd(from.c_str());
    iiArithAddCmd(to.c_str(), 0, token, kind, -1);
}

void start() {
    replace_procedures();
    if (std::exchange(is_diverted, true)) return;
    for (const Command &command : COMMANDS) {
        rename(command.token, command.name, command.name + std::string(" "));
        define(basePack, command.name, command.procedure);
    }
}

void stop() {
    if (!std::exchange(is_diverted, false)) return;
    for (Route &route : routes) restore(route);
    for (const Command &command : COMMANDS) {
        if (const idhdl handle = basePack->idroot->get(command.name, 0)) killhdl2(handle, &basePack->idroot, currRing);
        rename(command.token, command.name + std::string(" "), command.name);
    }
}

} // namespace

BOOLEAN divert(leftv result, leftv given) {
    const short types[] = {1, INT_CMD};
    if (!iiCheckTypes(given, types, 1)) return TRUE;
    result->rtyp = NONE;
    given->Data() ? start() : stop();
    return FALSE;
}

BOOLEAN diverted(leftv result, leftv given) {
    const short types[] = {2, STRING_CMD, LIST_CMD};
    if (!iiCheckTypes(given, types, 1)) return TRUE;
    for (const Route &route : routes) {
        if (strcmp(route.name, static_cast<const char *>(given->Data()))) continue;
        const std::vector<leftv> arguments = items_of(static_cast<lists>(given->next->Data()));
        catch_up();
        return serve(route.handler, {0, route.library, route.name}, arguments, result);
    }
    WerrorS("escalier: invalid_argument: no such procedure is replaced");
    return TRUE;
}

procinfov original_of(procinfov procedure) {
    for (Route &route : routes) {
        if (route.replaced == procedure) return &route.original;
    }
    return procedure;
}
