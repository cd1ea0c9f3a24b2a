# Threads outside Julia's pools, so that even a Julia with one thread stays awake during a long call.
# They are woken through pipes, since Julia may leave a wait on one by an exception without harm.

mutable struct Worker
    "The reading and the writing end."
    requests::Vector{Cint}
    replies::Vector{Cint}
    work::Union{Nothing,Function}
end

"Every worker, since the collector does not see that its thread holds it."
const WORKERS = Worker[]
const IDLE_WORKERS = Worker[]
const WORKERS_LOCK = ReentrantLock()

function new_pipe()
    ends = Cint[-1, -1]
    Base.uv_error("a pipe for Escalier", @ccall uv_pipe(ends::Ptr{Cint}, 0::Cint, 0::Cint)::Cint)
    return ends
end

function send(pipe::Vector{Cint})
    while (@ccall write(pipe[2]::Cint, Ref(0x01)::Ptr{UInt8}, 1::Csize_t)::Cssize_t) != 1
        Libc.errno() == Libc.EINTR || systemerror("waking a thread of Escalier")
    end
end

"C's `struct pollfd`."
struct Poll
    descriptor::Cint
    wanted::Cshort
    found::Cshort
end

const POLLIN = 1

"Whether a byte came within so many milliseconds; -1 is no limit. A signal may end the wait early."
function receive(pipe::Vector{Cint}, milliseconds::Int)
    request = Ref(Poll(pipe[1], POLLIN, 0))
    ready = @gc_safe cglobal(:poll) poll(request::Ptr{Poll}, 1::Culong, milliseconds::Cint)::Cint
    return ready > 0 && (@ccall read(pipe[1]::Cint, Ref(0x00)::Ptr{UInt8}, 1::Csize_t)::Cssize_t) == 1
end

function serve(pointer::Ptr{Cvoid})
    worker = unsafe_pointer_to_objref(pointer)::Worker
    # The finalizers of other packages may count on there being one thread.
    GC.enable_finalizers(false)
    while true
        receive(worker.requests, -1) || continue
        Base.invokelatest(worker.work)
        worker.work = nothing
        send(worker.replies)
    end
end

function new_worker()
    worker = Worker(new_pipe(), new_pipe(), nothing)
    push!(WORKERS, worker)
    entry, argument, thread = @cfunction(serve, Cvoid, (Ptr{Cvoid},)), pointer_from_objref(worker), Ref{UInt}(0)
    status = @ccall uv_thread_create(thread::Ptr{UInt}, entry::Ptr{Cvoid}, argument::Ptr{Cvoid})::Cint
    Base.uv_error("a thread for Escalier", status)
    return worker
end

"Gives `work`, which must not throw, to a worker that has none."
function start_work(work::Function)
    worker = lock(() -> isempty(IDLE_WORKERS) ? new_worker() : pop!(IDLE_WORKERS), WORKERS_LOCK)
    worker.work = work
    send(worker.requests)
    return worker
end

"Whether the work ended within so many milliseconds. The worker is then free for others."
function work_ends(worker::Worker, milliseconds::Int)
    receive(worker.replies, milliseconds) || return false
    lock(() -> push!(IDLE_WORKERS, worker), WORKERS_LOCK)
    return true
end
