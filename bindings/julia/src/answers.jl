# What a call gives back: an answer, or an exception.

"A failed call. `kind` is the name of its status, such as `:parse` or `:timeout`."
struct EscalierError <: Exception
    kind::Symbol
    message::String
end

Base.showerror(io::IO, failure::EscalierError) = print(io, "Escalier: ", failure.message)

invalid(words...) = EscalierError(:invalid_argument, string(words...))

"A result, `value`, and whether it is proved, `certified`."
struct Answer{T}
    value::T
    certified::Bool
end

Base.:(==)(a::Answer, b::Answer) = a.certified == b.certified && a.value == b.value
Base.isequal(a::Answer, b::Answer) = a.certified == b.certified && isequal(a.value, b.value)
Base.hash(answer::Answer, seed::UInt) = hash(answer.value, hash(answer.certified, seed))

standing(answer::Answer) = answer.certified ? "certified" : "not certified"

function Base.show(io::IO, answer::Answer)
    print(io, "Answer(")
    show(IOContext(io, :typeinfo => Any), answer.value)
    print(io, ", ", standing(answer), ")")
end

function Base.show(io::IO, mime::MIME"text/plain", answer::Answer)
    println(io, "Answer, ", standing(answer), ":")
    show(io, mime, answer.value)
end

"The answer whose value is what `convert` makes of the old one. `nothing` stays."
function converted(convert, answer::Answer)
    return Answer(answer.value === nothing ? nothing : convert(answer.value), answer.certified)
end

"As `converted`, for a step that gives an answer of its own."
function chained(step, answer::Answer)
    next = step(answer.value)
    return Answer(next.value, answer.certified && next.certified)
end
