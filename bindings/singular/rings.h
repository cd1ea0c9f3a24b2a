// Singular's rings, as the library is told of them.
#ifndef ESCALIER_SINGULAR_RINGS_H
#define ESCALIER_SINGULAR_RINGS_H

#include <Singular/libsingular.h>

#include <string>
#include <vector>

#include "job.h"

// How the variables of a Singular ring correspond to those of one of our rings.
struct Variables {
    // For each of ours, its name and its number in Singular, from 1.
    std::vector<std::string> names;
    std::vector<int> numbers;
    // Those of Singular's that are the negative of ours. A derivation that stands before its variable, as in
    // x*d = d*x - 1, is taken for a variable whose derivation is -x; that keeps the order of the factors.
    std::vector<int> negated;
    // How many variables have a derivation.
    size_t pairs = 0;

    // Whether the monomial changes its sign between the two rings.
    bool negates(poly term, ring r) const;
};

// Both fail the job if the ring is of a kind that the library does not have.
Variables variables_of(job &work, ring r);
std::string order_of(job &work, ring r, const Variables &variables);

#endif
