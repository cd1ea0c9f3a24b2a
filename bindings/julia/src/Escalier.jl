"""
Gröbner bases, local algebra, D-modules and rational curves, through libescalier.

`ESCALIER_LIBRARY` names the shared library when the package is compiled; without it the loader's path is searched.
Each fallible `esc_NAME` of the C header is `Escalier.NAME`, which returns its results or throws. The exported names
are a short way to the commonest ones.
"""
module Escalier

export Answer, Context, EscalierError, Ideal, Polynomial, Ring
export cancel!, groebner_basis, normal_form, resume!, terms, variables, weyl_algebra

const libescalier = get(ENV, "ESCALIER_LIBRARY", "libescalier")

include("LibEscalier.jl")
const C = LibEscalier

include("handles.jl")
include("checked.jl")
include("algebra.jl")

end
