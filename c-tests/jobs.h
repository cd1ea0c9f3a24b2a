/* The long computations that interrupt.c, memory.c, host.c and benches/cancel.c run. */
#ifndef JOBS_H
#define JOBS_H

#include "job.h"

#define P 1073741827
#define JOB(size, function, characteristic, order, ...) {size, "esc_" #function, characteristic, order, {__VA_ARGS__}, NULL}
#define WEYL(size, function, variables, ...) {size, "esc_" #function, 0, NULL, {__VA_ARGS__}, variables}

static const struct job JOBS[] = {
    JOB(BRIEF, ideal_groebner_basis, P, "dp", "katsura-8"),
    JOB(BRIEF, ideal_groebner_basis, 0, "dp", "katsura-7"),
    JOB(BRIEF, ideal_groebner_basis, 0, "lp", "katsura-5"),
    JOB(BRIEF, ideal_groebner_basis, P, "dp", "katsura-6", "buchberger"),
    JOB(BRIEF, ideal_groebner_basis, 0, "dp", "katsura-5", "trace"),
    JOB(BRIEF, ideal_groebner_basis, 0, "dp", "katsura-5", "homogenized-trace"),
    JOB(BRIEF, ideal_groebner_basis, P, "lp", "katsura-7", "fglm"),
    JOB(BRIEF, ideal_groebner_basis, 0, "lp", "katsura-5", "modular-fglm"),
    JOB(GROWING, ideal_groebner_basis, P, "dp", "cyclic-10"),
    JOB(GROWING, ideal_groebner_basis, 0, "dp", "katsura-11"),
    JOB(GROWING, ideal_groebner_basis, 0, "lp", "katsura-10"),
    JOB(LONG, ideal_groebner_basis, 0, "dp", "cyclic-8", "buchberger"),
    JOB(LONG, ideal_groebner_basis, 0, "dp", "cyclic-8", "trace"),
    JOB(LONG, ideal_groebner_basis, 0, "lp", "katsura-8", "modular-fglm"),
    JOB(BRIEF, ideal_leading_monomials, 2, "dp", "cyclic-7"),
    JOB(BRIEF, ideal_normal_form, 0, "dp", "katsura-5", "(x0+x1)^8"),
    JOB(BRIEF, ideal_contains, P, "dp", "katsura-7", "x0^8"),
    JOB(BRIEF, ideal_contains_ideal, P, "dp", "katsura-7", "cyclic-8"),
    JOB(BRIEF, ideal_equals, P, "dp", "katsura-6", "cyclic-7"),
    JOB(BRIEF, modular_images_compute, 0, "dp", "esc_modular_images_new", "katsura-8", "0"),

    JOB(BRIEF, polynomial_parse, 0, "dp", "(x+y+z+1)^30"),
    JOB(BRIEF, polynomial_multiply, 0, "dp", "(x+y+z+1)^12", "(x-y+z-2)^12"),
    JOB(BRIEF, polynomial_power, 0, "dp", "x+y+z+1", "30"),
    JOB(BRIEF, polynomial_substitute, 0, "dp", "(x+y+1)^20", "x*y+2, x-y"),
    JOB(BRIEF, polynomial_format, 0, "dp", "(3^20*x+y+z+1)^30"),
    JOB(GROWING, polynomial_power, 0, "dp", "w+x+y+z+1", "200"),
    JOB(GROWING, polynomial_multiply, P, "dp", "(a+b+c+d+1)^20+w+x+y+z", "(w+x+y+z+1)^20"),
    WEYL(BRIEF, polynomial_power, "x,y", "x+y+dx+dy+1", "18"),
    WEYL(GROWING, polynomial_power, "x,y,z", "x+y+z+dx+dy+dz+1", "100"),
};

/* Whether the environment variable JOB, if it is set, is a part of the name of the job's function. */
static inline bool is_selected(const struct job *job) { return !getenv("JOB") || strstr(job->function, getenv("JOB")); }

#endif
