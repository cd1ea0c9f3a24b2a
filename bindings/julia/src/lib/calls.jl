# One call of a fallible function: claiming its handles, and turning what it writes into Julia's values.

"A handle as an input. `kind` is `READER` or `WRITER`."
struct Borrowed
    name::Symbol
    handle::Handle
    kind::Int64
end

"An array as an input, which C takes with its length. Nobody else holds `values`; C's writing goes on to `target`."
struct Counted
    values::Vector
    target::Union{Nothing,AbstractVector}
end

"The input that marks a call as one that may take long."
struct Settings
    context::Union{Nothing,Context}
end

is_changed(input) = input isa Borrowed && input.kind == WRITER

place(::Type{T}) where {T<:Real} = Ref{T}(zero(T))
place(::Type{String}) = Ref{Ptr{Cchar}}(C_NULL)
place(::Type{Handle{T}}) where {T} = Ref{Ptr{T}}(C_NULL)

take(value::Real) = value
take(value::Unsigned) = value <= typemax(Int) ? Int(value) : big(value)
take(pointer::Ptr) = pointer == C_NULL ? nothing : adopt(pointer)

function take(pointer::Ptr{Cchar})
    text = unsafe_string(pointer)
    esc_string_free(pointer)
    return text
end

function take(pointer::Ptr{esc_error})
    kind = Symbol(unsafe_string(esc_status_name(esc_error_status(pointer))))
    failure = EscalierError(kind, unsafe_string(esc_error_message(pointer)))
    esc_error_free(pointer)
    return failure
end

"Calls `raw` on this thread, under `context` if it takes one. Returns the vector of its results, or its error."
function attempt(@nospecialize(raw), types::Vector{DataType}, inputs::Vector{Any}, context::Union{Nothing,Context})
    arguments, claimed = Any[], Pair{Resource,Int64}[]
    try
        for input in inputs
            input isa Settings && (input = Borrowed(:context, context, READER))
            if input isa Borrowed
                resource = claim(input.handle, input.kind, input.name)
                push!(claimed, Pair{Resource,Int64}(resource, input.kind))
                push!(arguments, resource.pointer)
            elseif input isa Counted
                push!(arguments, input.values, length(input.values))
            else
                push!(arguments, input)
            end
        end
        places, failure = Any[place(type) for type in types], Ref{Ptr{esc_error}}(C_NULL)
        push!(append!(arguments, places), failure)
        raw(arguments...) == ESC_OK || return take(failure[])
        if !isempty(inputs) && is_changed(inputs[1]) && inputs[1].handle isa Context
            note_setting(claimed[1].first, raw, inputs[2:end])
        end
        return Any[take(filled[]) for filled in places]
    finally
        for (resource, kind) in claimed
            release(resource, kind)
        end
    end
end

function note_setting(context::Resource{esc_context}, setter::Function, inputs::Vector{Any})
    others = filter(setting -> setting.first !== setter, something(context.settings, []))
    context.settings = Pair{Function,Vector{Any}}[others..., setter => inputs]
end

"As `attempt`, with Ctrl-C put off until the results have their owners."
attempt_whole(@nospecialize(raw), types, inputs, context) = disable_sigint(() -> attempt(raw, types, inputs, context))

function results_of(@nospecialize(raw), types::Vector{DataType}, inputs::Vector{Any})
    start = time_ns()
    position = findfirst(input -> input isa Settings, inputs)
    results = if position === nothing
        attempt_whole(raw, types, inputs, nothing)
    else
        attempt_interruptibly(raw, types, inputs, inputs[position].context)
    end
    results isa Exception && throw(results)
    elapsed = time_ns() - start
    for input in inputs
        input isa Counted && input.target !== nothing && copyto!(input.target, input.values)
    end
    # These start collections, and a Ctrl-C that strikes a finalizer is lost.
    disable_sigint() do
        for result in results
            result isa Handle && charge(resource_of(result))
        end
        spend(elapsed)
    end
    return results::Vector{Any}
end

bundle(results::Vector{Any}) = isempty(results) ? nothing : length(results) == 1 ? results[1] : (results...,)

"Calls `raw` with the inputs and a place for each of `types`. Gives nothing, the one result, or a tuple."
call(@nospecialize(raw), types::Vector{DataType}, inputs::Vector{Any}) = bundle(results_of(raw, types, inputs))

"As `call`, for a function whose last result is `certified`."
function compute(@nospecialize(raw), types::Vector{DataType}, inputs::Vector{Any})
    results = results_of(raw, push!(types, Bool), inputs)
    certified = pop!(results)
    return Answer(bundle(results), certified)
end
