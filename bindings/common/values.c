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

value dimension_value(job *work, esc_number *handle) {
    int64_t above = -1, below = 1;
    if (handle) (void)STEP(esc_number_to_int64, handle, &above, &below);
    esc_number_free(handle);
    return integer_value(above);
}
