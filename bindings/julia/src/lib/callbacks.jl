# Progress callbacks in C's own form. The library never calls them itself, since no exception may cross its frames.

mutable struct Callback
    target::Union{Ptr{Cvoid},Base.CFunction}
    data::Any
end

Base.unsafe_convert(::Type{Ptr{Cvoid}}, callback::Callback) = pointer_from_objref(callback)

"Whether `pointer` lies in memory that can be executed. Where the system does not tell, it is taken to."
function is_code(pointer::Ptr{Cvoid})
    isfile("/proc/self/maps") || return true
    return any(readlines("/proc/self/maps")) do line
        range, permissions = split(line)
        start, stop = (parse(UInt, bound; base=16) for bound in split(range, '-'))
        'x' in permissions && start <= UInt(pointer) < stop
    end
end

function guard(pointer::Ptr{Cvoid}, stage::Cstring, done::UInt64, total::UInt64)
    callback = unsafe_pointer_to_objref(pointer)::Callback
    try
        target = Base.unsafe_convert(Ptr{Cvoid}, callback.target)
        ccall(target, Cvoid, (Ptr{Cvoid}, Cstring, UInt64, UInt64), callback.data, stage, done, total)
    catch failure
        job = get(task_local_storage(), Job, nothing)
        job === nothing || fail(job, failure isa Exception ? failure : ErrorException(repr(failure)))
    end
    return nothing
end

"The function that the library calls, with a `Callback` as its data."
guard_pointer() = @cfunction(guard, Cvoid, (Ptr{Cvoid}, Cstring, UInt64, UInt64))
