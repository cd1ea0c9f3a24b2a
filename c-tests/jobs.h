/* The long computations that interrupt.c, memory.c, extremes.c, host.c and benches/cancel.c run. */
#ifndef JOBS_H
#define JOBS_H

#include "job.h"

#define P 1073741827
#define JOB(size, name, p, order, ...) {size, "esc_" #name, p, order, {__VA_ARGS__}, NULL, false, 0}
#define PROOF(size, name, order, ...) {size, "esc_" #name, 0, order, {__VA_ARGS__}, NULL, true, 0}
#define WEYL(size, name, variables, ...) {size, "esc_" #name, 0, NULL, {__VA_ARGS__}, variables, false, 0}

#define MODULE "esc_module_from_ideal"
#define SOLVED "esc_ideal_solve"
#define POWERS(polynomials, point) "esc_powers_new", polynomials, point
#define IMAGES(system) "esc_modular_images_new", system
#define COHOMOLOGY(system, point) "esc_ideal_local_cohomology", system, point
#define STRATUM(system, parameters) "esc_comprehensive_system_stratum", "esc_ideal_comprehensive_system", system, parameters, "0"
#define CURVE(equation) "esc_curve_new", equation

#define QUADRICS "(a+b+c+d+e)^2-f*a, (a-b+2*c)^2-d*e+f^2, a*b+c*d+e*f, (b+3*d-f)^2+a*c, a^2+2*b^2+3*c^2+e^2-d*f"
#define MORE_QUADRICS QUADRICS ", (g+h+a)^2-i*j, (i-j+b)^2+g*c, g*h+i*d+j*e, (h+j+f)^2-a*i, g^2+h*c-i^2"
#define CUBICS "(x+y+z)^3-w*x*y+1, (x-y+2*w)^3-z^2*w+y, x*y*z+w^3-x^2+3*z"
#define SYMMETRIC "x^3+y*z+x-1, y^3+x*z+y-1, z^3+x*y+z-1"
#define APPELL "x*dx^2+y*dx*dy+dx/3-(x*dx+y*dy+1/5)*(x*dx+1/7), y*dy^2+x*dx*dy+dy/3-(x*dx+y*dy+1/5)*(y*dy+2/7)"
#define OPERATORS "x^3*dx^2+y*dy^3+z^2*dz+x*y+1, y^3*dy*dz+z*dx^3+x^2*dy+2, z^3*dz^2+x*y*dx*dy+y^2*dz^3+3"
#define GERM "x^7+y^8+z^9+x^2*y^2*z^2+x^3*y^4+y^3*z^5"
#define FLAT "x^6+y^3*z^2+x*y^5, y^6+x^2*z^3+x^4*y*z, z^6+x^3*y^2+y*z^6"
#define FLATTER "x^60+y^33*z^21+x*y^55, y^60+x^22*z^31+x^44*y*z^9, z^60+x^31*y^22+y^7*z^50"
#define ROSE "(x^2+y^2)^5-(x^4-6*x^2*y^2+y^4)^2"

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
    PROOF(BRIEF, ideal_groebner_basis, "dp", "katsura-5"),
    PROOF(LONG, ideal_groebner_basis, "dp", "katsura-9"),
    WEYL(GROWING, ideal_groebner_basis, "x,y,z", OPERATORS),
    JOB(BRIEF, ideal_leading_monomials, 2, "dp", "cyclic-7"),
    JOB(BRIEF, ideal_normal_form, 0, "dp", "katsura-5", "(x0+x1)^8"),
    JOB(BRIEF, ideal_contains, P, "dp", "katsura-7", "x0^8"),
    JOB(BRIEF, ideal_contains_ideal, P, "dp", "katsura-7", "cyclic-8"),
    JOB(BRIEF, ideal_equals, P, "dp", "katsura-6", "cyclic-7"),
    JOB(BRIEF, modular_images_compute, 0, "dp", IMAGES("katsura-8"), "0"),
    JOB(BRIEF, lifting_add, 0, "dp", "esc_lifting_new", IMAGES("katsura-6"), "esc_modular_images_compute", IMAGES("katsura-6"), "0"),

    JOB(BRIEF, number_parse, 0, "dp", "(3^20000+1)*(5^20000+1)*(7^20000+1)-(11^20000+1)*(13^20000+1)"),
    JOB(BRIEF, number_list_parse, 0, "dp", "3^50000+1, 5^50000+1, 7^50000+1, 11^50000+1"),
    JOB(BRIEF, text_variables, 0, "dp", "cyclic-12"),
    JOB(BRIEF, polynomial_parse, 0, "dp", "(x+y+z+1)^30"),
    JOB(BRIEF, polynomial_multiply, 0, "dp", "(x+y+z+1)^12", "(x-y+z-2)^12"),
    JOB(BRIEF, polynomial_power, 0, "dp", "x+y+z+1", "30"),
    JOB(BRIEF, polynomial_substitute, 0, "dp", "(x+y+1)^20", "x*y+2, x-y"),
    JOB(BRIEF, polynomial_format, 0, "dp", "(3^20*x+y+z+1)^30"),
    JOB(GROWING, polynomial_power, 0, "dp", "w+x+y+z+1", "200"),
    JOB(GROWING, polynomial_multiply, P, "dp", "(a+b+c+d+1)^20+w+x+y+z", "(w+x+y+z+1)^20"),
    WEYL(BRIEF, polynomial_power, "x,y", "x+y+dx+dy+1", "18"),
    WEYL(GROWING, polynomial_power, "x,y,z", "x+y+z+dx+dy+dz+1", "100"),
    WEYL(BRIEF, polynomial_apply, "x,y", "(x*dx+y*dy+dx+1)^8", "(x+y+1)^20"),
    JOB(BRIEF, ideal_parse, 0, "dp", "(x+y+z+1)^25, (x-y+z)^40"),
    JOB(BRIEF, polynomial_list_parse, P, "dp", "(x+y+z+1)^30, (x-y+z)^40"),
    JOB(BRIEF, ideal_format, 0, "dp", "(3^20*x+y+z+1)^25, x", "latex"),

    JOB(BRIEF, ideal_eliminate, P, "dp", CUBICS, "0,1"),
    JOB(GROWING, ideal_eliminate, P, "dp", "cyclic-10", "0,1,2,3,4,5"),
    JOB(BRIEF, ideal_product, 0, "dp", "(x+y+z)^12, (x-y+1)^12", "(x+z+2)^12, (y-z+3)^12"),
    JOB(BRIEF, ideal_intersection, 0, "dp", "katsura-4", "cyclic-5"),
    JOB(GROWING, ideal_intersection, P, "dp", "katsura-9", "cyclic-10"),
    JOB(BRIEF, ideal_quotient, 0, "dp", "cyclic-5", "x0-x1, x2^2-1"),
    JOB(BRIEF, ideal_saturation, 0, "dp", "katsura-5", "x1*x2"),
    JOB(LONG, ideal_saturation, 0, "dp", "katsura-9", "x1*x2"),
    JOB(BRIEF, ideal_saturation_with_exponent, P, "dp", "katsura-5", "x1*x2"),
    JOB(BRIEF, ideal_radical_contains, P, "dp", "katsura-6", "x1*x2"),
    JOB(BRIEF, ideal_dimension, P, "dp", "katsura-7"),
    JOB(BRIEF, ideal_degree, P, "dp", "katsura-7"),
    JOB(BRIEF, ideal_vector_space_dimension, P, "dp", "katsura-7"),
    JOB(BRIEF, ideal_hilbert_series, 0, "dp", "cyclic-6"),
    JOB(BRIEF, ideal_largest_independent_set, P, "dp", MORE_QUADRICS "+a*j"),
    JOB(BRIEF, ideal_independent_sets, 0, "dp", "a*b*c, d*e*f, g*h*i, j*k*l, m*n*o, p*q*r, s*t*u"),
    JOB(BRIEF, ideal_monomial_basis, 0, "dp", "x^20, y^20, z^20"),
    JOB(GROWING, ideal_monomial_basis, 0, "dp", "x^200, y^200, z^200"),
    JOB(BRIEF, ideal_initial_ideal, 0, "dp", "katsura-4", "1,0,0,2,1"),
    JOB(BRIEF, ideal_comprehensive_system, 0, "dp", "a*x^2+b*y+c, c*y^2+b*x*y+a, a*x-c*y+1", "0,1,2"),
    JOB(BRIEF, stratum_contains, 0, "dp", STRATUM("(a+b+c+1)^16*x-1", "0,1,2"), "1/2,2/3,3/5"),
    JOB(LONG, ideal_comprehensive_system, 0, "dp", "a*x^3+b*y*z+c, d*y^3+b*x*y+a*z, c*z^3+d*x*z-y+a, x*y*z-b", "0,1,2,3"),

    JOB(BRIEF, polynomial_divide_exact, 0, "dp", "(x+y+z+1)^20", "(x+y+z+1)^8"),
    JOB(BRIEF, polynomial_gcd, 0, "dp", "(x+y+z+1)^8*(x-y+2*z)^6", "(x+y+z+1)^6*(x+3*y-z-2)^8"),
    JOB(LONG, polynomial_gcd, 0, "dp", "(x^900+y^700+x*z^800+1)*(x^800*y+z^900+y^3)", "(x^900+y^700+x*z^800+1)*(y^900*z+x^700+z)"),
    JOB(BRIEF, polynomial_resultant, 0, "dp", "(x+y+z)^4+x*y^2+1", "(x-y+2*z)^4+x^2*z+y", "0"),
    JOB(GROWING, polynomial_resultant, 0, "dp", "(w+x+y+z)^12+x*y^2+1", "(x-y+2*z+3*w+1)^12+x^2*z+y", "0"),
    JOB(BRIEF, polynomial_squarefree, 0, "dp", "(x+y+z+1)^7*(x*y-z^2+3)^3"),
    JOB(BRIEF, polynomial_squarefree_part, P, "dp", "(x+y+z+1)^7*(x*y-z^2+3)^3"),
    JOB(BRIEF, polynomial_factor, 0, "dp", "((x+y+z+1)^6+1)*((x-y+2*z)^5+x)"),
    JOB(BRIEF, polynomial_factor, 0, "dp", "x^120-1+2^70*(x^60-1)"),
    JOB(LONG, polynomial_factor, 0, "dp", "(x^2520+x+1)*(x^2520-2^64)"),
    JOB(GROWING, polynomial_factor, P, "dp", "x^50000+x^3+2"),
    JOB(BRIEF, ideal_radical, 0, "dp", SYMMETRIC),
    JOB(BRIEF, ideal_minimal_primes, 0, "dp", "cyclic-5"),
    JOB(BRIEF, ideal_primary_decomposition, 0, "dp", "a*e-b*d, b*f-c*e, d*h-e*g, e*i-f*h, a^2*c"),
    JOB(LONG, ideal_primary_decomposition, 0, "dp", "cyclic-7"),
    JOB(GROWING, ideal_primary_decomposition, 0, "dp", "x^30+y*z+1, y^30+x*z+2, z^30+x*y+3"),

    JOB(BRIEF, ideal_syzygies, 0, "dp", QUADRICS),
    JOB(BRIEF, ideal_cofactors, 0, "dp", "katsura-4", "x0+2*x1+2*x2+2*x3+2*x4-1"),
    JOB(BRIEF, ideal_resolution, P, "dp", QUADRICS),
    JOB(GROWING, ideal_resolution, P, "dp", MORE_QUADRICS),
    JOB(BRIEF, ideal_betti_numbers, P, "dp", QUADRICS),
    JOB(LONG, ideal_resolution, 0, "dp", QUADRICS ", (a-c+f)^3+b*d*e"),
    JOB(LONG, ideal_betti_numbers, 0, "dp", MORE_QUADRICS),
    JOB(BRIEF, module_groebner_basis, 0, "dp", MODULE, "katsura-6"),
    JOB(BRIEF, module_normal_form, P, "dp", MODULE, "katsura-7", "x0^5"),
    JOB(BRIEF, module_normal_forms, P, "dp", MODULE, "katsura-6", MODULE, "cyclic-7"),
    JOB(BRIEF, module_lift, P, "dp", MODULE, "katsura-4", MODULE, "katsura-4"),
    JOB(BRIEF, module_contains, P, "dp", MODULE, "katsura-7", "x0^5"),
    JOB(BRIEF, module_minimal_generators, 0, "dp", MODULE, QUADRICS ", a^3, b^4"),
    JOB(BRIEF, module_syzygies, P, "dp", MODULE, "katsura-4"),
    JOB(GROWING, module_syzygies, P, "dp", MODULE, "cyclic-8"),
    JOB(BRIEF, module_cofactors, P, "dp", MODULE, "katsura-4", "0"),
    JOB(BRIEF, module_resolution, P, "dp", MODULE, QUADRICS),
    JOB(BRIEF, module_betti_numbers, P, "dp", MODULE, QUADRICS),

    JOB(BRIEF, ideal_solve, 0, "dp", "katsura-6"),
    PROOF(BRIEF, ideal_solve, "dp", "katsura-4"),
    JOB(GROWING, ideal_solve, 0, "dp", "x^30+y*z+1, y^30+x*z+2, z^30+x*y+3"),
    JOB(LONG, ideal_solve, 0, "dp", "katsura-10"),
    JOB(BRIEF, solutions_shape_basis, 0, "dp", SOLVED, "katsura-5"),
    JOB(BRIEF, solutions_real, 0, "dp", SOLVED, "katsura-5", "500"),
    JOB(GROWING, solutions_real, 0, "dp", SOLVED, "katsura-6", "100000"),
    JOB(BRIEF, solutions_in_field, P, "dp", SOLVED, "katsura-7"),

    JOB(BRIEF, ideal_groebner_basis, P, "ds", FLAT, "mora"),
    JOB(BRIEF, ideal_groebner_basis, 0, "ds", FLAT, "lazard"),
    JOB(BRIEF, polynomial_divide, P, "ds", "(x+y)^6", "x-y^2-x^3, y^3-x^2*y^2"),
    JOB(BRIEF, polynomial_mora_remainder, 0, "ds", "(x+y)^6", "x-y^2-x^3, y^3-x^2*y^2"),
    JOB(BRIEF, polynomial_divide_series, 0, "ds", "x+y+z", "x-y^2-x^2-x*z-z^3-x*y", "20"),
    JOB(GROWING, polynomial_divide_series, P, "ds", "x+y+z+w", "x-y^2-x^2-x*z-z^3-x*w", "1000"),
    JOB(BRIEF, polynomial_centred_at, 0, "dp", "(x+y+z)^16", "1,2,1/3"),
    JOB(BRIEF, polynomial_uncentred_from, 0, "dp", "(x+y+z)^16", "1,2,1/3"),
    JOB(BRIEF, ideal_centred_at, 0, "dp", "(x+y+z)^16, x", "1,2,1/3"),
    JOB(BRIEF, polynomial_milnor_number, 0, "dp", GERM),
    JOB(GROWING, polynomial_milnor_number, 0, "dp", "(x+y+z+w)^2*(x*y-z*w)^9+x^41+y^43+z^47+w^53+(x-y)^30*z"),
    JOB(BRIEF, polynomial_tjurina_number, 0, "dp", GERM),
    JOB(BRIEF, ideal_length_at, 0, "dp", FLAT),
    JOB(LONG, ideal_length_at, 0, "dp", "(w+x+y+z)^9+w^10, (w-x+2*y-z)^9+x^10, (w+3*x-y)^9+y*z^9+w^4*x^5, (x+y-5*z)^9+w^8*z"),
    JOB(BRIEF, ideal_dimension_at, 0, "dp", FLAT),
    JOB(BRIEF, ideal_multiplicity_at, 0, "dp", FLAT),
    JOB(BRIEF, ideal_contains_at, 0, "dp", FLAT, "x^9"),
    JOB(BRIEF, ideal_tangent_cone, 0, "dp", FLAT),
    JOB(BRIEF, ideal_local_cohomology, 0, "dp", FLAT),
    JOB(GROWING, ideal_local_cohomology, 0, "dp", FLATTER),
    JOB(BRIEF, cohomology_primary_component, 0, "dp", COHOMOLOGY(FLAT, NULL), "lp"),
    JOB(BRIEF, cohomology_residues, 0, "dp", COHOMOLOGY(FLAT, NULL), "(x+y+z+1)^16"),
    JOB(BRIEF, cohomology_contains, 0, "dp", COHOMOLOGY(FLAT, NULL), "(x+y+z+1)^16"),
    JOB(BRIEF, cohomology_normal_form, 0, "dp", COHOMOLOGY("(x-1)^9+(y-2)^10, (y-2)^8+(x-1)^11", "1,2"), "(x+y)^20"),
    JOB(BRIEF, ideal_plot_staircase, 0, "dp", "(x+y+1)^14+x, (x-2*y)^13+y^2+3"),
    JOB(BRIEF, ideal_parametric_cohomology, 0, "dp", "4*x^3+2*a*x*y^2+b*y^4, 5*y^4+2*a*x^2*y+4*b*x*y^3", "0,1"),

    WEYL(BRIEF, ideal_bfunction, "x,y", APPELL, "1,1"),
    WEYL(BRIEF, ideal_homogenized_weyl_basis, "x,y;h", "x^2*dx+y*dy*h+h^3, y^2*dy+x*dx*h-2*dx*h^2"),
    WEYL(BRIEF, ideal_characteristic_ideal, "x,y", APPELL),
    WEYL(BRIEF, ideal_singular_locus, "x,y", APPELL),
    WEYL(BRIEF, ideal_is_holonomic, "x,y", APPELL),
    WEYL(BRIEF, ideal_holonomic_rank, "x,y", APPELL),
    WEYL(BRIEF, ideal_slopes, "x,y,z", "x*dx+3*y*dy+7*z*dz+1/2, dx^3-dy, dx^7-dz", "2"),
    WEYL(GROWING, ideal_slopes, "x,y,z", OPERATORS, "0"),
    JOB(BRIEF, powers_annihilator, 0, "dp", POWERS("x^3+y^4+x*y^3", NULL), "oaku-takayama"),
    JOB(BRIEF, powers_annihilator, 0, "dp", POWERS("x^3+y^4+x*y^3", NULL), "briancon-maisonobe"),
    JOB(GROWING, powers_annihilator, 0, "dp", POWERS("(x*z+y)*(x^7+y^8+x*y^6*z+z^5)", NULL)),
    JOB(BRIEF, powers_bfunction, 0, "dp", POWERS("x^8+y^9+x*y^8", NULL)),
    JOB(BRIEF, powers_bfunction, 0, "dp", POWERS("x^3+y^5+x*y^4", NULL), "initial-ideal"),
    JOB(BRIEF, powers_bfunction, 0, "dp", POWERS("x^3+y^4+x*y^3", "0,0"), "quotient"),
    JOB(BRIEF, powers_bfunction, 0, "dp", POWERS("x^3+y^4+x*y^3", "0,0"), "annihilator-quotient"),
    JOB(BRIEF, powers_bfunction, 0, "dp", POWERS("x^3+y^3+x^2*y^2", "0,0"), "divisors"),
    JOB(BRIEF, powers_bfunction, 0, "dp", POWERS("x^3+y^3+x^2*y^2", "0,0"), "normal-form"),
    JOB(GROWING, powers_bfunction, 0, "dp", POWERS("(x*z+y)*(x^7+y^8+x*y^6*z+z^5)", NULL)),
    JOB(GROWING, powers_bfunction, 0, "dp", POWERS("x^23+y^24+x^7*y^18+x^13*y^12", "0,0")),
    JOB(BRIEF, bfunction_polynomial, 0, "dp", "esc_powers_bfunction", POWERS("x^12+y^13", NULL), NULL),
    JOB(BRIEF, powers_functional_equation, 0, "dp", POWERS("x^3+y^4+x*y^3", NULL)),
    JOB(BRIEF, powers_bfunction_strata, 0, "dp", POWERS("x^3-y^2*z^2", NULL)),
    JOB(BRIEF, powers_bernstein_sato_ideal, 0, "dp", POWERS("x^2+y^3, x+y", NULL)),
    JOB(GROWING, powers_bernstein_sato_ideal, 0, "dp", POWERS("x^3+y^4+z^2*x, x^4+y^3+z^3, x*y+z", NULL)),

    JOB(BRIEF, curve_genus, 0, "dp", CURVE(ROSE)),
    JOB(LONG, curve_genus, 0, "dp", CURVE("((x+2*y+1)^9+y^8-3*x)^3+((x-y+2)^8+x^7-5*y)^2*(x+y)")),
    JOB(BRIEF, curve_singular_points, 0, "dp", CURVE(ROSE)),
    JOB(BRIEF, curve_adjoints, 0, "dp", CURVE(ROSE), "8"),
    JOB(GROWING, curve_adjoints, 0, "dp", CURVE(ROSE), "400"),
    JOB(BRIEF, curve_parametrize, 0, "dp", CURVE(ROSE)),
    JOB(LONG, curve_parametrize, 0, "dp", CURVE("x^2+y^2-(2^400+3^250+5^170)*(2^390+3^241+6)")),
    JOB(BRIEF, curve_rational_point, 0, "dp", CURVE(ROSE)),
    JOB(BRIEF, curve_implicitize, 0, "dp", "esc_ring_new", "x,y", "0", NULL, "(t+1)^9+t, (t-2)^8+3*t^2, t^9+5"),
    JOB(BRIEF, curve_dual, 0, "dp", CURVE("x^4+y^4+x*y^2-3*x+1")),
    JOB(LONG, curve_dual, 0, "dp", CURVE("(x+2*y+1)^12+y^11-3*x^7*y+x")),
    JOB(BRIEF, curve_plot, 0, "dp", CURVE("x^3+y^3-3*x*y")),
};

/* Whether the environment variable JOB, if it is set, is a part of the name of the job's function. */
static inline bool is_selected(const struct job *job) { return !getenv("JOB") || strstr(job->function, getenv("JOB")); }

#endif
