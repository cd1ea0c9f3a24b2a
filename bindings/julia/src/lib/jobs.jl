# Calls that may take long. Julia throws Ctrl-C into its first thread, and only where that runs Julia code. So the task
# there hands the call to a worker, and cancels it if an exception ends its waiting.

"Seconds for which a call is first tried in place. That is about what a few handovers to a worker cost."
const BRIEF = 0.0002
const BRIEF_CONTEXT = Ref{Union{Nothing,Context}}(nothing)

"Milliseconds that the waiting task sleeps before it looks for Ctrl-C and progress, and lets other tasks run."
const SLICE = 10

"A Julia function as the progress callback. It runs in the task that made the call, with no frame of C below it."
struct Listener
    hear::Any
end

mutable struct Job
    context::Context
    listener::Union{Nothing,Listener}
    "Until its reply has come."
    worker::Union{Nothing,Worker}
    "Guards the fields below."
    lock::Threads.SpinLock
    reports::Vector{Tuple{String,Int,Int}}
    stopped::Bool
    "What a callback has thrown."
    failure::Union{Nothing,Exception}
    outcome::Any
end

function relay(::Ptr{Cvoid}, stage::Cstring, done::UInt64, total::UInt64)
    job = get(task_local_storage(), Job, nothing)
    report = (unsafe_string(stage), done % Int, total % Int)
    job === nothing || lock(() -> push!(job.reports, report), job.lock)
    return nothing
end

Base.unsafe_convert(::Type{Ptr{Cvoid}}, ::Listener) = @cfunction(relay, Cvoid, (Ptr{Cvoid}, Cstring, UInt64, UInt64))

function listener_of(context::Context)
    for (_, inputs) in settings_of(context)
        inputs[1] isa Listener && return inputs[1]
    end
end

function pass_on_reports(job::Job)
    job.listener === nothing && return
    for report in lock(() -> splice!(job.reports, 1:length(job.reports)), job.lock)
        job.listener.hear(report...)
    end
end

new_context() = attempt_whole(esc_context_new, DataType[Context], Any[], nothing)[1]::Context

function brief_context()
    if BRIEF_CONTEXT[] === nothing
        context = new_context()
        attempt_whole(esc_context_set_time_limit, DataType[], Any[Borrowed(:context, context, WRITER), BRIEF], nothing)
        BRIEF_CONTEXT[] = context
    end
    return BRIEF_CONTEXT[]::Context
end

"Precompiling waits for all threads to end."
has_workers() = ADOPTS_THREADS && ccall(:jl_generating_output, Cint, ()) == 0

"A spawned task keeps its thread busy, so that no more calls run at once than Julia has threads."
hears_interrupts() = Threads.threadid() == 1 && current_task().sticky

function perform(job::Job, @nospecialize(raw), types::Vector{DataType}, inputs::Vector{Any})
    outcome = try
        task_local_storage(() -> attempt(raw, types, inputs, job.context), Job, job)
    catch failure
        failure
    end
    lock(job.lock) do
        job.outcome = job.failure === nothing ? outcome : job.failure
        job.stopped && esc_context_resume(job.context, C_NULL)
    end
    disown(job.context)
end

"Cancels the call. When that ends, its context resumes."
function stop(job::Job)
    lock(job.lock) do
        job.stopped = job.worker !== nothing && job.outcome === nothing
        job.stopped && cancel(job.context)
    end
end

"From within the call: cancels it, and makes it throw `failure`."
function fail(job::Job, failure::Exception)
    lock(job.lock) do
        job.failure, job.stopped = something(job.failure, failure), true
        cancel(job.context)
    end
end

function is_running(job::Job)
    disable_sigint() do
        job.worker !== nothing && work_ends(job.worker, SLICE) && (job.worker = nothing)
    end
    return job.worker !== nothing
end

function supervise(job::Job, work::Function)
    try
        disable_sigint(() -> job.worker = start_work(work))
        while is_running(job)
            pass_on_reports(job)
            yield()
        end
    catch
        # A second Ctrl-C ends this wait too. The worker holds all that its call needs.
        disable_sigint(() -> stop(job))
        while is_running(job)
        end
        rethrow()
    end
end

"As `attempt`, such that Ctrl-C cancels the call."
function attempt_interruptibly(@nospecialize(raw), types, inputs, context::Union{Nothing,Context})
    if context === nothing && !any(is_changed, inputs)
        outcome = attempt_whole(raw, types, inputs, brief_context())
        outcome isa EscalierError && outcome.kind == :timeout || return outcome
    end
    # The job has a handle of its own, so it can be cancelled after the caller's is closed.
    own = context === nothing ? new_context() : Context(claim(context, OWNER, :context))
    job = Job(own, listener_of(own), nothing, Threads.SpinLock(), [], false, nothing, nothing)
    work = () -> perform(job, raw, types, inputs)
    has_workers() && (hears_interrupts() || job.listener !== nothing) ? supervise(job, work) : disable_sigint(work)
    pass_on_reports(job)
    return job.outcome
end
