// Singular's polynomials and vectors to and from ours. Terms cross as arrays, and integers as limbs.
#ifndef ESCALIER_SINGULAR_OBJECTS_H
#define ESCALIER_SINGULAR_OBJECTS_H

#include "rings.h"

// Makes `result` an object of this type, which it then owns.
void assign(leftv result, int type, void *data);
void assign(leftv result, long integer);
// Makes `result` a list of undefined items, and returns them.
leftv assign_list(leftv result, size_t length);

class Converter {
  public:
    Converter(job &work, ring r, Variables variables) : work(work), r(r), variables(std::move(variables)) {}
    Converter(const Converter &) = delete;
    ~Converter() { terms_free(&arrays); }

    // The generators, and the relations of a quotient ring unless they are null. Components are left out.
    esc_ideal *read(const esc_ring *ours, ideal generators, ideal relations);
    // The generators, and the relations in each component. A polynomial stands in the first.
    esc_module *read(const esc_ring *ours, ideal generators, ideal relations, long rank, size_t position);
    // Fills `result` with a new object of the ring. The caller cleans it up, also if the job fails.
    void write(const value &item, leftv result);
    // The numerator or the denominator of an integer or a rational number, as a bigint.
    number part(const value &item, bool wants_denominator);

    // Whether the components of vectors are counted from the other end.
    bool reverses = false;
    // Whether all terms that were written came in Singular's order.
    bool kept_order = true;

  private:
    struct Cursor;

    void read_integer(number integer, int64_t &size);
    void read_word(long integer, int64_t &size);
    void read_terms(poly f, long rank, long component);
    number coefficient(Cursor &next) const;
    std::vector<int> places(const esc_polynomial *polynomial);
    poly written(Cursor &next, size_t count, const std::vector<int> &places, long rank);
    poly polynomial(const value &item, const std::vector<int> &places);
    ideal vectors(const esc_module *module);
    void write_rational(const value &item, leftv result);

    job &work;
    ring r;
    Variables variables;
    terms arrays{};
};

#endif
