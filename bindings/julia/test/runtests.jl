using Escalier
using Serialization
using Test

"The message of the error of a given kind that `f` throws."
function complaint(f, kind=:invalid_argument)
    failure = try
        f()
    catch thrown
        thrown
    end
    return failure isa EscalierError && failure.kind == kind ? failure.message : error("got $(repr(failure))")
end

"The command that runs a file of this folder in a Julia of its own."
script(name, flags...) = `$(Base.julia_cmd()) --project=$(Base.active_project()) $flags $(joinpath(@__DIR__, name))`

@testset "Escalier" begin
    for name in (isempty(ARGS) ? ["basics", "values", "jobs", "safety", "guest", "abstractalgebra"] : ARGS)
        include("$name.jl")
    end
end
