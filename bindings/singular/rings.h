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
    // Whether d*x = x*d + h^2, where h is the last of ours.
    bool is_homogenized = false;

    // Whether the monomial changes its sign between the two rings.
    bool negates(poly term, ring r) const;
    // The index of ours, from 0, for one of Singular's.
    size_t index_of(int number) const;
    // Singular's number for one of our names, or 0 if it has none.
    int number_of(const char *name) const;
};

// A monomial order, and its extension to free modules.
struct Order {
    std::string text;
    // How many rows of the matrix decide before the components do; SIZE_MAX for all.
    size_t position = SIZE_MAX;
    // Whether a later component is larger, as under C.
    bool ascends = true;
};

// Both fail the job if the ring is of a kind that the library does not have.
Variables variables_of(job &work, ring r);
Order order_of(job &work, ring r, const Variables &variables);

#endif
