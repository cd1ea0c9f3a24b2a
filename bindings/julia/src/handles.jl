# Ownership of handles, and the turning of statuses into exceptions.

"A failed call. `kind` is the name of its status, such as `:parse` or `:timeout`."
struct EscalierError <: Exception
    kind::Symbol
    message::String
end

Base.showerror(io::IO, failure::EscalierError) = print(io, "Escalier: ", failure.message)

"A result, and whether it is proved."
struct Answer{T}
    value::T
    certified::Bool
end

"A handle of the C type `T`, which the garbage collector frees. After `finalize` it is NULL, and calls with it throw."
mutable struct Handle{T}
    pointer::Ptr{T}
end

function release!(handle::Handle)
    C.free(handle.pointer)
    handle.pointer = C_NULL
    return nothing
end

# A ccall keeps what it converts alive until it returns.
Base.unsafe_convert(::Type{Ptr{T}}, handle::Handle{T}) where {T} = handle.pointer

place(::Type{T}) where {T<:Real} = Ref{T}(zero(T))
place(::Type{String}) = Ref{Ptr{Cchar}}(C_NULL)
place(::Type{Handle{T}}) where {T} = Ref{Ptr{T}}(C_NULL)

take(::Type{<:Real}, value) = value
take(::Type{Handle{T}}, pointer) where {T} = pointer == C_NULL ? nothing : finalizer(release!, Handle{T}(pointer))

function take(::Type{String}, pointer)
    text = unsafe_string(pointer)
    C.esc_string_free(pointer)
    return text
end

"Calls `raw` with the inputs and a place for each of `types`. Gives nothing, the one result, or a tuple."
function call(raw, types, inputs...)
    places = [place(kind) for kind in types]
    failure = Ref{Ptr{C.esc_error}}(C_NULL)
    status = raw(inputs..., places..., failure)
    if status != C.ESC_OK
        message = unsafe_string(C.esc_error_message(failure[]))
        C.esc_error_free(failure[])
        throw(EscalierError(Symbol(unsafe_string(C.esc_status_name(status))), message))
    end
    results = Tuple(take(kind, filled[]) for (kind, filled) in zip(types, places))
    return isempty(results) ? nothing : length(results) == 1 ? results[1] : results
end

"As `call`, for a function whose last result is `certified`."
function compute(raw, types, inputs...)
    results = call(raw, DataType[types..., Bool], inputs...)
    return Answer(length(types) == 1 ? results[1] : Base.front(results), last(results))
end
