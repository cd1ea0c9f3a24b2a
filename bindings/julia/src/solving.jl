# Systems with finitely many solutions, and decompositions.

"An `Answer` that counts the solutions over the algebraic closure: `total`, with multiplicity, and `distinct`."
function count_solutions(ideal::Generators; context=nothing)
    return converted(NamedTuple{(:total, :distinct)} ∘ solutions_count, ideal_solve(Ideal(ideal); context))
end

"""
An `Answer` that describes all solutions. At each root t of the squarefree `polynomial` m, the variables have the values
`numerators` divided by m'(t), and the `separating_element` has the value t.
"""
function rational_univariate_representation(ideal::Generators; context=nothing)
    return converted(ideal_solve(Ideal(ideal); context)) do solutions
        polynomial, numerators = solutions_rur(solutions)
        (; polynomial, numerators=collect(numerators), separating_element=solutions_separating_element(solutions))
    end
end

"What `describe` makes of the bounds and the multiplicity of each solution."
function boxes(describe, list::Handle{C.esc_solution_list})
    return items(list) do index
        describe(map(rationals, solution_list_bounds(list, index))..., solution_list_multiplicity(list, index))
    end
end

"""
    real_solutions(ideal; precision=64, context=nothing)

An `Answer` that holds the real solutions of a system over Q. Each has a `multiplicity`, and lies between the exact
corners `lower` and `upper` of a box whose sides are at most 2^-precision. `point` is its centre in floating point.
"""
function real_solutions(ideal::Generators; precision=64, context=nothing)
    bits = as_scalar(UInt64, :precision, precision)
    found = chained(solutions -> solutions_real(solutions, bits; context), ideal_solve(Ideal(ideal); context))
    box(lower, upper, multiplicity) = (; point=Float64.((lower + upper) / 2), multiplicity, lower, upper)
    return converted(list -> boxes(box, list), found)
end

"An `Answer` that holds the solutions with coordinates in Q or GF(p), each as an exact `point` and a `multiplicity`."
function rational_solutions(ideal::Generators; context=nothing)
    found = chained(solutions -> solutions_in_field(solutions; context), ideal_solve(Ideal(ideal); context))
    return converted(list -> boxes((point, _, multiplicity) -> (; point, multiplicity), list), found)
end

"An `Answer` that holds the radical."
radical(ideal::Generators; context=nothing) = ideal_radical(Ideal(ideal); context)

"An `Answer` that holds the minimal primes, by descending dimension."
minimal_primes(ideal::Generators; context=nothing) = converted(collect, ideal_minimal_primes(Ideal(ideal); context))

"An `Answer` that holds the components, each with its `primary` ideal, its `prime`, its `dimension`, and `embedded`."
function primary_decomposition(ideal::Generators; context=nothing)
    return converted(ideal_primary_decomposition(Ideal(ideal); context)) do parts
        items(parts) do index
            (; primary=decomposition_primary(parts, index), prime=decomposition_prime(parts, index),
               dimension=decomposition_dimension(parts, index), embedded=decomposition_is_embedded(parts, index))
        end
    end
end
