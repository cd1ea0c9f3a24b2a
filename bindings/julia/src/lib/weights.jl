# Telling the garbage collector how much memory hangs on the handles.

"Up to this size an object weighs little more than its handle, which the collector counts itself."
const LIGHT = 1024

"The size of an object, or 0 if the library does not tell it."
bytes_of(::Ptr) = 0

function bytes_of(polynomial::Ptr{esc_polynomial})
    bytes = Ref{Csize_t}(0)
    esc_polynomial_bytes(polynomial, bytes, C_NULL)
    return Int(bytes[])
end

bytes_of(ideal::Ptr{esc_ideal}) = bytes_of_members(esc_ideal_length, esc_ideal_get, ideal)
bytes_of(list::Ptr{esc_polynomial_list}) = bytes_of_members(esc_polynomial_list_length, esc_polynomial_list_get, list)

function bytes_of_members(length_of, get_member, sequence)
    count, member, bytes = Ref{Csize_t}(0), Ref{Ptr{esc_polynomial}}(C_NULL), 0
    length_of(sequence, count, C_NULL)
    for index in 1:count[]
        get_member(sequence, index - 1, member, C_NULL) == ESC_OK || break
        bytes += bytes_of(member[])
        free(member[])
    end
    return bytes
end

"Counts a new object as allocated. Julia counts only what it allocates itself, so a block is taken and given back."
function charge(resource::Resource)
    bytes = bytes_of(resource.pointer)
    block = bytes > LIGHT ? ccall(:jl_gc_counted_malloc, Ptr{Cvoid}, (Csize_t,), bytes) : C_NULL
    if block != C_NULL
        Libc.free(block)
        resource.bytes = bytes
    end
    return nothing
end

function discharge(bytes::Int)
    bytes > 0 && ccall(:jl_gc_counted_free_with_size, Cvoid, (Ptr{Cvoid}, Csize_t), C_NULL, bytes)
    return nothing
end

# Other objects, and the basis that an ideal remembers, have no known size. They took time to make, though, so a
# collection of young objects follows this many nanoseconds in the library, if none has run meanwhile.
const UNCOLLECTED_TIME = 250_000_000
const TIME_SPENT = Threads.Atomic{Int}(0)

"When that was last looked at, and how many collections had run."
const LAST_LOOK = Ref(UInt64(0))
const COLLECTIONS = Ref(0)

function spend(nanoseconds::Integer)
    Threads.atomic_add!(TIME_SPENT, Int(nanoseconds)) + nanoseconds < UNCOLLECTED_TIME && return
    # Many threads together spend time faster than it passes.
    time_ns() - LAST_LOOK[] < UNCOLLECTED_TIME && return
    TIME_SPENT[], LAST_LOOK[] = 0, time_ns()
    Base.gc_num().pause == COLLECTIONS[] && GC.gc(false)
    COLLECTIONS[] = Base.gc_num().pause
    return nothing
end
