// Singular's own commands and procedures, and the choice between them and the library.
#ifndef ESCALIER_SINGULAR_HOST_H
#define ESCALIER_SINGULAR_HOST_H

#include "procedures.h"

// What Singular would call.
struct Counterpart {
    // A command of the kernel; for 0, a procedure of a library.
    int command;
    const char *library = nullptr, *procedure = nullptr;
    // The argument, from 0, that it expects to be a standard basis; or -1.
    int basis = -1;
};

// Asks the library, and then Singular, as far as the settings allow.
BOOLEAN serve(Handler *handler, const Counterpart &counterpart, const std::vector<leftv> &arguments, leftv result);

// The package of a library, which is loaded if need be; null after an error. No name that is taken is defined anew.
package library_package(const char *library);
// The same, but null if it is not loaded.
package loaded_package(const char *library);
// Gives each public procedure its name in the other package too, unless that name is taken.
void share_procedures(package from, package to);

#endif
