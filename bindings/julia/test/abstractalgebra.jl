# The extension, where the environment has AbstractAlgebra, and perhaps Nemo.

function test_extension(A, field)
    ring, (x, y) = A.polynomial_ring(field, [:x, :y])
    f = A.divexact(big(2)^70 * x^2, field(3)) - y + 1
    @test ring(Polynomial(f)) == f && string(Polynomial(x * y - 1)) == "x*y-1"
    @test ring(Ring("y,x"; characteristic=Int(A.characteristic(field)))("x^2+y")) == x^2 + y
    @test Ideal([x, y]) == Ideal([x + y, y]) && x * y in Ideal(Escalier.Ring(ring; order="dp"), [x])

    basis = groebner_basis([x^2 - y, x * y - 1]; context=Context(certify=true))
    @test basis.certified && basis.value == [y^3 - 1, x - y^2] && parent(basis.value[1]) === ring
    @test normal_form(x^3, [x^2 - y, x * y - 1]).value == 1
    @test eliminate([x^2 - y, x * y - 1], x).value == [y^3 - 1]
    @test [part.prime for part in primary_decomposition([x^2, x * y]).value] == [[x], [y, x]]
    @test divide(x^2 * y + x, [x * y - 1]) == (unit=one(ring), quotients=[x], remainder=2x)
    @test irreducible_factors(x^2 * y).factors |> Set == Set([x => 2, y => 1])
    @test milnor_number((x - 2)^2 + y^3; point=[field(2), 0]).value == 2
    @test milnor_number((x - 9)^2 + y^3; point=[A.ZZ(9), A.QQ(0)]).value == 2
    @test occursin("a number must", complaint(() -> milnor_number(x; point=[A.GF(5)(1), 0]), :unsupported))
    @test rational_solutions([x - 2, y - 3x]).value == [(point=[2, 6], multiplicity=1)]

    graded, (u, v) = A.polynomial_ring(field, [:u, :v]; internal_ordering=:degrevlex)
    @test groebner_basis([u^2 - v, u * v - 1]).value == [v^2 - u, u * v - 1, u^2 - v]
    @test occursin("different rings", complaint(() -> normal_form(u, [x])))
end

function test_extension_over_q(A)
    plane, (x, y) = A.polynomial_ring(A.QQ, [:x, :y])
    b = bfunction(x^2 + y^3).value.polynomial
    s = A.gen(parent(b))
    @test 36b == (s + 1) * (6s + 5) * (6s + 7)
    @test implicitize(parametrize(x^2 - y^3).value.coordinates, plane).value == x^2 - y^3
    @test apply_operator(weyl_algebra("x")("x*dx"), x^3) == 3x^3 && power_annihilator(x).value isa Ideal
    for coefficients in (A.ZZ, A.fraction_field(plane), A.residue_ring(A.ZZ, 6)[1])
        z = A.polynomial_ring(coefficients, [:z])[2]
        @test occursin("coefficients must lie in", complaint(() -> groebner_basis(z), :unsupported))
    end
    odd = A.polynomial_ring(A.QQ, ["z#1"])[2]
    @test occursin("z#1", complaint(() -> groebner_basis(odd), :unsupported))
    # No later name takes one from a program that uses both packages.
    @test intersect(names(A), names(Escalier)) ⊆ [:Ideal, :Ring, :normal_form, :terms]
end

for name in ("AbstractAlgebra", "Nemo")
    if Base.find_package(name) === nothing || VERSION < v"1.10"
        @info "SKIPPED: $name is not in this environment, so the extension is not tested with it."
        continue
    end
    A = Base.require(Main, Symbol(name))
    @testset "$name" begin
        @eval fields = Any[$A.QQ, $A.GF(7), $A.GF(big(2)^61 - 1)]
        name == "Nemo" && @eval push!(fields, $A.Native.GF(7), $A.Native.GF($A.ZZ(7)))
        @eval foreach(field -> test_extension($A, field), fields)
        @eval test_extension_over_q($A)
    end
end
