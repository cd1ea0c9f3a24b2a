using Escalier
using Test

@testset "garbage does not pile up" begin
    f = Ring("x,y,z")("(x+y+z+1)^30")
    f + f
    before = Sys.maxrss()
    for _ in 1:4000
        f + f
    end
    # Together the sums hold more than 1 GB.
    @test 4000 * Escalier.polynomial_bytes(f) > 10^9
    @test Sys.maxrss() - before < 300 * 10^6
end
