// The procedures that Singular has a counterpart of. Each reads the arguments that the counterpart takes, and gives
// its kind of result. Whatever it cannot honour fails the job, and may then go to the counterpart.
#ifndef ESCALIER_SINGULAR_PROCEDURES_H
#define ESCALIER_SINGULAR_PROCEDURES_H

#include "call.h"

#if SINGULAR_VERSION >= 44000
constexpr int SERIES_TYPE = BIGINTVEC_CMD;
#else
constexpr int SERIES_TYPE = INTVEC_CMD;
#endif
// Before Singular had sat_with_exp, its sat gave the exponent too.
constexpr bool HAS_SAT_WITH_EXP = SINGULAR_VERSION >= 4325;

using Handler = void(Call &call, leftv result);

// bases.cpp
Handler serve_std, serve_groebner, serve_modular_std, serve_reduce;
// ideals.cpp
Handler serve_contains, serve_equal, serve_eliminate, serve_intersect, serve_quotient, serve_sat, serve_sat_with_exp,
    serve_radical, serve_minimal_primes, serve_primdec;
// staircases.cpp
Handler serve_lead, serve_dim, serve_mult, serve_vdim, serve_kbase, serve_independent_sets, serve_hilb,
    serve_hilbert_polynomial, serve_hilbert_function;
// modules.cpp
Handler serve_syz, serve_lift, serve_minbase, serve_mres, serve_betti;
// polynomials.cpp
Handler serve_gcd, serve_resultant, serve_factorize, serve_sqrfree, serve_milnor, serve_tjurina, serve_genus,
    serve_bfct, serve_global_bfct;

void compute_basis(Call &call, const Generators &all, leftv result);
// Gives a basis the form in which std would: without relations, sorted, scaled and marked.
void finish_basis(Call &call, leftv result);

// Reads the arguments into the request as the words of the signature say, which ask.cpp lists.
void read_arguments(Call &call, const std::string &signature);
// escAsk(operation, signature, arguments [, ring of the result, our names for its variables])
BOOLEAN ask(leftv result, leftv given);
// escCall(operation, first ideal, second ideal, point, algorithm, number [, ring of the result, its names])
// Released programs may call it, and the tests and benchmarks of the conversions do.
BOOLEAN ask_positionally(leftv result, leftv given);

#endif
