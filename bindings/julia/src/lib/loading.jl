# Finding the shared library, and calling into it. It is looked for at each call until it is found, so nothing of the
# search is kept in the precompiled package.

import Base.Libc.Libdl

const LIBRARY = Ref(C_NULL)

"Where to look. An installation leaves the way from the package to its library in a file."
function candidates()
    chosen = get(ENV, "ESCALIER_LIBRARY", "")
    isempty(chosen) || return [chosen]
    package = dirname(dirname(@__DIR__))
    note = joinpath(package, "library-path")
    installed = isfile(note) ? [joinpath(realpath(package), readline(note))] : String[]
    return [installed; "libescalier"]
end

function library()
    LIBRARY[] == C_NULL || return LIBRARY[]
    causes = String[]
    for path in candidates()
        try
            found = Libdl.dlopen(path)
            Libdl.dlsym(found, :esc_version)
            return LIBRARY[] = found
        catch failure
            failure isa ErrorException || rethrow()
            push!(causes, failure.msg)
        end
    end
    advice = "the library cannot be loaded. Set ENV[\"ESCALIER_LIBRARY\"] to the path of libescalier, and call again."
    throw(EscalierError(:library, join([advice; causes], "\n")))
end

@noinline function look_up(slot::Ref{Ptr{Cvoid}}, name::Symbol)
    found = Libdl.dlsym(library(), name; throw_error=false)
    if found === nothing
        throw(EscalierError(:library, "$(Libdl.dlpath(library())) lacks $name, so it is older than this package"))
    end
    return slot[] = found::Ptr{Cvoid}
end

address(slot::Ref{Ptr{Cvoid}}, name::Symbol) = slot[] == C_NULL ? look_up(slot, name) : slot[]

"`@gc_safe pointer f(a::A)::R` calls the C function at `pointer`, and lets other threads collect meanwhile."
macro gc_safe(pointer, signature)
    typed, returns = signature.args[1].args[2:end], signature.args[2]
    values, types = [pair.args[1] for pair in typed], [pair.args[2] for pair in typed]
    held, raw = [gensym() for _ in typed], [gensym() for _ in typed]
    @gensym target state result
    call = :($(Expr(:$, target))($([:($a::$T) for (a, T) in zip(raw, types)]...))::$returns)
    body = if VERSION >= v"1.12"
        :(@ccall gc_safe = true $call)
    elseif ADOPTS_THREADS
        quote
            $state = ccall(:jl_gc_safe_enter, Int8, ())
            $result = @ccall $call
            ccall(:jl_gc_safe_leave, Cvoid, (Int8,), $state)
            $result
        end
    else
        :(@ccall $call)
    end
    return esc(quote
        $target = $pointer
        $([:($h = Base.cconvert($T, $value)) for (h, T, value) in zip(held, types, values)]...)
        GC.@preserve $(held...) begin
            $([:($a = Base.unsafe_convert($T, $h)) for (a, T, h) in zip(raw, types, held)]...)
            $body
        end
    end)
end

"`@foreign f(a::A)::R` calls the function `f` of the library."
macro foreign(signature)
    name = QuoteNode(signature.args[1].args[1])
    return esc(:(@gc_safe address($(Ref(C_NULL)), $name) $signature))
end
