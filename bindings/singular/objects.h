// Singular's polynomials to and from ours. Terms cross as arrays, and integers as limbs.
#ifndef ESCALIER_SINGULAR_OBJECTS_H
#define ESCALIER_SINGULAR_OBJECTS_H

#include "rings.h"

class Converter {
  public:
    Converter(job &work, ring r, Variables variables) : work(work), r(r), variables(std::move(variables)) {}
    Converter(const Converter &) = delete;
    ~Converter() { terms_free(&arrays); }

    // The generators of both ideals; the second may be null.
    esc_ideal *read(const esc_ring *ours, ideal first, ideal second);
    // Fills `result` with a new object of the ring. The caller cleans it up, also if the job fails.
    void write(const value &item, leftv result);

  private:
    void read_integer(number integer, int64_t &size);
    number integer(int64_t size, const uint64_t *&limbs) const;
    number coefficient(const int64_t *sizes, const uint64_t *&limbs) const;
    std::vector<int> places(const esc_polynomial *polynomial);
    poly polynomial(const value &item, const std::vector<int> &places);

    job &work;
    ring r;
    Variables variables;
    terms arrays{};
};

#endif
