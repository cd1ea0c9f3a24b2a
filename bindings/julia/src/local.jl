# Invariants at a point. The keyword `point` is a vector of rational numbers, or `nothing` for the origin.

"An `Answer` that holds the Milnor number at `point`, by default the origin; `nothing` if that is not isolated."
function milnor_number(f::Polynomial; point=nothing, context=nothing)
    return converted(integer, polynomial_milnor_number(f; point, context))
end

"An `Answer` that holds the Tjurina number at `point`, by default the origin; `nothing` if that is not isolated."
function tjurina_number(f::Polynomial; point=nothing, context=nothing)
    return converted(integer, polynomial_tjurina_number(f; point, context))
end

"An `Answer` that holds the Hilbert-Samuel multiplicity at `point`, by default the origin."
function local_multiplicity(ideal::Generators; point=nothing, context=nothing)
    return converted(integer, ideal_multiplicity_at(Ideal(ideal); point, context))
end

"An `Answer` that holds the tangent cone at `point`, by default the origin, in coordinates that are centred there."
function tangent_cone(ideal::Generators; point=nothing, context=nothing)
    return ideal_tangent_cone(Ideal(ideal); point, context)
end

"The ideal of the partial derivatives."
jacobian_ideal(f::Polynomial) = polynomial_jacobian_ideal(f, ())

"""
An `Answer` for the local cohomology at an isolated zero, by default the origin: a `basis` of classes, in which x^k
stands for 1/(x-a)^(k+1), and the reduced `standard_basis` in centred coordinates. Both lie in rings with other orders.
"""
function local_cohomology(ideal::Generators; point=nothing, context=nothing)
    return converted(ideal_local_cohomology(Ideal(ideal); point, context)) do classes
        (; basis=collect(cohomology_basis(classes)), standard_basis=collect(cohomology_standard_basis(classes)))
    end
end
