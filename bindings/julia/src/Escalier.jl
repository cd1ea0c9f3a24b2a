"""
Gröbner bases, local algebra, D-modules and rational curves, through libescalier.

The exported functions take and give Julia's values. Each fallible `esc_NAME` of the C header is also `Escalier.NAME`,
which checks its arguments, and returns its results or throws. `ESCALIER_LIBRARY` names the shared library, if that is
neither installed with the package nor on the loader's path.
"""
module Escalier

import Serialization

export Answer, Context, EscalierError, Ideal, Polynomial, Ring, cancel!, resume!, terms, variables, weyl_algebra

"The exported functions whose first argument is a polynomial or some generators, which may be another package's."
const JOBS = (
    :differentiate, :divide, :irreducible_factors, :squarefree_factors,
    :groebner_basis, :normal_form, :cofactors, :eliminate, :colon_ideal, :saturation, :krull_dimension, :colength,
    :monomial_basis, :hilbert_series, :syzygies, :free_resolution, :comprehensive_system,
    :count_solutions, :rational_univariate_representation, :real_solutions, :rational_solutions,
    :radical, :minimal_primes, :primary_decomposition,
    :milnor_number, :tjurina_number, :local_multiplicity, :tangent_cone, :jacobian_ideal, :local_cohomology,
    :bfunction, :functional_equation, :power_annihilator, :bernstein_sato_ideal, :apply_operator,
    :characteristic_ideal, :holonomic_rank, :slopes_along,
    :geometric_genus, :parametrize, :implicitize, :singular_points, :adjoint_curves, :rational_point, :dual_curve,
)
@eval export $(JOBS...)

include("answers.jl")
include("LibEscalier.jl")
const C = LibEscalier
import .LibEscalier: Context, Handle, Ideal, Polynomial, Ring

include("arguments.jl")
include("checked.jl")
include("numbers.jl")
include("sequences.jl")
include("contexts.jl")
include("rings.jl")
include("polynomials.jl")
include("ideals.jl")
include("solving.jl")
include("local.jl")
include("dmodules.jl")
include("curves.jl")
include("printing.jl")
include("copying.jl")
include("precompiling.jl")

end
