# The settings of long calls.

"""
    Context(; threads=0, time_limit=0, memory_limit=0, seed=0, certify=false, progress=nothing)

Settings for long calls, which take it as their keyword `context`. `threads=0` is one for each processor. The limits are
in seconds and bytes, and 0 is none. `progress(stage, done, total)` is called in the task that made the call.
"""
function Context(; threads=0, time_limit=0, memory_limit=0, seed=0, certify=false, progress=nothing)
    context = context_new()
    context_set_threads(context, threads)
    context_set_time_limit(context, as_scalar(Cdouble, :time_limit, time_limit))
    context_set_memory_limit(context, as_scalar(Csize_t, :memory_limit, memory_limit))
    context_set_seed(context, seed)
    context_set_certify(context, certify)
    if progress !== nothing
        applicable(progress, "", 0, 0) || refuse(:progress, "a function of a stage and two counts", progress)
        context_set_progress(context; callback=C.Listener(progress))
    end
    return context
end

"Makes the calls under `context` throw, until `resume!`. Any task may call it."
cancel!(context::Context) = C.cancel(context)

"Undoes `cancel!`."
resume!(context::Context) = context_resume(context)
