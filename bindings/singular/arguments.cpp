#include "arguments.h"

#include <Singular/ipconv.h>
#include <polys/sbuckets.h>

#include <algorithm>

void Object::copy(leftv other) {
    // Singular cannot copy the bucket in which it holds a sum.
    if (other->Typ() == BUCKET_CMD) {
        rtyp = POLY_CMD;
        data = p_Copy(sBucketPeek(static_cast<sBucket_pt>(other->Data())), currRing);
        return;
    }
    const leftv rest = other->next;
    other->next = nullptr;
    Copy(other);
    other->next = rest;
}

void Object::move_to(leftv result) {
    *result = *this;
    Init();
}

long Generators::rank() const {
    return items && is_module ? std::max({1L, items->rank, id_RankFreeModule(items, currRing)}) : 1;
}

void retype(leftv object, int type) {
    const ideal items = items_in(object);
    for (int g = 0; g < IDELEMS(items); g++) p_SetCompP(items->m[g], type == MODUL_CMD, currRing);
    object->rtyp = type;
}

std::vector<leftv> items_of(lists list) {
    std::vector<leftv> found;
    for (int i = 0; i <= list->nr; i++) found.push_back(&list->m[i]);
    return found;
}

std::vector<leftv> items_of(leftv chain) {
    std::vector<leftv> found;
    for (; chain; chain = chain->next) {
        if (chain->rtyp != NONE) found.push_back(chain);
    }
    return found;
}

void Arguments::refuse(const char *expected) {
    if (next == all.size()) {
        return job_fail(&work, "invalid_argument: argument %zu, %s, is missing", next + 1, expected);
    }
    job_fail(&work, "invalid_argument: argument %zu must be %s, not of type %s", next + 1, expected,
             Tok2Cmdname(type()));
}

bool Arguments::converts_to(int wanted) const {
    return remain() && (type() == wanted || iiTestConvert(type(), wanted) > 0);
}

leftv Arguments::take(int wanted) {
    if (!converts_to(wanted)) {
        refuse((std::string("of type ") + Tok2Cmdname(wanted)).c_str());
        return nullptr;
    }
    if (type() == wanted) return all[next++];
    Object &source = converted.emplace_back();
    source.copy(all[next++]);
    const int given = source.Typ();
    if (given == wanted) return &source;
    Object &target = converted.emplace_back();
    if (iiConvert(given, wanted, iiTestConvert(given, wanted), &source, &target)) {
        job_fail(&work, "invalid_argument: argument %zu has no value of type %s", next, Tok2Cmdname(wanted));
    }
    return work.failed ? nullptr : &target;
}

Generators Arguments::generators() {
    const bool is_module = !converts_to(IDEAL_CMD) || type() == MATRIX_CMD;
    if (is_module && !converts_to(MODUL_CMD)) refuse("an ideal or a module");
    const leftv found = take(is_module ? MODUL_CMD : IDEAL_CMD);
    return {found ? static_cast<ideal>(found->Data()) : nullptr, is_module};
}

ideal Arguments::entries() {
    if (!remain() || type() != MATRIX_CMD) {
        if (remain() && type() != MODUL_CMD && !converts_to(IDEAL_CMD)) refuse("an ideal");
        const Generators found = generators();
        if (found.rank() > 1) job_fail(&work, "unsupported: a module in place of an ideal");
        return found.items;
    }
    Object source;
    source.copy(all[next++]);
    Object &target = converted.emplace_back();
    iiExprArith1(&target, &source, IDEAL_CMD);
    return static_cast<ideal>(target.Data());
}

ideal Arguments::polynomial() {
    if (!converts_to(POLY_CMD)) refuse("a polynomial");
    return generators().items;
}

long Arguments::integer() {
    const leftv found = take(INT_CMD);
    return found ? reinterpret_cast<long>(found->Data()) : 0;
}

std::string Arguments::string() {
    if (type() != STRING_CMD) refuse("a string");
    const leftv found = take(STRING_CMD);
    return found ? static_cast<const char *>(found->Data()) : "";
}

std::vector<long> Arguments::integers() {
    const leftv found = take(INTVEC_CMD);
    if (!found) return {};
    auto *given = static_cast<intvec *>(found->Data());
    return {given->ivGetVec(), given->ivGetVec() + given->length()};
}

std::vector<int> Arguments::variables() {
    std::vector<int> found;
    if (type() == INTVEC_CMD) {
        for (long v : integers()) {
            if (v < 1 || v > rVar(currRing)) job_fail(&work, "invalid_argument: there is no variable %ld", v);
            found.push_back(v);
        }
        return found;
    }
    if (!converts_to(IDEAL_CMD)) refuse("a product of variables");
    const ideal products = generators().items;
    for (int g = 0; products && g < IDELEMS(products); g++) {
        const poly product = products->m[g];
        if (!product || pNext(product)) {
            job_fail(&work, "invalid_argument: argument %zu is no product of variables", next);
        }
        for (int v = 1; product && v <= rVar(currRing); v++) {
            if (p_GetExp(product, v, currRing)) found.push_back(v);
        }
    }
    return found;
}

int Arguments::variable() {
    const ideal given = polynomial();
    const int found = given ? p_Var(given->m[0], currRing) : 0;
    if (!found || pNext(given->m[0])) job_fail(&work, "invalid_argument: argument %zu must be a variable", next);
    return found;
}

std::string Arguments::coordinates() {
    const int given = type();
    if (given != LIST_CMD && given != INTVEC_CMD && given != MATRIX_CMD && !converts_to(IDEAL_CMD)) refuse("a point");
    if (!remain()) return "";
    Object own;
    own.copy(all[next++]);
    char *text = own.String();
    const std::string found = text;
    omFree(text);
    return found;
}

void Arguments::finish() {
    if (remain()) job_fail(&work, "unsupported: argument %zu, of type %s", next + 1, Tok2Cmdname(type()));
}
