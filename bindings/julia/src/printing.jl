# Handles as text.

function Base.show(io::IO, handle::Handle)
    isopen(handle) ? print_open(io, handle) : print(io, "<closed ", noun(typeof(handle)), ">")
end

function print_open(io::IO, handle::Handle)
    type = typeof(handle)
    text, count = operation(type, "to_string"), operation(type, "length")
    text === nothing || return print(io, text(handle))
    print(io, "<", noun(type), count === nothing ? "" : " of length $(count(handle))", ">")
end

print_open(io::IO, ring::Ring) = print(io, "Ring(", ring_format(ring), ")")
print_open(io::IO, ideal::Ideal) = print(io, "Ideal(", ideal_to_string(ideal), ")")
print_open(io::IO, list::List) = print(io, "[", join(list, ", "), "]")
print_open(io::IO, curve::Handle{C.esc_curve}) = print(io, "<curve ", curve_equation(curve), " = 0>")

function print_open(io::IO, submodule::Handle{C.esc_module})
    print(io, "<module ", join(items(index -> module_get(submodule, index), submodule), ", "), ">")
end

function print_open(io::IO, factorization::Handle{C.esc_factorization})
    unit, factors = factorization_unit(factorization), unit_and_factors(factorization).factors
    powers = String[exponent == 1 ? "($factor)" : "($factor)^$exponent" for (factor, exponent) in factors]
    join(io, isone(unit) && !isempty(powers) ? powers : [string(unit); powers], "*")
end

function print_open(io::IO, context::Context)
    name(setter) = replace(String(nameof(setter)), "esc_context_set_" => "")
    shown(value) = value isa Real ? string(value) : "..."
    is_default(value) = value isa Real ? iszero(value) : is_absent(value)
    changed = ["$(name(setter))=$(shown(value))" for (setter, (value,)) in C.settings_of(context) if !is_default(value)]
    print(io, "Context(", join(changed, ", "), ")")
end
