using Escalier
using Test

include("endless.jl")

@testset "collecting, closing and cancelling during a call" begin
    # A callback in C's own form tells when the call is under way, and leaves it in the thread of its task.
    started = Threads.Atomic{Bool}(false)
    hear(flag, stage, done, total) = (unsafe_pointer_to_objref(flag)[] = true; nothing)
    context, ideal = Context(threads=1), endless_ideal()
    callback = @cfunction($hear, Cvoid, (Ptr{Cvoid}, Cstring, UInt64, UInt64))
    Escalier.context_set_progress(context; callback, data=pointer_from_objref(started))
    call = Threads.@spawn failure_of(() -> groebner_basis(ideal; algorithm=:f4, context))
    while !started[]
        sleep(0.01)
    end
    close(ideal)
    foreach(_ -> GC.gc(), 1:3)
    @test !istaskdone(call)
    @test failure_of(() -> Escalier.context_set_seed(context, 1)) == :invalid_argument
    cancel!(context)
    @test fetch(call) == :cancelled
end

@testset "races end in a result or an error" begin
    ring = Ring("x,y")
    f = ring("(x+y+1)^20")
    for _ in 1:200
        g = f + 0
        use = Threads.@spawn failure_of(() -> g * g == f^2)
        fetch(Threads.@spawn close(g))
        @test fetch(use) in (true, :invalid_argument)
    end
    list = Escalier.polynomial_list_new()
    pushes = [Threads.@spawn count(_ -> failure_of(() -> push!(list, f)) === list, 1:5000) for _ in 1:3]
    @test sum(fetch, pushes) == length(list)
end
