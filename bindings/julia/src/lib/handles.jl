# Ownership. An object of the library is freed when no handle owns it and no call uses it, in whichever thread that is.

export Context, Ideal, Polynomial, Ring

# The claims on an object are summed in one atomic word, since a finalizer must not wait for a lock.
const READER = Int64(1)
const WRITER = Int64(1) << 30
const OWNER = Int64(1) << 31

mutable struct Resource{T}
    pointer::Ptr{T}
    claims::Threads.Atomic{Int64}
    "What the collector has been told of it."
    bytes::Int
    "For a context, the last call of each setter with its further inputs. It keeps a callback alive."
    settings::Union{Nothing,Vector{Pair{Function,Vector{Any}}}}
end

"An object of the C type `T`, which the garbage collector frees. After `close` or `finalize`, calls with it throw."
mutable struct Handle{T}
    resource::Union{Nothing,Resource{T}}
    Handle{T}(resource::Resource{T}) where {T} = finalizer(disown, new{T}(resource))
end

const Context = Handle{esc_context}
const Ideal = Handle{esc_ideal}
const Polynomial = Handle{esc_polynomial}
const Ring = Handle{esc_ring}

Base.propertynames(::Handle) = ()
Base.getproperty(::Handle, name::Symbol) = throw(invalid("a handle has no property `$name`"))
Base.setproperty!(::Handle, name::Symbol, value) = throw(invalid("a handle has no property `$name`"))

resource_of(handle::Handle) = getfield(handle, :resource)

"Takes over a pointer that the library has handed out."
adopt(pointer::Ptr{T}) where {T} = Handle{T}(Resource{T}(pointer, Threads.Atomic{Int64}(OWNER), 0, nothing))

function disown(handle::Handle)
    resource = resource_of(handle)
    setfield!(handle, :resource, nothing)
    resource === nothing || release(resource, OWNER)
    return nothing
end

"The pointer of a handle that a precompiled package has stored is NULL."
function Base.isopen(handle::Handle)
    resource = resource_of(handle)
    return resource !== nothing && resource.pointer != C_NULL
end

Base.close(handle::Handle) = finalize(handle)

"Adds a claim on what `handle` owns, and returns that. `name` is for the error."
function claim(handle::Handle, kind::Int64, name::Symbol)
    resource = resource_of(handle)
    while true
        claims = resource === nothing || resource.pointer == C_NULL ? Int64(0) : resource.claims[]
        claims <= 0 && throw(invalid("`$name` is closed, or was made by another process"))
        kind == READER && claims & WRITER != 0 && throw(invalid("`$name` is being changed by another call"))
        kind == WRITER && claims % OWNER != 0 && throw(invalid("`$name` cannot change while another call uses it"))
        Threads.atomic_cas!(resource.claims, claims, claims + kind) == claims && return resource
    end
end

function release(resource::Resource, kind::Int64)
    if Threads.atomic_sub!(resource.claims, kind) == kind
        free(resource.pointer)
        discharge(resource.bytes)
    end
    return nothing
end

"A handle of the same object that is closed independently."
share(handle::Handle{T}) where {T} = Handle{T}(claim(handle, OWNER, :object))

function cancel(context::Context)
    resource = claim(context, OWNER, :context)
    esc_context_cancel(resource.pointer)
    release(resource, OWNER)
end

function settings_of(context::Context)
    resource = claim(context, OWNER, :context)
    settings = resource.settings
    release(resource, OWNER)
    return something(settings, Pair{Function,Vector{Any}}[])
end

# The plain functions take handles too, but make no claim.
function Base.unsafe_convert(::Type{Ptr{T}}, handle::Handle{T}) where {T}
    resource = resource_of(handle)
    return resource === nothing ? Ptr{T}(C_NULL) : resource.pointer
end
