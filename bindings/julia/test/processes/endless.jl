"The cyclic ideal in 12 variables, whose basis no test can wait for."
function endless_ideal()
    x = variables(Ring(["x$i" for i in 1:12]; characteristic=32003))
    return Ideal([[sum(prod(circshift(x, shift)[1:degree]) for shift in 1:12) for degree in 1:11]; prod(x) - 1])
end

"The kind of the error that `f` throws."
function failure_of(f)
    try
        f()
    catch failure
        failure isa EscalierError ? failure.kind : failure
    end
end
