// One call of a procedure: its arguments, the base ring as the library knows it, and the operations that it asks for.
#ifndef ESCALIER_SINGULAR_CALL_H
#define ESCALIER_SINGULAR_CALL_H

#include <optional>

#include "arguments.h"
#include "objects.h"

// What a procedure can cope with, beyond commutative rings and Weyl algebras.
enum Copes : unsigned {
    PLAIN = 0,
    // It passes the relations of a quotient ring on.
    QUOTIENTS = 1,
    // It commutes with isomorphisms, so a derivation may stand before its variable.
    NEGATED = 2,
    HOMOGENIZED = 4,
    // Its result has no truncated form, so degBound and its kin do not concern it.
    BOUNDS = 8,
};

// The setting by which Singular would cut a standard basis short, or null.
const char *bound_in(ring r);

class Call {
  public:
    explicit Call(std::vector<leftv> given);
    Call(const Call &) = delete;
    ~Call() { job_finish(&work); }

    // Makes our copy of the base ring. False if the job has failed.
    bool open(unsigned copes);
    // The ideal, with or without the relations of a quotient ring.
    esc_ideal *with_relations(ideal generators);
    esc_ideal *read(ideal generators);
    // Sets the request's integers, or its indices from Singular's numbers of variables.
    void append_integers(const std::vector<long> &more);
    void append_variables(const std::vector<int> &numbers);
    // Takes the next argument as the name of an algorithm, if it is a string.
    void take_algorithm();
    // Runs an operation, once all arguments are read. Ctrl-C cancels it.
    value run(const char *operation);
    // The same, with its value as a new object. False if the job has failed.
    bool run(const char *operation, leftv result);
    // The failure, with Singular's names for the variables.
    std::string message() const;
    // Records the standing of the result, or reports the failure and cleans the result up. True for a failure.
    BOOLEAN conclude(leftv result);

    job work{};
    request asked{};
    Arguments arguments;
    const ring r = currRing;
    Variables variables;
    Order order;
    std::optional<Converter> converter;
    std::string point, algorithm = "auto";
    // Whether something was asked that Singular's own command does not offer.
    bool is_ours_alone = false;

  private:
    std::vector<int64_t> integers;
};

#endif
