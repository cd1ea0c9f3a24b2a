# The checks through which every argument of checked.jl passes. Each gives what C can take, or refuses it by name.

const Scalar = Union{Integer,Rational}
const NumberHandle = Handle{C.esc_number}
const NumberList = Handle{C.esc_number_list}
const PolynomialList = Handle{C.esc_polynomial_list}
const IdealList = Handle{C.esc_ideal_list}
const List = Union{NumberList,PolynomialList,IdealList}
const Sequence = Union{AbstractVector,Tuple,List}

"The start of the names of the functions on a type of handle, such as `solution_list`."
prefix(::Type{Handle{T}}) where {T} = String(nameof(T))[length("esc_")+1:end]

noun(type::Type{<:Handle}) = replace(prefix(type), '_' => ' ')
with_article(words::String) = (first(words) in "aeiou" ? "an " : "a ") * words

describe(value::Handle) = with_article(noun(typeof(value)))
describe(value::Union{Real,Nothing}) = repr(value)
describe(value) = "of type $(typeof(value))"

refuse(name::Symbol, wanted::String, value) = throw(invalid("`$name` must be $wanted, but it is ", describe(value)))

is_absent(value) = value === nothing || value isa Ptr && value == C_NULL

as_handle(::Type{T}, name::Symbol, value) where {T<:Handle} = only_handle(T, name, value)

function only_handle(::Type{T}, name::Symbol, value) where {T<:Handle}
    return value isa T ? value : refuse(name, with_article(noun(T)), value)
end

function as_handle(::Type{NumberHandle}, name::Symbol, value)
    value isa NumberHandle && return value
    value isa Scalar && isfinite(value) || refuse(name, "an integer or a rational number", value)
    fits(n) = typemin(Int64) <= n <= typemax(Int64)
    fits(numerator(value)) && fits(denominator(value)) && return number_new(numerator(value), denominator(value))
    return number_list_get(number_list_import(flat_numbers([value])...), 0)
end

function as_handle(::Type{T}, name::Symbol, values::Union{AbstractVector,Tuple}) where {T<:List}
    list = operation(T, "new")()
    push = operation(T, "push")
    for (index, value) in enumerate(values)
        push(list, as_handle(eltype(T), Symbol(name, '[', index, ']'), value))
    end
    return list
end

"The function `PREFIX_verb` of checked.jl, or `nothing`."
function operation(type::Type{<:Handle}, verb::String)
    name = Symbol(prefix(type), '_', verb)
    return isdefined(@__MODULE__, name) ? getfield(@__MODULE__, name) : nothing
end

as_shared(::Type{T}, name::Symbol, value) where {T} = C.Borrowed(name, as_handle(Handle{T}, name, value), C.READER)
as_exclusive(::Type{T}, name::Symbol, value) where {T} = C.Borrowed(name, only_handle(Handle{T}, name, value), C.WRITER)
as_settings(context) = C.Settings(is_absent(context) ? nothing : only_handle(Context, :context, context))

function as_text(name::Symbol, value)
    value isa Union{AbstractString,Symbol} || refuse(name, "a string", value)
    text = String(value)
    '\0' in text && throw(invalid("`$name` holds a zero byte"))
    return text
end

function as_scalar(::Type{T}, name::Symbol, value) where {T<:Integer}
    value isa Real && isinteger(value) && typemin(T) <= value <= typemax(T) && return T(value)
    return refuse(name, T == Bool ? "true or false" : "an integer from $(typemin(T)) to $(typemax(T))", value)
end

as_scalar(::Type{Cdouble}, name::Symbol, value) = value isa Real ? Cdouble(value) : refuse(name, "a real number", value)

function as_array(::Type{T}, name::Symbol, values) where {T}
    T == UInt8 && values isa AbstractString && return as_array(T, name, codeunits(values))
    values isa Union{AbstractArray,Tuple} || refuse(name, "a vector of integers", values)
    entry = Symbol(name, "[...]")
    return C.Counted(vec(T[as_scalar(T, entry, value) for value in values]), nothing)
end

function as_buffer(::Type{T}, name::Symbol, target) where {T}
    target isa AbstractArray{T} || refuse(name, "a vector of $T", target)
    return C.Counted(vec(collect(target)), vec(target))
end

function as_callback(name::Symbol, value)
    value isa C.Listener && return value
    (value isa Base.CFunction || value isa Ptr{Cvoid} && C.is_code(value)) && return C.guard_pointer()
    return refuse(name, "made by @cfunction; a Julia function goes to Context(progress=f)", value)
end

"The data that goes with what `as_callback` has made of `callback`."
function as_data(name::Symbol, value, callback)
    value === nothing || value isa Union{Ref,Array} || refuse(name, "a pointer, a Ref or an array", value)
    return is_absent(callback) || callback isa C.Listener ? C_NULL : C.Callback(callback, something(value, C_NULL))
end
