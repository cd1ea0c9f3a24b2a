# The package among threads, signals and the collector. Each script has a process of its own.

@testset "progress" begin
    stages = Set{String}()
    cyclic = "a+b+c+d+e, a*b+b*c+c*d+d*e+e*a, a*b*c+b*c*d+c*d*e+d*e*a+e*a*b, a*b*c*d+b*c*d*e+c*d*e*a+d*e*a*b+e*a*b*c"
    ideal() = Ideal(Ring("a,b,c,d,e"; characteristic=32003), cyclic * ", a*b*c*d*e-1")
    caller = current_task()
    hear(stage, done, total) = current_task() === caller && push!(stages, stage)
    @test length(groebner_basis(ideal(); algorithm=:f4, context=Context(progress=hear)).value) == 20
    @test !isempty(stages)
    context = Context(progress=(_...) -> throw(OverflowError("enough")))
    @test_throws OverflowError groebner_basis(ideal(); algorithm=:f4, context)
    @test Escalier.number_parse("7"; context) == 7
end

@testset "memory" begin
    @test success(pipeline(script("processes/memory.jl"); stdout, stderr))
end

VERSION >= v"1.10" && @testset "threads and interrupts" begin
    @test success(pipeline(script("processes/threads.jl", "--threads=3"); stdout, stderr))
    @test success(pipeline(script("processes/interrupt.jl", "--threads=1"); stdout, stderr))
end
