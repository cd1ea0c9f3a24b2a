#!/usr/bin/env bash
# usage: test.sh MPIRUN ESCALIER_MPI ESCALIER
# One rank and three ranks print the basis that the command prints.
set -euo pipefail
PATH=$(dirname "$1"):$(dirname "$2"):$(dirname "$3"):$PATH
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
trap 'echo "failed at line $LINENO"' ERR
cd "$work"

# The example of the manual.
cat >katsura.txt <<'END'
a + 2*b + 2*c + 2*d + 2*e - 1,
a^2 + 2*b^2 + 2*c^2 + 2*d^2 + 2*e^2 - a,
2*a*b + 2*b*c + 2*c*d + 2*d*e - b,
2*a*c + b^2 + 2*b*d + 2*c*e - c,
2*a*d + 2*b*c + 2*b*e - d
END
mpirun -n 3 escalier-mpi --order lp katsura.txt >basis.txt
escalier gb --order lp --file katsura.txt | diff -I '^/\*' - basis.txt

mpirun -n 1 escalier-mpi --order lp katsura.txt | diff - basis.txt

# Duplicate primes, and unlucky ones: modulo the two large ones the ideal has another basis.
mpirun -n 3 escalier-mpi --order lp --primes 2,3,3,5,7,2 katsura.txt | diff - basis.txt
printf 'y,x\n0\nx+y,\nx+y+1073741827*1073741831*x^2\n' >unlucky.ms
mpirun -n 3 escalier-mpi --primes 1073741827,1073741831,1073741827 unlucky.ms >basis.txt
escalier gb --file unlucky.ms | diff -I '^/\*' - basis.txt

if mpirun -n 2 escalier-mpi --vars a,b katsura.txt 2>complaint.txt; then false; fi
grep -q 'line 1' complaint.txt

# Standard input, with and without its name.
escalier gb --order lp --certify --file katsura.txt >proved.txt
mpirun -n 3 escalier-mpi --order lp <katsura.txt >basis.txt
diff -I '^/\*' proved.txt basis.txt
grep -q '^/\* not certified' basis.txt
mpirun -n 2 escalier-mpi --order lp --certify - <katsura.txt >basis.txt
diff -I '^/\*' proved.txt basis.txt
[ "$(tail -n 1 basis.txt)" = '/* certified */' ]

# usage: refuses WORDS ARGUMENT...
refuses() {
  if mpirun -n 1 escalier-mpi "${@:2}" katsura.txt 2>complaint.txt; then false; fi
  grep -q "^escalier-mpi: .*$1" complaint.txt
}
refuses 'unknown option: --char' --char 7
refuses '--seed takes' --seed 18446744073709551616
refuses '--primes takes' --primes 5,9
refuses '--primes does not go with --certify' --primes 5 --certify
refuses 'only one file' unlucky.ms
