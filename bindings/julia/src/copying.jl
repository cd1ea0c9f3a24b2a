# Copies, within a process and between processes. No copy depends on its original staying open.

# The objects that cannot change are shared.
Base.copy(handle::Handle) = C.share(handle)
Base.copy(list::List) = as_handle(typeof(list), :list, collect(list))
Base.copy(::Handle{C.esc_lifting}) = throw(EscalierError(:unsupported, "a lifting cannot be copied"))

"A context with the same settings that is not cancelled."
function Base.copy(context::Context)
    fresh = context_new()
    for (setter, inputs) in C.settings_of(context)
        C.call(setter, DataType[], Any[as_exclusive(C.esc_context, :context, fresh), inputs...])
    end
    return fresh
end

Base.deepcopy_internal(handle::Handle, copies::IdDict) = get!(() -> copy(handle), copies, handle)

"A function and the plain arguments from which it builds an equal object."
recipe(handle::Handle) = throw(EscalierError(:unsupported, "$(describe(handle)) cannot be serialized"))
recipe(number::NumberHandle) = (rebuild_number, rational(number))
recipe(f::Polynomial) = (polynomial_import, parent(f), flat_terms(f)...)
recipe(ideal::Ideal) = (ideal_new, parent(ideal), collect(ideal))
recipe(list::List) = (as_handle, typeof(list), :list, collect(list))

rebuild_number(value) = as_handle(NumberHandle, :number, value)

function rebuild_ring(names, derivations, characteristic, order)
    derivations == 0 && return Ring(names; characteristic, order)
    return weyl_algebra(names[1:derivations]; parameters=names[2derivations+1:end], characteristic, order)
end

function recipe(ring::Ring)
    names = variable_names(ring)
    # A Weyl algebra prints the matrix of a named order, but not the grading that comes with it.
    orders = [String(last(rsplit(ring_format(ring), ", "; limit=2))), "nakayama1", "nakayama2", "nakayama3"]
    has_derivations(count) = names[count+1:2count] == "d" .* names[1:count]
    counts = ring_is_commutative(ring) ? [0] : filter(has_derivations, 1:length(names)÷2)
    for derivations in counts, order in orders
        arguments = (names, derivations, ring_characteristic(ring), order)
        rebuild_ring(arguments...) == ring && return (rebuild_ring, arguments...)
    end
    throw(EscalierError(:unsupported, "$ring is no polynomial ring or Weyl algebra, so it cannot be serialized"))
end

function Serialization.serialize(stream::Serialization.AbstractSerializer, handle::Handle)
    steps = recipe(handle)
    Serialization.serialize_type(stream, typeof(handle))
    Serialization.serialize(stream, steps)
end

function Serialization.deserialize(stream::Serialization.AbstractSerializer, ::Type{T}) where {T<:Handle}
    steps = Serialization.deserialize(stream)
    return first(steps)(Base.tail(steps)...)::T
end
