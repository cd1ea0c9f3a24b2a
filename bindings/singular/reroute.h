// Makes Singular's own commands and procedures run through the library, and undoes that.
#ifndef ESCALIER_SINGULAR_REROUTE_H
#define ESCALIER_SINGULAR_REROUTE_H

#include <Singular/libsingular.h>

// escDivert(1 or 0)
BOOLEAN divert(leftv result, leftv given);
// escDiverted(name, arguments), which is all that a replaced procedure does.
BOOLEAN diverted(leftv result, leftv given);
// The procedure as its library defines it.
procinfov original_of(procinfov procedure);

#endif
