#include "values.h"

#include "steps.h"

value integer_value(int64_t number) { return (value){.kind = VALUE_INTEGER, .integer = number}; }

value number_value(job *work, esc_number *handle) {
    OWN(number, handle);
    return (value){.kind = VALUE_NUMBER, .number = handle};
}

value polynomial_value(job *work, esc_polynomial *handle) {
    OWN(polynomial, handle);
    return (value){.kind = VALUE_POLYNOMIAL, .polynomial = handle};
}

value sequence_value(job *work, value_kind kind, size_t length) {
    value *items = job_allocate(work, length, sizeof *items);
    return (value){.kind = kind, .length = items ? length : 0, .items = items};
}

value tuple_value(job *work, size_t length, const value *items) {
    value list = sequence_value(work, VALUE_LIST, length);
    for (size_t i = 0; i < list.length; i++) list.items[i] = items[i];
    return list;
}

value numbers_value(job *work, esc_number_list *handle) {
    size_t length = 0;
    (void)STEP(esc_number_list_length, handle, &length);
    value list = sequence_value(work, VALUE_LIST, length);
    for (size_t i = 0; i < list.length; i++) {
        esc_number *item = NULL;
        (void)STEP(esc_number_list_get, handle, i, &item);
        list.items[i] = number_value(work, item);
    }
    esc_number_list_free(handle);
    return list;
}

value polynomials_value(job *work, esc_polynomial_list *handle) {
    size_t length = 0;
    (void)STEP(esc_polynomial_list_length, handle, &length);
    value list = sequence_value(work, VALUE_IDEAL, length);
    for (size_t i = 0; i < list.length; i++) {
        esc_polynomial *item = NULL;
        (void)STEP(esc_polynomial_list_get, handle, i, &item);
        list.items[i] = polynomial_value(work, item);
    }
    esc_polynomial_list_free(handle);
    return list;
}

value ideal_value(job *work, esc_ideal *handle) {
    esc_polynomial_list *list = NULL;
    (void)STEP(esc_ideal_generators, handle, &list);
    esc_ideal_free(handle);
    return polynomials_value(work, list);
}

value count_value(job *work, esc_number *handle) {
    if (!handle) return integer_value(-1);
    value number = number_value(work, handle);
    number.kind = VALUE_RATIONAL;
    return number;
}

value rationals_value(job *work, esc_number_list *handle) {
    value list = numbers_value(work, handle);
    for (size_t i = 0; i < list.length; i++) list.items[i].kind = VALUE_RATIONAL;
    return list;
}

value optional_value(job *work, esc_polynomial *handle) {
    value only = polynomial_value(work, handle), list = sequence_value(work, VALUE_IDEAL, handle != NULL);
    if (list.length) list.items[0] = only;
    return list;
}

value module_value(job *work, esc_module *handle) {
    OWN(module, handle);
    return (value){.kind = VALUE_MODULE, .module = handle};
}

value string_value(job *work, char *text) {
    OWN(string, text);
    return (value){.kind = VALUE_STRING, .text = text};
}

value factorization_value(job *work, esc_factorization *handle) {
    esc_number *unit = NULL;
    size_t length = 0;
    (void)STEP(esc_factorization_unit, handle, &unit);
    (void)STEP(esc_factorization_length, handle, &length);
    value factors = sequence_value(work, VALUE_IDEAL, length);
    value multiplicities = sequence_value(work, VALUE_LIST, length);
    for (size_t i = 0; i < multiplicities.length; i++) {
        esc_polynomial *factor = NULL;
        uint32_t multiplicity = 0;
        (void)STEP(esc_factorization_factor, handle, i, &factor);
        (void)STEP(esc_factorization_multiplicity, handle, i, &multiplicity);
        factors.items[i] = polynomial_value(work, factor);
        multiplicities.items[i] = integer_value(multiplicity);
    }
    esc_factorization_free(handle);
    return TUPLE(number_value(work, unit), factors, multiplicities);
}

void stratum_values(job *work, esc_stratum *handle, value *zero, value *nonzero) {
    esc_polynomial_list *all = NULL, *not_all = NULL;
    (void)STEP(esc_stratum_zero, handle, &all);
    (void)STEP(esc_stratum_nonzero, handle, &not_all);
    esc_stratum_free(handle);
    *zero = polynomials_value(work, all);
    *nonzero = polynomials_value(work, not_all);
}
