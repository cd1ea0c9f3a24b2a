# Polynomials as Julia's values: comparing, arithmetic, and their parts.

Base.parent(f::Polynomial) = polynomial_ring(f)::Ring
Base.length(f::Polynomial) = polynomial_term_count(f)::Int
Base.zero(f::Polynomial) = zero(parent(f))
Base.one(f::Polynomial) = one(parent(f))
Base.oneunit(f::Polynomial) = one(f)
Base.iszero(f::Polynomial) = length(f) == 0
Base.isone(f::Polynomial) = isequal(f, 1)
Base.transpose(f::Polynomial) = f
Base.adjoint(f::Polynomial) = f
Base.conj(f::Polynomial) = f

"The value of a constant, over GF(p) from 0 to p - 1, and `nothing` for any other polynomial."
function constant_value(f::Polynomial)
    polynomial_degree(f) > 0 && return nothing
    return iszero(f) ? big(0) // 1 : rational(polynomial_coefficient(f, 0))
end

Base.:(==)(f::Polynomial, g::Polynomial) = parent(f) == parent(g) && polynomial_equals(f, g)
Base.:(==)(c::Number, f::Polynomial) = f == c

function Base.:(==)(f::Polynomial, c::Number)
    value, p = constant_value(f), ring_characteristic(parent(f))
    value !== nothing && isreal(c) && isfinite(c) || return false
    return p == 0 ? value == c : !(c isa AbstractIrrational) && numerator(value - Rational{BigInt}(real(c))) % p == 0
end

# Over GF(7) the constant 1 is == to 1 and to 8, but it can have the hash of only one of them.
Base.isequal(f::Polynomial, c::Number) = isequal(constant_value(f), c)
Base.isequal(c::Number, f::Polynomial) = isequal(f, c)

function Base.hash(f::Polynomial, seed::UInt)
    value = constant_value(f)
    return value === nothing ? foldl((sum, array) -> foldr(hash, array; init=sum), flat_terms(f); init=seed) :
           hash(value, seed)
end

Base.:+(f::Polynomial) = f
Base.:-(f::Polynomial) = polynomial_negate(f)::Polynomial
Base.:+(f::Polynomial, g::Polynomial) = polynomial_add(f, g)::Polynomial
Base.:-(f::Polynomial, g::Polynomial) = polynomial_subtract(f, g)::Polynomial
Base.:*(f::Polynomial, g::Polynomial) = polynomial_multiply(f, g)::Polynomial
Base.:^(f::Polynomial, exponent::Integer) = polynomial_power(f, exponent)::Polynomial
Base.literal_pow(::typeof(^), f::Polynomial, ::Val{exponent}) where {exponent} = f^exponent
Base.:+(f::Polynomial, c::Scalar) = f + parent(f)(c)
Base.:-(f::Polynomial, c::Scalar) = f - parent(f)(c)
Base.:*(f::Polynomial, c::Scalar) = polynomial_scale(f, c)::Polynomial
Base.:+(c::Scalar, f::Polynomial) = f + c
Base.:-(c::Scalar, f::Polynomial) = parent(f)(c) - f
Base.:*(c::Scalar, f::Polynomial) = f * c
Base.://(f::Polynomial, divisor::Union{Scalar,Polynomial}) = f / divisor

function Base.:/(f::Polynomial, c::Scalar)
    iszero(parent(f)(c)) && throw(DivideError())
    return f * inv(Rational{BigInt}(c))
end

function Base.:/(f::Polynomial, g::Polynomial)
    iszero(g) && throw(DivideError())
    quotient = polynomial_divide_exact(f, g)
    return quotient === nothing ? throw(invalid("the division leaves a remainder; use `divide`")) : quotient
end

"The polynomial with a value for each variable. If all values are numbers, so is the result."
function (f::Polynomial)(values::Union{Scalar,Polynomial}...)
    position = findfirst(value -> value isa Polynomial, values)
    ring = parent(position === nothing ? f : values[position])
    result = polynomial_substitute(f, [element(ring, value) for value in values])
    return position === nothing ? constant_value(result) : result
end

"Numbers and text as elements of `ring`. A polynomial stays in its own ring, so that the library can refuse it."
element(ring::Ring, value) = value
element(ring::Ring, value::Union{Scalar,NumberHandle,AbstractString}) = ring(value)

function flat_terms(f::Polynomial)
    exponent_count, size_count, limb_count = polynomial_export_lengths(f)
    arrays = zeros(UInt32, exponent_count), zeros(Int64, size_count), zeros(UInt64, limb_count)
    polynomial_export(f, arrays...)
    return arrays
end

"The terms in descending order, each as `exponents => coefficient`."
function terms(f::Polynomial)
    exponents, sizes, limbs = flat_terms(f)
    width = ring_variable_count(parent(f))::Int
    return [Int.(exponents[(i-1)*width+1:i*width]) => c for (i, c) in enumerate(rationals(sizes, limbs))]
end

"The partial derivative by a variable."
differentiate(f::Polynomial, variable) = polynomial_derivative(f, variable_index(parent(f), variable))

Base.gcd(f::Polynomial, g::Polynomial; context=nothing) = polynomial_gcd(f, g; context)
Base.lcm(f::Polynomial, g::Polynomial) = iszero(f) || iszero(g) ? f * g : f / gcd(f, g) * g

function unit_and_factors(factorization::Handle{C.esc_factorization})
    factors = Pair{Polynomial,Int}[items(factorization) do index
        factorization_factor(factorization, index) => factorization_multiplicity(factorization, index)
    end;]
    return (; unit=rational(factorization_unit(factorization)), factors)
end

"The constant `unit`, and the irreducible `factors`, each as `factor => multiplicity`."
irreducible_factors(f::Polynomial; context=nothing) = unit_and_factors(polynomial_factor(f; context))

"As `irreducible_factors`, with those of one multiplicity multiplied together."
squarefree_factors(f::Polynomial; context=nothing) = unit_and_factors(polynomial_squarefree(f; context))

"""
    divide(f, divisors; precision=nothing, context=nothing)

Mora's division: `unit * f == sum(quotients .* divisors) + remainder`. The unit is 1 under a global order.
With `precision` it is the division of power series, whose remainder is reduced below that total degree.
"""
function divide(f::Polynomial, divisors; precision=nothing, context=nothing)
    list = [element(parent(f), g) for g in (divisors isa Union{Sequence,Ideal} ? divisors : [divisors])]
    division = precision === nothing ? polynomial_divide(f, list; context) :
               polynomial_divide_series(f, list, precision; context)
    quotients = collect(division_quotients(division))
    return (; unit=division_unit(division), quotients, remainder=division_remainder(division))
end

function Base.divrem(f::Polynomial, g::Polynomial)
    iszero(g) && throw(DivideError())
    division = divide(f, g)
    isone(division.unit) || throw(invalid("under this order the division needs a unit; use `divide`"))
    return only(division.quotients), division.remainder
end

Base.div(f::Polynomial, g::Polynomial) = divrem(f, g)[1]
Base.rem(f::Polynomial, g::Polynomial) = divrem(f, g)[2]
