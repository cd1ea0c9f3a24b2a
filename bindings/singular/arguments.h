// The arguments of a procedure, read in turn. One that is missing, of the wrong type or left over fails the job.
#ifndef ESCALIER_SINGULAR_ARGUMENTS_H
#define ESCALIER_SINGULAR_ARGUMENTS_H

#include <deque>
#include <utility>

#include "rings.h"

// An object of the interpreter that is cleaned up at the end of its scope.
struct Object : sleftv {
    Object() { Init(); }
    Object(const Object &) = delete;
    ~Object() { CleanUp(); }

    // Becomes a copy of one object, with its attributes and without those that follow it.
    void copy(leftv other);
    void move_to(leftv result);
};

// The generators of an ideal or a module. They last as long as the arguments do, and are null after a failure.
struct Generators {
    ideal items = nullptr;
    bool is_module = false;

    long rank() const;
};

class Arguments {
  public:
    Arguments(job &work, std::vector<leftv> all) : all(std::move(all)), work(work) {}

    // The type of the next argument, or NONE at the end.
    int type() const { return next < all.size() ? all[next]->Typ() : NONE; }
    bool remain() const { return next < all.size() && !work.failed; }
    // The next argument as an object of this type, by Singular's own conversions; null after a failure.
    leftv take(int wanted);

    // An ideal, or else a module, as the commands of Singular's kernel read it.
    Generators generators();
    // An ideal as the procedures of its libraries read one: a matrix gives its entries.
    ideal entries();
    // An ideal with one generator.
    ideal polynomial();
    long integer();
    std::string string();
    std::vector<long> integers();
    // Singular's numbers of variables, from their product, an ideal of them, or an intvec.
    std::vector<int> variables();
    int variable();
    // Any constants, as text with commas.
    std::string coordinates();

    void finish();

    const std::vector<leftv> all;

  private:
    bool converts_to(int wanted) const;
    void refuse(const char *expected);

    job &work;
    size_t next = 0;
    std::deque<Object> converted;
};

inline ideal items_in(leftv object) { return static_cast<ideal>(object->Data()); }
inline lists list_in(leftv object) { return static_cast<lists>(object->Data()); }
// The degrees of the components with which an ideal or a module is marked as homogeneous, or null.
inline intvec *shifts_of(leftv object) { return static_cast<intvec *>(atGet(object, "isHomog", INTVEC_CMD)); }

// Makes an ideal the module of rank 1 (MODUL_CMD), or such a module an ideal (IDEAL_CMD).
void retype(leftv object, int type);

// The items of a list, or the objects of a chain.
std::vector<leftv> items_of(lists list);
std::vector<leftv> items_of(leftv chain);

#endif
