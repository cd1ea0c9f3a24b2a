# The polynomials of AbstractAlgebra, and so those of Nemo, as arguments and results.
module EscalierAbstractAlgebraExt

import AbstractAlgebra as AA
import Escalier
using Escalier: Answer, EscalierError, Ideal, Polynomial, Ring, terms, variable_names

const ForeignRing = Union{AA.MPolyRing,AA.PolyRing}
const Foreign = Union{AA.MPolyRingElem,AA.PolyRingElem}
const ForeignIdeal = AA.Ideal{<:Foreign}

const ORDERS = Dict(:lex => "lp", :deglex => "Dp", :degrevlex => "dp")

unsupported(words...) = EscalierError(:unsupported, string(words...))

is_rationals(field) = field isa AA.Rationals || field isa AA.FracField && applicable(BigInt, one(AA.base_ring(field)))

function characteristic_of(field)
    is_rationals(field) && return 0
    field isa AA.FinField && AA.order(field) == AA.characteristic(field) && return BigInt(AA.characteristic(field))
    throw(unsupported("the coefficients must lie in QQ or in a prime field, not in: ", field))
end

function rational(c)
    field = parent(c)
    is_rationals(field) && return BigInt(numerator(c)) // BigInt(denominator(c))
    return BigInt(applicable(AA.lift, c) ? AA.lift(c) : AA.lift(parent(AA.characteristic(field)), c))
end

order_of(::AA.PolyRing) = "lp"

function order_of(ring::AA.MPolyRing)
    ordering = AA.internal_ordering(ring)
    return get(() -> throw(unsupported("the ordering ", repr(ordering), " is unknown")), ORDERS, ordering)
end

"The ring with the same field, names and ordering, unless another `order` is given."
function Escalier.Ring(foreign::ForeignRing; order=order_of(foreign))
    names = [replace(String(symbol), ' ' => "") for symbol in AA.symbols(foreign)]
    ring = Ring(names; characteristic=characteristic_of(AA.base_ring(foreign)), order)
    variable_names(ring) == names || throw(unsupported("not all of ", join(names, ", "), " can name a variable"))
    return ring
end

pairs_of(f::AA.MPolyRingElem) = Pair[e => rational(c) for (e, c) in zip(AA.exponent_vectors(f), AA.coefficients(f))]
pairs_of(f::AA.PolyRingElem) = Pair[[i] => rational(AA.coeff(f, i)) for i in 0:AA.degree(f)]

Escalier.Polynomial(f::Foreign) = Ring(parent(f))(pairs_of(f))
Escalier.Ideal(generators::AbstractVector{<:Foreign}) = Ideal(imported(generators, Rings()))
Escalier.Ideal(ideal::ForeignIdeal) = imported(ideal, Rings())
(ring::Ring)(f::Foreign) = ring(Polynomial(f))
Escalier.element(ring::Ring, f::Foreign) = element_of(ring, Polynomial(f))

"The order of a foreign ring says only how it stores terms, so a ring of Escalier that is given may have another."
function element_of(ring::Ring, f::Polynomial)
    same_field = Escalier.ring_characteristic(ring) == Escalier.ring_characteristic(parent(f))
    return same_field && variable_names(ring) == variable_names(parent(f)) ? ring(f) : f
end

coefficient(field, c::Rational) = AA.divexact(field(numerator(c)), field(denominator(c)))

function built(ring::AA.MPolyRing, f::Polynomial)
    builder = AA.MPolyBuildCtx(ring)
    for (exponents, c) in terms(f)
        AA.push_term!(builder, coefficient(AA.base_ring(ring), c), exponents)
    end
    return AA.finish(builder)
end

function built(ring::AA.PolyRing, f::Polynomial)
    field = AA.base_ring(ring)
    coefficients = AA.elem_type(field)[zero(field) for _ in 0:Escalier.polynomial_degree(f)]
    for (exponents, c) in terms(f)
        coefficients[only(exponents)+1] = coefficient(field, c)
    end
    return ring(coefficients)
end

# Variables are matched by name.
(ring::AA.MPolyRing)(f::Polynomial) = built(ring, Ring(ring)(f))
(ring::AA.PolyRing)(f::Polynomial) = built(ring, Ring(ring)(f))

"The rings that the arguments of one call have brought."
const Rings = Vector{Pair{ForeignRing,Ring}}

function imported(foreign::ForeignRing, rings::Rings)
    position = findfirst(known -> known.first === foreign, rings)
    position === nothing || return rings[position].second
    return last(push!(rings, foreign => Ring(foreign))).second
end

imported(value, ::Rings) = value
imported(f::Foreign, rings::Rings) = imported(parent(f), rings)(pairs_of(f))
imported(values::Union{AbstractVector,Tuple}, rings::Rings) = Any[imported(value, rings) for value in values]

function imported(ideal::ForeignIdeal, rings::Rings)
    return Ideal(imported(AA.base_ring(ideal), rings), imported(AA.gens(ideal), rings))
end

"A number, such as a coordinate of a point."
function imported(c::AA.RingElem, rings::Rings)
    field = parent(c)
    is_rationals(field) || any(known -> AA.base_ring(known.first) === field, rings) || return integer(c)
    return rational(c)
end

function integer(c::AA.RingElem)
    applicable(BigInt, c) && AA.characteristic(parent(c)) == 0 && return BigInt(c)
    throw(unsupported("a number must be rational or lie in the field of the polynomials, not in: ", parent(c)))
end

"The foreign ring for the results in `ring`: that of an argument if the names agree, and otherwise a new one."
function home_of(ring::Ring, rings::Rings)
    names = variable_names(ring)
    position = findfirst(known -> variable_names(known.second) == names, rings)
    position === nothing || return rings[position].first
    field = AA.base_ring(rings[1].first)
    home = length(names) == 1 ? AA.polynomial_ring(field, names[1])[1] :
           AA.polynomial_ring(field, names; internal_ordering=:degrevlex)[1]
    push!(rings, home => ring)
    return home
end

"Differential operators stay as they are."
has_home(value) = Escalier.ring_is_commutative(parent(value))

exported(value, ::Rings) = value
exported(f::Polynomial, rings::Rings) = has_home(f) ? built(home_of(parent(f), rings), f) : f
exported(answer::Answer, rings::Rings) = Answer(exported(answer.value, rings), answer.certified)
exported(values::Union{AbstractArray,NamedTuple}, rings::Rings) = map(value -> exported(value, rings), values)
exported(pair::Pair, rings::Rings) = exported(pair.first, rings) => exported(pair.second, rings)

function exported(ideal::Ideal, rings::Rings)
    has_home(ideal) || return ideal
    home = home_of(parent(ideal), rings)
    return AA.elem_type(home)[built(home, f) for f in ideal]
end

function run_job(job::Function, arguments::Tuple, keywords::NamedTuple)
    rings = Rings()
    own = imported(arguments, rings)
    return exported(job(own...; map(value -> imported(value, rings), keywords)...), rings)
end

# There is a method for each number of arguments that the job has, so that none is ambiguous.
for name in Escalier.JOBS, count in unique(method.nargs - 1 for method in methods(getfield(Escalier, name)))
    others = [Symbol(:argument, index) for index in 2:count]
    for First in (Foreign, AbstractVector{<:Foreign}, ForeignIdeal)
        @eval function Escalier.$name(first::$First, $(others...); keywords...)
            return run_job(Escalier.$name, (first, $(others...)), values(keywords))
        end
    end
end

function Escalier.apply_operator(operator::Polynomial, f::Foreign; keywords...)
    return run_job(Escalier.apply_operator, (operator, f), values(keywords))
end

end
