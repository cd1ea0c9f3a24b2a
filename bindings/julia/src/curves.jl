# Plane curves over Q, each given by its equation: in two variables, or homogeneous in three.

"An `Answer` that holds the geometric genus of the plane curve `f` = 0."
geometric_genus(f::Polynomial; context=nothing) = curve_genus(curve_new(f); context)

"""
    parametrize(f; algorithm="auto", context=nothing)

An `Answer` for a proper parametrization of the plane curve `f` = 0. The `coordinates` (X : Y : Z) are polynomials in t,
and `inverse` is the numerator and the denominator of t on the curve. If a square root `a` is needed, `extension` is its
minimal polynomial, and otherwise `nothing`.
"""
function parametrize(f::Polynomial; algorithm="auto", context=nothing)
    return converted(curve_parametrize(curve_new(f); algorithm, context)) do found
        coordinates, inverse = collect(parametrization_coordinates(found)), collect(parametrization_inverse(found))
        (; coordinates, inverse, extension=parametrization_extension(found))
    end
end

"""
An `Answer` that holds the equation of the curve that (X : Y : Z), or (X, Y), traces. The coordinates are polynomials in
one variable. The ring `plane` has two variables, or three for the homogeneous equation.
"""
function implicitize(coordinates::Sequence, plane; context=nothing)
    return converted(curve_equation, curve_implicitize(plane, collect(Ideal(coordinates)); context))
end

"""
An `Answer` that holds the singular points of the plane curve `f` = 0, in classes of `conjugates` many. A class has
projective `coordinates`, which are polynomials in a root of its `extension` unless that is `nothing`, and the
`multiplicity`, `delta`, `branches` and `milnor` of each of its points.
"""
function singular_points(f::Polynomial; context=nothing)
    return converted(curve_singular_points(curve_new(f); context)) do points
        items(points) do index
            multiplicity, delta, branches, milnor = singularities_invariants(points, index)
            (; coordinates=collect(singularities_coordinates(points, index)),
               extension=singularities_extension(points, index), conjugates=singularities_conjugates(points, index),
               multiplicity, delta, branches, milnor)
        end
    end
end

"An `Answer` that holds a basis of the adjoints of `f` = 0 of one degree; if it is affine, of at most that degree."
function adjoint_curves(f::Polynomial, degree; context=nothing)
    return converted(collect, curve_adjoints(curve_new(f), degree; context))
end

"An `Answer` with the projective coordinates of a smooth rational point of a curve of genus 0, or `nothing`."
rational_point(f::Polynomial; context=nothing) = converted(rationals, curve_rational_point(curve_new(f); context))

"An `Answer` that holds the equation of the curve of the tangents of `f` = 0."
dual_curve(f::Polynomial; context=nothing) = converted(curve_equation, curve_dual(curve_new(f); context))
