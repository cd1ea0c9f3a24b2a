/* The values that results are made of. A function that is given a handle takes it over. */
#ifndef ESCALIER_VALUES_H
#define ESCALIER_VALUES_H

#include "job.h"

value integer_value(int64_t number);
/* An integer, where NULL stands for infinity and gives -1. */
value dimension_value(job *work, esc_number *handle);
value number_value(job *work, esc_number *handle);
value numbers_value(job *work, esc_number_list *handle);
value polynomial_value(job *work, esc_polynomial *handle);
value polynomials_value(job *work, esc_polynomial_list *handle);
value ideal_value(job *work, esc_ideal *handle);

/* A list or an ideal whose items are yet to be set. It is empty if the job has failed. */
value sequence_value(job *work, value_kind kind, size_t length);
value tuple_value(job *work, size_t length, const value *items);

/* The list of the arguments. */
#define TUPLE(...) tuple_value(work, sizeof((value[]){__VA_ARGS__}) / sizeof(value), (value[]){__VA_ARGS__})

#endif
