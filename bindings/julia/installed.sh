#!/usr/bin/env bash
# usage: installed.sh JULIA BUILD PACKAGE_FOLDER
# The installed package finds the library of its prefix, though that has moved and the first search has failed.
set -euo pipefail
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
trap 'echo "failed at line $LINENO"' ERR
cmake --install "$2" --prefix "$work/first" >/dev/null
mv "$work/first" "$work/prefix"
cd "$work"
unset ESCALIER_LIBRARY LD_LIBRARY_PATH
export JULIA_DEPOT_PATH=$work/depot:
julia=("$1" --startup-file=no --project="prefix/$3")

# This run precompiles the package.
ESCALIER_LIBRARY=$work/missing.so "${julia[@]}" -e '
  using Escalier
  failure = try Ring("x") catch thrown thrown end
  @assert failure.kind == :library && occursin("missing.so", failure.message)
  delete!(ENV, "ESCALIER_LIBRARY")
  @assert Ring("x")("x") != 0'

printed=$("${julia[@]}" -e '
  using Escalier
  print(groebner_basis(Ideal(Ring("x,y"; order="lp"), "x^2+y^2-1, x*y-1/4")))')
grep -qF '16*y^4-16*y^2+1' <<<"$printed"
