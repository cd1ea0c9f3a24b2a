// What lasts from one call to the next in a Singular process.
#ifndef ESCALIER_SINGULAR_SESSION_H
#define ESCALIER_SINGULAR_SESSION_H

#include <string>

#include "job.h"

struct Session {
    esc_context *context = nullptr;
    // Whether Singular is asked for what the library declines, and whether results are to be proved.
    bool falls_back = true, certifies = false;
    // Of the last result: whether it is proved, who computed it, and why the library did not.
    bool is_certified = false;
    std::string server, reason;
    // How many results so far were not proved.
    unsigned long doubts = 0;
};

extern Session session;

#endif
