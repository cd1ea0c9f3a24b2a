@testset "polynomials" begin
    ring = Ring("x,y")
    x, y = variables(ring)
    @test (x + 1) * (2 - y) == ring("-x*y+2*x-y+2")
    @test terms(1 // 3 * x^2 * y - 5) == [[2, 1] => 1 // 3, [0, 0] => -5]
    t, dt = variables(weyl_algebra("t"))
    @test string(dt * t - t * dt) == "1"
    @test_throws EscalierError x + t
    @test_throws EscalierError ring("x+z")
end

@testset "bases" begin
    ring = Ring("x,y"; order="lp")
    x, y = variables(ring)
    ideal = Ideal(ring, [x^2 + y^2 - 1, 4x * y - 1])
    answer = groebner_basis(ideal; context=Context(certify=true))
    @test answer.certified
    @test answer.value[1] == 16y^4 - 16y^2 + 1
    @test all(g in ideal for g in answer.value)
    @test normal_form(4x * y, ideal).value == ring(1)
    @test_throws BoundsError ideal[3]
end

@testset "cancelling and finalizers" begin
    ideal = Ideal(Ring("x,y"; characteristic=7), "x^2-y, x*y-1")
    GC.gc()
    context = Context()
    cancel!(context)
    @test_throws EscalierError groebner_basis(ideal; context=context)
    resume!(context)
    @test length(groebner_basis(ideal; context=context).value) == 3
    finalize(ideal)
    @test_throws EscalierError length(ideal)
end
