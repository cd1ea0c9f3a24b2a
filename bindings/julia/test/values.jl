# Handles behave as Julia's own values do.

@testset "comparing" begin
    ring = Ring([:x, :y])
    x, y = variables(ring)
    @test x - x == 0 && ring(1) == 1 && 1 // 2 == ring("0.5") && ring(2) == 2.0 && ring(true) == 1
    @test x != 0 && ring(1) != 2 && ring(0) != NaN && ring(3) != π && x != Ring("x")("x")
    @test iszero(zero(x)) && isone(one(ring)) && !iszero(x) && !isone(x) && iszero(ring())
    @test Set([x + y, y + x, ring(3), 3, 3 // 1]) == Set([x + y, 3])
    @test hash(x + 2y) != hash(x + 3y)
    @test Dict(ring => 1)[Ring("x,y")] == 1

    five = Ring("x"; characteristic=7)(5)
    @test five == 5 && five == -2 && five == 1 // 3 && five != 1 // 7 && five != 4
    @test isequal(five, 5) && !isequal(five, -2) && hash(five) == hash(5)

    @test 1 in Ideal(ring, [x, x - 1]) && 0 in Ideal(ring, []) && 1 ∉ Ideal(x, y) && x in ring
    @test Ideal(x, y) == Ideal([x + y, x - y]) && hash(Ideal(x, y)) == hash(Ideal(x + y, x - y, 0))
    @test Ideal(x^2) != Ideal(x) && Ideal(x^2) ⊊ Ideal(x) && [x^2, x * y] ⊆ Ideal(x)
    @test isone(Ideal(x, x - 1)) && iszero(Ideal(ring, [0])) && !iszero(Ideal(x))
    @test occursin("different rings", complaint(() -> Ring("z")("z") in Ideal(x)))
    @test occursin("`polynomial` must be", complaint(() -> 0.5 in Ideal(x)))
end

@testset "arithmetic" begin
    ring = Ring("x,y")
    x, y = variables(ring)
    huge = -big(3)^200 // big(2)^128
    @test terms(huge * x + typemin(Int)) == [[1, 0] => huge, [0, 0] => typemin(Int)]
    @test ring([[1, 0] => huge, [0, 2] => 1]) == ring("-3^200/2^128*x+y^2")
    @test (x^2 - y^2) / (x - y) == x + y && x / 2 == x // 2 == 1 // 2 * x
    @test divrem(x^2 + 1, x + 1) == (x - 1, 2) && gcd(x^2 - 1, x + 1) == x + 1 && lcm(x^2, x * y) == x^2 * y
    @test (x^2 + y)(3, 1 // 2) == 19 // 2 && (x^2 + y)(y, 1) == y^2 + 1
    @test differentiate(x^2 * y, x) == differentiate(x^2 * y, :x) == differentiate(x^2 * y, 1) == 2x * y
    @test [x 1+y; y x] * [x, y] == [x^2 + y^2 + y, 2x * y] && sum([x, y] .* x) == x^2 + x * y
    @test Ideal(x) + Ideal(y) == Ideal(x, y) && Ideal(x) ∩ Ideal(y) == Ideal(x) * Ideal(y)
    @test collect(Ideal(x, y)^2) == [x^2, x * y, y^2]
    @test_throws DivideError x / 0
    @test_throws DivideError Ring("x"; characteristic=7)("x") / 7
    @test occursin("remainder", complaint(() -> x / y))
    @test occursin("`exponent`", complaint(() -> x^-1))
    @test occursin("no variable", complaint(() -> differentiate(x, x * y)))
end

@testset "lengths and printing" begin
    ring = Ring("x,y")
    x, y = variables(ring)
    @test length(x + y) === Escalier.ring_variable_count(ring) === Escalier.ideal_length(Ideal(x, y)) === 2
    @test Ideal(x, y)[end] == y && Ideal(x, y)[2:2] == [y]
    @test repr(ring) == "Ring(Q[x, y], dp)"
    @test repr(Context(threads=2, certify=true)) == "Context(threads=2, certify=true)"
    @test repr(groebner_basis([x, y])) == "Answer(Ideal(y, x), certified)"
    @test repr(Escalier.ideal_generators(Ideal(x, y))) == "[x, y]"
    @test repr(Escalier.polynomial_factor(2x^2 * y)) in ("2*(x)^2*(y)", "2*(y)*(x)^2")
    @test repr(Escalier.ideal_syzygies(Ideal(x, y)).value) in ("<module [y, -x]>", "<module [-y, x]>")
    @test repr(Escalier.polynomial_milnor_number(x^2 + y^3).value) == "2"
    @test repr(Escalier.ideal_primary_decomposition(Ideal(x * y)).value) == "<decomposition of length 2>"
    close(x)
    @test repr(x) == "<closed polynomial>"
end

@testset "copies" begin
    function sent(value)
        buffer = IOBuffer()
        serialize(buffer, value)
        return deserialize(seekstart(buffer))
    end
    rings = (Ring("x,y[1,2]"; order="dp(1),ds(1)"), Ring("x,y"; characteristic=7, order="M(1,2,0,-1)"),
             weyl_algebra("x,y"; parameters="s"), weyl_algebra("x"; parameters="s", order="nakayama1"))
    for copier in (deepcopy, sent), ring in rings
        f = ring("2^70/3*x^2+1")
        originals = (f, Ideal(f), parent(f), Escalier.ideal_generators(Ideal(f)), f)
        copies = copier(originals)
        foreach(finalize, originals)
        GC.gc(false)
        g = ring("2^70/3*x^2+1")
        @test copies[1] == copies[5] == g && collect(copies[2]) == collect(copies[4]) == [g] && copies[3] == ring
    end

    list = Escalier.number_list_parse("1, 2")
    push!(deepcopy(list), 3)
    @test collect(list) == [1, 2]
    context = Context(seed=5)
    twin = deepcopy(context)
    cancel!(context)
    Escalier.context_set_seed(context, 6)
    @test repr(twin) == "Context(seed=5)" && Escalier.number_parse("7"; context=twin) == 7
    @test occursin("cannot be serialized", complaint(() -> sent(context), :unsupported))
end

@testset "generators stand for their ideal" begin
    ring = Ring("x,y")
    x, y = variables(ring)
    @test Ideal(x) ∩ [x^2, y] == Ideal(x^2, x * y)
    @test Ideal(x^2) ⊆ [x] && Ideal(x) ⊈ [x^2]
    @test isone(Ideal(ring, 1)) && iszero(Ideal(ring, 0))
end
