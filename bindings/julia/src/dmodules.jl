# Powers f^s of polynomials, and left ideals of the Weyl algebra.

powers(f::Polynomial, point) = powers_new([f]; point)
powers(factors::Sequence, point) = powers_new(factors; point)

function roots_of(b::Handle{C.esc_bfunction})
    pairs = items(index -> bfunction_root(b, index), b)
    return Pair{Rational{BigInt},Int}[rational(root) => multiplicity for (root, multiplicity) in pairs]
end

"""
    bfunction(f; point=nothing, algorithm="auto", context=nothing)

An `Answer` for the b-function of `f`: its `roots`, each as `root => multiplicity`, and the monic `polynomial` in a ring
Q[s]. It is the global one, or with a `point` the local one there.
"""
function bfunction(f::Polynomial; point=nothing, algorithm="auto", context=nothing)
    return converted(powers_bfunction(powers(f, point); algorithm, context)) do b
        (; roots=roots_of(b), polynomial=bfunction_polynomial(b; context))
    end
end

"As `bfunction`, and also an `operator` P and a `unit` u for which P f^(s+1) = u b(s) f^s."
function functional_equation(f::Polynomial; point=nothing, algorithm="auto", context=nothing)
    return converted(powers_functional_equation(powers(f, point); algorithm, context)) do (b, operator, unit)
        (; roots=roots_of(b), polynomial=bfunction_polynomial(b; context), operator, unit)
    end
end

"An `Answer` that holds the left ideal of the operators that kill f^s, or f1^s1 ... fp^sp for a vector of polynomials."
function power_annihilator(f::Union{Polynomial,Sequence}; algorithm="auto", context=nothing)
    return powers_annihilator(powers(f, nothing); algorithm, context)
end

"An `Answer` that holds the Bernstein-Sato ideal of a vector of polynomials; with a `point`, the local one there."
function bernstein_sato_ideal(factors::Union{Polynomial,Sequence}; point=nothing, context=nothing)
    return powers_bernstein_sato_ideal(powers(factors, point); context)
end

"The result of applying a differential operator to a polynomial. Variables are matched by name."
apply_operator(operator::Polynomial, f::Polynomial; context=nothing) = polynomial_apply(operator, f; context)

"An `Answer` that holds the ideal of the principal symbols of a left ideal."
characteristic_ideal(ideal::Generators; context=nothing) = ideal_characteristic_ideal(Ideal(ideal); context)

"An `Answer` that holds the holonomic rank; `nothing` if it is infinite."
holonomic_rank(ideal::Generators; context=nothing) = converted(integer, ideal_holonomic_rank(Ideal(ideal); context))

"An `Answer` with the `geometric` and the `algebraic` slopes along the hyperplane where `variable` vanishes."
function slopes_along(generators::Generators, variable; context=nothing)
    ideal = Ideal(generators)
    return converted(ideal_slopes(ideal, variable_index(parent(ideal), variable); context)) do (geometric, algebraic)
        (; geometric=rationals(geometric), algebraic=rationals(algebraic))
    end
end
