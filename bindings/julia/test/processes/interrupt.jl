using Escalier
using Test

include("endless.jl")

# As in the REPL.
Base.exit_on_sigint(false)

@testset "Ctrl-C cancels a call, and leaves all else usable" begin
    ideal = endless_ideal()
    x, y = variables(Ring("x,y"))
    context = Context(threads=1)
    for long in (() -> groebner_basis(ideal), () -> groebner_basis(ideal; context), () -> 1 in ideal)
        # The task runs when the call first yields, and the signal comes from outside, as a key's does.
        sender = @async run(`sh -c "sleep 0.2; kill -INT $(getpid())"`; wait=false)
        @test failure_of(long) == InterruptException()
        wait(fetch(sender))
        @test milnor_number(x^2 + y^3; context).value == 2
    end
end

@testset "other tasks run during a call" begin
    context = Context(threads=1)
    Timer(_ -> cancel!(context), 0.1)
    @test failure_of(() -> groebner_basis(endless_ideal(); context)) == :cancelled
    @test failure_of(() -> groebner_basis(endless_ideal(); context=Context(time_limit=0.05))) == :timeout
end
