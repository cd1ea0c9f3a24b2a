# Rings, and the making of their elements.

const Name = Union{AbstractString,Symbol}

joined(name::Symbol, names) = as_text(name, names)
joined(name::Symbol, names::Union{AbstractVector,Tuple}) = join((as_text(name, each) for each in names), ",")

"""
    Ring(names; characteristic=0, order="dp")

The ring in `names`, such as `"x,y"` or `[:x, :y]`, over Q or GF(p), under an order in Singular's notation.
Calling it makes an element: from text, a number, a vector of `terms`, or a polynomial or an ideal of another ring,
whose variables are matched by name.
"""
function Ring(names::Union{Name,AbstractVector,Tuple}; characteristic=0, order="dp")
    return ring_new(joined(:names, names), characteristic; order)
end

"The Weyl algebra in `names`, their derivations `dx`, and central parameters."
function weyl_algebra(names; parameters="", characteristic=0, order="dp")
    parameters = is_absent(parameters) ? "" : joined(:parameters, parameters)
    return ring_new_weyl(joined(:names, names), characteristic; parameters, order)
end

"The variables of a ring, with derivations and parameters."
variables(ring::Ring) = Polynomial[polynomial_variable(ring, index - 1) for index in 1:ring_variable_count(ring)]

variable_names(ring::Ring) = String[ring_variable_name(ring, index - 1) for index in 1:ring_variable_count(ring)]

"The index in the C interface of a variable that is given as a polynomial, by name, or by its position from 1."
function variable_index(ring::Ring, variable)
    all = variables(ring)
    wanted = variable isa Name ? ring(String(variable)) : variable
    position = variable isa Integer ? findfirst(==(variable), keys(all)) : findfirst(isequal(wanted), all)
    position === nothing && throw(invalid(repr(variable), " is no variable of ", ring))
    return position - 1
end

variable_indices(ring::Ring, variable) = [variable_index(ring, variable)]
variable_indices(ring::Ring, several::Sequence) = Int[variable_index(ring, variable) for variable in several]

(ring::Ring)() = zero(ring)
(ring::Ring)(text::AbstractString) = polynomial_parse(ring, text)
(ring::Ring)(number::Union{Scalar,NumberHandle}) = polynomial_constant(ring, number)
(ring::Ring)(f::Polynomial) = polynomial_to_ring(f, ring)
(ring::Ring)(ideal::Ideal) = ideal_to_ring(ideal, ring)

function (ring::Ring)(terms::AbstractVector{<:Pair})
    width = ring_variable_count(ring)
    all(term -> length(term.first) == width, terms) || throw(invalid("each term needs $width exponents"))
    exponents = [exponent for term in terms for exponent in term.first]
    return polynomial_import(ring, exponents, flat_numbers(term.second for term in terms)...)
end

Base.zero(ring::Ring) = ring(0)
Base.one(ring::Ring) = ring(1)
Base.:(==)(a::Ring, b::Ring) = ring_equals(a, b)
Base.hash(ring::Ring, seed::UInt) = hash(ring_variable_count(ring), hash(ring_characteristic(ring), seed))
Base.in(f::Polynomial, ring::Ring) = parent(f) == ring
