# Each exported job, on an example whose answer is known.

@testset "polynomials and division" begin
    x, y = variables(Ring("x,y"))
    @test irreducible_factors(2x^3 - 2x^2 * y^2) == (unit=-2, factors=[x => 2, y^2 - x => 1])
    @test squarefree_factors(x * y * (x + 1)^2).factors == [x * y => 1, x + 1 => 2]
    @test divide(x^2 * y + x, [x * y - 1]) == (unit=1, quotients=[x], remainder=2x)

    u, = variables(Ring("u"; order="ds"))
    @test divide(u, u - u^2) == (unit=1 - u, quotients=[1], remainder=0)
    @test divide(u, u - u^2; precision=4).quotients == [1 + u + u^2]
    @test occursin("needs a unit", complaint(() -> rem(u, u - u^2)))
end

@testset "ideals" begin
    x, y, z = variables(Ring("x,y,z"))
    cubic = [y - x^2, z - x^3]
    @test eliminate(cubic, x).value == eliminate(cubic, [:x]).value == Ideal(y^3 - z^2)
    @test colon_ideal([x^2 * y], x).value == Ideal(x * y) && saturation([x^2 * y], [x]).value == Ideal(y)
    @test sum(cofactors(x * y - z, cubic).value .* cubic) == x * y - z && cofactors(x, cubic).value === nothing
    @test krull_dimension(cubic).value === 1 && colength(cubic).value === nothing
    @test colength([x^2, y, z^3]).value === 6 && monomial_basis([x^2, y, z]).value == [1, x]
    series = hilbert_series([x^3 - y * z^2]).value
    @test string.((series.numerator, series.polynomial)) == ("-t^3+1", "3*t")
    @test (series.dimension, series.degree) == (2, 3)
    relations = syzygies([x, y, z]).value
    @test size(relations) == (3, 3) && iszero([x y z] * relations)
    maps = free_resolution([x, y, z]).value
    @test size.(maps) == [(1, 3), (3, 3), (3, 1)] && iszero(maps[2] * maps[3])
    parts = comprehensive_system([z * x - 1], z).value
    @test Set((part.zero, part.basis) for part in parts) == Set([([], [x * z - 1]), ([z], [one(x)])])
end

@testset "solving" begin
    ring = Ring("x,y")
    x, y = variables(ring)
    system = [(x^2 - 2) * (x - 1)^2 * (x^2 + 1), y - 2x]
    @test count_solutions(system).value == (total=6, distinct=5)
    @test rational_solutions(system).value == [(point=[1, 2], multiplicity=2)]
    found = sort(real_solutions(system; precision=100).value; by=solution -> solution.point)
    @test [solution.point for solution in found] == [[-sqrt(2), -sqrt(8)], [1, 2], [sqrt(2), sqrt(8)]]
    @test found[3].lower[1]^2 < 2 < found[3].upper[1]^2 && found[3].upper[1] - found[3].lower[1] <= 2.0^-100
    (m, numerators, separating) = rational_univariate_representation(system).value
    t = separating(1, 2)
    @test m(t) == 0 && [g(t) / differentiate(m, 1)(t) for g in numerators] == [1, 2]
    @test isempty(real_solutions([x, x - 1]).value)
    @test occursin("solutions", complaint(() -> real_solutions([x * y]), :not_zero_dimensional))

    @test radical([x^2, x * y]).value == Ideal(x)
    @test Set(minimal_primes([x^2 * y]).value) == Set([Ideal(x), Ideal(y)])
    line, origin = primary_decomposition([x^2, x * y]).value
    @test line == (primary=Ideal(x), prime=Ideal(x), dimension=1, embedded=false)
    @test origin.embedded && origin.prime == Ideal(x, y) && line.primary ∩ origin.primary == Ideal(x^2, x * y)
end

@testset "singularities" begin
    x, y = variables(Ring("x,y"))
    @test milnor_number(x^5 + y^5 + x^2 * y^2).value === 11
    @test tjurina_number(x^5 + y^5 + x^2 * y^2).value === 10
    @test milnor_number((x - 1 // 2)^2 + y^3; point=[1 // 2, 0]).value == 2
    @test milnor_number(x^2).value === nothing
    @test local_multiplicity([x^2 - y^3]).value == 2 && tangent_cone([x^2 - y^3]).value == Ideal(x^2)
    @test string.(local_cohomology(jacobian_ideal(x^2 + y^3)).value.basis) == ["1", "y"]
end

@testset "D-modules" begin
    x, y = variables(Ring("x,y"))
    b = bfunction(x^2 + y^3).value
    @test b.roots == [-5 // 6 => 1, -1 => 1, -7 // 6 => 1]
    @test b.polynomial(0) == 35 // 36
    @test bfunction(x^2 + y^3; point=[1, -1]).value.roots == [-1 => 1]
    @test occursin("sideways", complaint(() -> bfunction(x; algorithm=:sideways)))
    @test string(functional_equation(x).value.operator) == "dx"
    killers = power_annihilator(x^2 + y^3).value
    @test "3*x*dx + 2*y*dy - 6*s" in killers
    @test string(bernstein_sato_ideal([x, y]).value) == "Ideal(s1*s2+s1+s2+1)"

    t, dt = variables(weyl_algebra("x"))
    @test apply_operator(weyl_algebra("x,y")("x*dx"), x^3 * y) == 3x^3 * y
    @test holonomic_rank([dt^2 - t]).value === 2 && string(characteristic_ideal([t * dt - 1]).value) == "Ideal(x*dx)"
    @test slopes_along([t^4 * dt + 3], t).value.geometric == [3]
end

@testset "curves" begin
    plane = Ring("x,y")
    x, y = variables(plane)
    lemniscate = (x^2 + y^2)^2 - x^2 + y^2
    @test geometric_genus(lemniscate).value === 0 && geometric_genus(y^2 - x^3 + x).value === 1
    found = parametrize(lemniscate).value
    X, Y, Z = (coordinate(5) for coordinate in found.coordinates)
    @test lemniscate(X / Z, Y / Z) == 0 && found.inverse[1](X / Z, Y / Z) == 5 * found.inverse[2](X / Z, Y / Z)
    @test found.extension === nothing && parametrize(x^2 + y^2 - 3).value.extension !== nothing
    @test implicitize(found.coordinates, plane).value == lemniscate
    @test occursin("genus 1", complaint(() -> parametrize(y^2 - x^3 + x), :not_rational))
    @test sort([(point.conjugates, point.delta) for point in singular_points(lemniscate).value]) == [(1, 1), (2, 1)]
    @test length(adjoint_curves(lemniscate, 2).value) == 3
    X, Y, Z = rational_point(x^2 + y^2 - 13).value
    @test X^2 + Y^2 == 13Z^2 && rational_point(x^2 + y^2 - 3).value === nothing
    @test dual_curve(x^2 + y^2 - 4).value == 4x^2 + 4y^2 - 1
end
