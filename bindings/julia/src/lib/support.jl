# All that touches pointers lies in this folder, and so inside LibEscalier.

import ..Answer, ..EscalierError, ..invalid

"Whether a thread that Julia has not started may run Julia code, and C may call back from a GC-safe region."
const ADOPTS_THREADS = VERSION >= v"1.10"

include("loading.jl")
include("handles.jl")
include("weights.jl")
include("calls.jl")
include("workers.jl")
include("jobs.jl")
include("callbacks.jl")

"A system image keeps no pointer."
function __init__()
    BRIEF_CONTEXT[] = nothing
end
