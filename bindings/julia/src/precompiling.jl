# A short session while the package is precompiled, which takes seconds off the first calls. Only code is kept of it.

function rehearse()
    ring = Ring("x,y"; order="lp")
    x, y = variables(ring)
    f = (x^2 - y^3) * 1 + 1 // 2 * x - x / 2
    ideal = Ideal(ring, [f, 4x * y - 1])
    context = Context(certify=true)
    results = Any[
        ring, f, f == 0, f == ring("x"), hash(f), terms(f), 1 in ideal, ideal == Ideal([f]), normal_form(f, ideal),
        groebner_basis(ideal), groebner_basis([f]; context), real_solutions(ideal), primary_decomposition(ideal),
        divide(f, [x]), irreducible_factors(f), milnor_number(f), bfunction(f), parametrize(f),
    ]
    foreach(result -> repr(MIME("text/plain"), result), results)
end

if ccall(:jl_generating_output, Cint, ()) == 1
    try
        rehearse()
    catch failure
        failure isa EscalierError && failure.kind == :library || rethrow()
    end
end
