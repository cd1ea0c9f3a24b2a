#!/usr/bin/env bash
# usage: installed.sh BUILD LIBDIR
# Installs a build, moves the prefix, and uses each part of it from a folder outside the checkout.
set -euo pipefail
source=$(cd "$(dirname "$0")/../.." && pwd)
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
trap 'echo "failed at line $LINENO"' ERR
cmake --install "$1" --prefix "$work/first" >/dev/null
mv "$work/first" "$work/prefix"
cd "$work"
cp "$source"/{cmake/test/CMakeLists.txt,bindings/c/groebner.c,bindings/cpp/example.cpp,bindings/fortran/example.f90} .
libraries=$work/prefix/$2
export PKG_CONFIG_PATH=$libraries/pkgconfig

finds_basis() {
  local printed
  printed=$("$@")
  grep -qF '16*y^4-16*y^2+1' <<<"$printed"
}

# Builds a file with pkg-config, and runs it.
links() {
  local package=$1
  shift
  # shellcheck disable=SC2046
  "$@" $(pkg-config --cflags --libs "$package") -Wl,-rpath,"$libraries" -o program
  finds_basis ./program
}

finds_basis prefix/bin/escalier gb --order lp --vars x,y 'x^2+y^2-1' 'x*y-1/4'
links escalier cc groebner.c
if command -v c++ >/dev/null; then links escalier c++ -std=c++17 example.cpp; fi

cmake -S . -B client -DCMAKE_PREFIX_PATH="$work/prefix" >/dev/null
cmake --build client >/dev/null
finds_basis client/shared
finds_basis client/static
if pkg-config --exists escalier-fortran; then
  finds_basis client/fortran
  links escalier-fortran "${FC:-gfortran}" example.f90
fi

if [ -e prefix/bin/escalier-mpi ]; then
  echo 'x^2+y^2-1, x*y-1/4' >circle.txt
  finds_basis mpirun -n 2 prefix/bin/escalier-mpi --order lp circle.txt
fi

if [ -e "$libraries/escalier/escalier.so" ]; then
  SINGULARPATH=$libraries/escalier finds_basis Singular -q --no-rc \
    <<<'LIB "escalier.lib"; ring r = 0, (x,y), lp; short = 0; escStd(ideal(x2+y2-1, xy-1/4));'
fi

if [ -e prefix/bin/ox_escalier ]; then
  OX_ESCALIER=$work/prefix/bin/ox_escalier python3 "$source/bindings/asir/test/protocol.py" -q Protocol.test_results
  if command -v asir >/dev/null; then
    ASIRLOADPATH=$work/prefix/share/escalier finds_basis asir -quiet -norc -f "$source/bindings/asir/test/guide.rr"
  fi
fi

if [ "$(uname)" = Linux ]; then
  # Nothing that is installed leads back to the checkout or to the build, so both may be deleted.
  if grep -rIlF -e "$source" -e "$1" prefix; then false; fi
  if { find prefix -type f -exec readelf -d {} + 2>&1 || true; } | grep -F -e "$source" -e "$1"; then false; fi
  [[ $(readelf -d "$libraries/libescalier.so") == *"soname: [libescalier.so."[0-9]* ]]
  diff <(nm -D --defined-only --format=just-symbols "$libraries/libescalier.so" | sort) \
    <(grep -o '^esc_[a-z0-9_]*' "$source/include/escalier.symbols" | sort)
fi
