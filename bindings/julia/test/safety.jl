# Nothing outside LibEscalier can crash.

@testset "arguments are checked" begin
    ring = Ring("x,y")
    x, y = variables(ring)
    @test string(Escalier.powers_bfunction(Escalier.powers_new([x^2 + y^3])).value) == "(s+5/6)*(s+1)*(s+7/6)"
    @test complaint(() -> Escalier.powers_new([x, 1.5])) == "`factors[2]` must be a polynomial, but it is 1.5"
    @test complaint(() -> Escalier.ideal_length(x)) == "`ideal` must be an ideal, but it is a polynomial"
    @test occursin("`index` must be an integer from 0", complaint(() -> Escalier.polynomial_variable(ring, -1)))
    @test occursin("`text` holds a zero byte", complaint(() -> ring("x\0+y")))
    @test occursin("`context` must be", complaint(() -> groebner_basis([x]; context=ring)))
    @test occursin("`time_limit`", complaint(() -> Context(time_limit="1")))
    @test occursin("`list` must be", complaint(() -> Escalier.polynomial_list_push([x], y)))
    @test occursin("`exponents` must be", complaint(() -> Escalier.polynomial_export(x, [0, 0], [0, 0], UInt64[0])))
    @test occursin("different rings", complaint(() -> Ideal(ring, [Ring("z")("z")])))
    @test_throws MethodError Polynomial(Ptr{Escalier.LibEscalier.esc_polynomial}(8))
    @test_throws EscalierError x.pointer = C_NULL

    # NULL stands for no argument, but a closed handle does not.
    @test groebner_basis([x]; context=C_NULL).certified
    context = Context(certify=true)
    close(context)
    @test occursin("`context` is closed", complaint(() -> groebner_basis([x]; context)))
    @test occursin("`context` is closed", complaint(() -> cancel!(context)))
end

count_report(count::Ptr{Int}, stage, done, total) = (unsafe_store!(count, unsafe_load(count) + 1); nothing)
throw_at_report(data, stage, done, total)::Nothing = throw(OverflowError("enough"))

@testset "callbacks in C's own form" begin
    ring = Ring("x,y,z"; characteristic=32003)
    context, count = Context(), Ref(0)
    basis() = groebner_basis(Ideal(ring, "x+y+z, x*y+y*z+z*x, x*y*z-1"); algorithm=:f4, context).value
    for callback in (Ptr{Cvoid}(8), pointer_from_objref(count), sin)
        @test occursin("`callback` must be", complaint(() -> Escalier.context_set_progress(context; callback)))
    end
    callback = @cfunction(throw_at_report, Cvoid, (Ptr{Cvoid}, Cstring, UInt64, UInt64))
    Escalier.context_set_progress(context; callback)
    @test_throws OverflowError basis()
    @test fetch(Threads.@spawn try basis() catch failure failure end) isa OverflowError
    callback = @cfunction(count_report, Cvoid, (Ptr{Int}, Cstring, UInt64, UInt64))
    Escalier.context_set_progress(context; callback, data=count)
    context = copy(context)
    GC.gc()
    @test length(basis()) == 3 && count[] > 0
    Escalier.context_set_progress(context; callback=C_NULL, data=C_NULL)
    count[] = 0
    @test length(basis()) == 3 && count[] == 0
end

@testset "no method is ambiguous" begin
    @test detect_ambiguities(Escalier, Escalier.LibEscalier) == []
end

@testset "every function refuses what it cannot take" begin
    ring = Ring("x,y")
    closed = ring("x")
    close(closed)
    raw = Escalier.LibEscalier
    raw_names = [String(name) for name in names(raw; all=true) if getfield(raw, name) isa Function]
    own_names = [Symbol(name[5:end]) for name in raw_names if startswith(name, "esc_")]
    checked = [getfield(Escalier, name) for name in own_names if isdefined(Escalier, name)]
    @test length(checked) > 250
    junk = Any[nothing, 1, -1, "x", Ptr{Cvoid}(8), Any[ring("x")], closed, ring, ring("x")]
    surprises = []
    for f in checked, value in junk
        try
            repr(f(fill(value, first(methods(f)).nargs - 1)...))
        catch failure
            failure isa EscalierError && failure.kind != :internal || push!(surprises, (f, value, failure))
        end
    end
    @test surprises == []
end
