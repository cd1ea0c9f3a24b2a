/* The values that results are made of. A function that is given a handle takes it over. */
#ifndef ESCALIER_VALUES_H
#define ESCALIER_VALUES_H

#include "job.h"

value integer_value(int64_t number);
/* An integer of any size, where NULL stands for infinity and gives -1. */
value count_value(job *work, esc_number *handle);
value number_value(job *work, esc_number *handle);
value numbers_value(job *work, esc_number_list *handle);
value rationals_value(job *work, esc_number_list *handle);
value polynomial_value(job *work, esc_polynomial *handle);
value polynomials_value(job *work, esc_polynomial_list *handle);
/* An ideal with one generator, or with none for NULL. */
value optional_value(job *work, esc_polynomial *handle);
value ideal_value(job *work, esc_ideal *handle);
value module_value(job *work, esc_module *handle);
value string_value(job *work, char *text);
/* The constant, the ideal of the factors, and the list of their multiplicities. */
value factorization_value(job *work, esc_factorization *handle);
/* The polynomials that all vanish on a stratum, and those that do not all vanish. */
void stratum_values(job *work, esc_stratum *handle, value *zero, value *nonzero);

/* A list or an ideal whose items are yet to be set. It is empty if the job has failed. */
value sequence_value(job *work, value_kind kind, size_t length);
value tuple_value(job *work, size_t length, const value *items);

/* The list of the arguments. */
#define TUPLE(...) tuple_value(work, sizeof((value[]){__VA_ARGS__}) / sizeof(value), (value[]){__VA_ARGS__})

#endif
