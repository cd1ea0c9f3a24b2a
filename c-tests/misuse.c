/* Every function, with NULL, bad indices, huge numbers, mixed rings, odd inputs and a cancelled context. */
#include "calls.h"

static int faults;

static void expect(bool holds, const struct call *call, size_t parameter, const char *fault) {
    if (!holds)
        faults += fprintf(stderr, "%s, `%s`: %s\n", call->function->name, call->function->parameters[parameter].name, fault);
}

static void test_null(const struct call *valid, size_t i) {
    const struct parameter *p = &valid->function->parameters[i];
    if (p->role == SCALAR || p->role == LENGTH)
        return;
    struct call call = *valid;
    call.null_bits = 1u << i;
    if (p->role == ARRAY)
        call.inputs[i + 1].integer = 2;
    esc_status status = perform(&call);
    if (!p->optional)
        expect(status == ESC_INVALID_ARGUMENT, valid, i, "NULL is not refused");
    else if (!strstr(p->name, "_or_null"))
        expect(status == ESC_OK, valid, i, "NULL is refused");
}

/* An index must be refused. Any other huge number must at least respect the limits. */
static void test_huge(const struct call *valid, size_t i, esc_context *limited) {
    const struct parameter *p = &valid->function->parameters[i];
    if (p->role != SCALAR && !(p->role == LENGTH && p[-1].role == ARRAY))
        return;
    struct call call = *valid;
    for (size_t j = 0; j < call.function->count; j++)
        if (call.function->parameters[j].role == HANDLE && same(call.function->parameters[j].type, "esc_context"))
            call.inputs[j].pointer = limited;
    call.inputs[i].integer = UINT64_MAX;
    esc_status status = perform(&call);
    if (p->role == LENGTH || strstr(p->name, "index"))
        expect(status == ESC_INVALID_ARGUMENT, valid, i, "SIZE_MAX is not refused");
}

static bool has_a_ring(const struct parameter *p) {
    return (p->role == HANDLE || p->role == MUTABLE) && !strstr(p->type, "number") && !same(p->type, "esc_context");
}

static void test_mixed_rings(const struct call *valid, const struct call *foreign, size_t i) {
    static const char *const TOLERANT[] = {"esc_ring_equals", "esc_polynomial_substitute", "esc_curve_implicitize"};
    size_t with_rings = 0;
    for (size_t j = 0; j < valid->function->count; j++)
        with_rings += has_a_ring(&valid->function->parameters[j]) && valid->inputs[j].pointer;
    if (with_rings < 2 || !has_a_ring(&valid->function->parameters[i]) || !valid->inputs[i].pointer)
        return;
    bool tolerant = false;
    for (size_t j = 0; j < COUNT(TOLERANT); j++)
        tolerant |= same(valid->function->name, TOLERANT[j]);
    struct call call = *valid;
    call.inputs[i] = foreign->inputs[i];
    expect(perform(&call) == (tolerant ? ESC_OK : ESC_INVALID_ARGUMENT), valid, i, "another ring is not refused");
}

static void test_cancelled(const struct call *valid, size_t i) {
    const struct parameter *p = &valid->function->parameters[i];
    if (!is_context(p))
        return;
    esc_context_cancel(valid->inputs[i].pointer);
    expect(perform(valid) == ESC_CANCELLED, valid, i, "cancelling is ignored");
    OK(esc_context_resume(valid->inputs[i].pointer, &error));
}

int main(void) {
    /* Going deep feeds each function zero, units, operators, local orders and GF(2). None may be an internal fault. */
    struct world *world = new_world("xya", under_valgrind() ? LEAST_DEPTH : 100);
    struct world *foreign = new_world("uvb", LEAST_DEPTH);
    esc_context *limited = new_context();
    OK(esc_context_set_time_limit(limited, 0.05, &error));
    OK(esc_context_set_memory_limit(limited, 20 << 20, &error));
    for (size_t f = 0; f < COUNT(FUNCTIONS); f++) {
        for (size_t i = 0; i < FUNCTIONS[f].count; i++) {
            test_null(&world->valid[f], i);
            test_huge(&world->valid[f], i, limited);
            test_mixed_rings(&world->valid[f], &foreign->valid[f], i);
            test_cancelled(&world->valid[f], i);
        }
    }
    esc_context_free(limited);
    free_world(world);
    free_world(foreign);
    return faults != 0;
}
