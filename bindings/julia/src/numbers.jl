# Numbers between Julia and the flat arrays of the C interface. Long ones go through hexadecimal text, which is linear.

"Appends the limbs of `abs(n)`, and returns their number with the sign of `n`."
function append_limbs!(limbs::Vector{UInt64}, n::Integer)
    magnitude = abs(big(n))
    count = iszero(n) ? 0 : cld(ndigits(magnitude; base=2), 64)
    if count == 1
        push!(limbs, magnitude)
    elseif count > 1
        append!(limbs, ntoh.(reverse(reinterpret(UInt64, hex2bytes(string(magnitude; base=16, pad=16count))))))
    end
    return n < 0 ? -count : count
end

function from_limbs(limbs::AbstractVector{UInt64})
    length(limbs) <= 1 && return BigInt(sum(limbs))
    return parse(BigInt, bytes2hex(collect(reinterpret(UInt8, hton.(reverse(limbs))))); base=16)
end

"The arrays `sizes` and `limbs` for some rational numbers."
function flat_numbers(numbers)
    sizes, limbs = Int64[], UInt64[]
    for number in numbers
        number isa Scalar && isfinite(number) || refuse(:coefficient, "an integer or a rational number", number)
        push!(sizes, append_limbs!(limbs, numerator(number)))
        push!(sizes, isinteger(number) ? 0 : append_limbs!(limbs, denominator(number)))
    end
    return sizes, limbs
end

"The inverse of `flat_numbers`."
function rationals(sizes::Vector{Int64}, limbs::Vector{UInt64})
    used = 0
    next(size) = sign(size) * from_limbs(view(limbs, used+1:(used += abs(size))))
    return Rational{BigInt}[next(sizes[i]) // (sizes[i+1] == 0 ? 1 : next(sizes[i+1])) for i in 1:2:length(sizes)]
end

function rationals(list::NumberList)
    size_count, limb_count = number_list_export_lengths(list)
    sizes, limbs = zeros(Int64, size_count), zeros(UInt64, limb_count)
    number_list_export(list, sizes, limbs)
    return rationals(sizes, limbs)
end

rational(number::NumberHandle) = only(rationals(as_handle(NumberList, :number, [number])))

"A count, as an `Int` if it fits."
function integer(number::NumberHandle)
    value = BigInt(number)
    return typemin(Int) <= value <= typemax(Int) ? Int(value) : value
end

Base.Rational{BigInt}(number::NumberHandle) = rational(number)
Base.Rational(number::NumberHandle) = rational(number)
Base.BigInt(number::NumberHandle) = BigInt(rational(number))
Base.Int(number::NumberHandle) = Int(rational(number))
Base.Float64(number::NumberHandle) = number_to_double(number)

Base.:(==)(a::NumberHandle, b::NumberHandle) = rational(a) == rational(b)
Base.:(==)(a::NumberHandle, b::Number) = rational(a) == b
Base.:(==)(a::Number, b::NumberHandle) = b == a
Base.isequal(a::NumberHandle, b::Number) = isequal(rational(a), b)
Base.isequal(a::Number, b::NumberHandle) = isequal(b, a)
Base.hash(number::NumberHandle, seed::UInt) = hash(rational(number), seed)
Base.iszero(number::NumberHandle) = number == 0
Base.isone(number::NumberHandle) = number == 1
