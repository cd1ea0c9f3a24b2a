# Lists and ideals as Julia's collections. Indices start at 1 here.

const Indexed = Union{List,Ideal}

Base.eltype(::Type{NumberList}) = NumberHandle
Base.eltype(::Type{PolynomialList}) = Polynomial
Base.eltype(::Type{IdealList}) = Ideal
Base.eltype(::Type{Ideal}) = Polynomial

function Base.length(handle::Handle)
    count = operation(typeof(handle), "length")
    return count === nothing ? throw(invalid(describe(handle), " has no length")) : count(handle)::Int
end

function Base.getindex(sequence::Indexed, index::Integer)
    1 <= index <= length(sequence) || throw(BoundsError(sequence, index))
    return operation(typeof(sequence), "get")(sequence, index - 1)::eltype(sequence)
end

Base.getindex(sequence::Indexed, indices::AbstractVector) = collect(sequence)[indices]
Base.iterate(sequence::Indexed, index=1) = index > length(sequence) ? nothing : (sequence[index], index + 1)
Base.keys(sequence::Indexed) = Base.OneTo(length(sequence))
Base.firstindex(::Indexed) = 1
Base.lastindex(sequence::Indexed) = length(sequence)
Base.broadcastable(handle::Handle) = Ref(handle)
Base.broadcastable(sequence::Indexed) = collect(sequence)

function Base.push!(list::List, value)
    operation(typeof(list), "push")(list, value)
    return list
end

Base.:(==)(a::T, b::T) where {T<:List} = collect(a) == collect(b)
Base.hash(list::List, seed::UInt) = hash(collect(list), seed)

"What `read` gives for each index of the C interface, from 0, in a handle that has a length."
items(read, handle::Handle) = [read(index) for index in 0:length(handle)-1]
