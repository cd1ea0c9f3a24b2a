#!/bin/sh
# usage: errors.sh SINGULAR
# Each failure is an error of Singular that names its cause, and the session goes on.
singular=$1
status=0

# Runs the statements, and then more that must still work.
fails() {
  printed=$("$singular" -q --no-rc 2>&1 <<END
LIB "escalier.lib"; LIB "polylib.lib"; escOption("fallback", 0);
$2
escOption("timeout", 0); degBound = 0; multBound = 0;
ring after = 0, (u,v), dp; "then " + string(vdim(escStd(ideal(u2-v, v3-1))));
END
  )
  case $printed in
    *"? escalier: "*"$1"*"then 6"*) ;;
    *) printf 'expected "%s" from %s, but got\n%s\n' "$1" "$2" "$printed"; status=1 ;;
  esac
}

fails 'Q or a prime field' 'ring r = (0,a), x, dp; escStd(x);'
fails 'Q or a prime field' 'ring r = integer, x, dp; escStd(x);'
fails 'Q or a prime field' 'ring r = real, x, dp; escStd(x);'
fails 'no Weyl algebra' 'ring r = 0, (x,y), dp; def q = nc_algebra(2, 0); setring q; escStd(x);'
fails 'no Weyl algebra' 'ring r = 0, (x,y), dp; def q = nc_algebra(1, y); setring q; escStd(x);'
fails 'quotient ring' 'ring r = 0, (x,y), dp; qring q = std(x2); escPrimdec(y);'
fails 'too large for this ring' 'ring r = 0, (x,y,z,w), (lp, L(255)); escStd(ideal(x-y^2000, x^2000*z-1));'
fails 'not_rational' 'ring r = 0, (x,y), dp; escParametrize(y2-x3+x);'
fails 'choose from' 'ring r = 0, x, dp; escStd(x, "f5");'
fails 'degBound' 'ring r = 0, (x,y), dp; degBound = 3; escStd(x);'
fails 'multBound' 'ring r = 0, (x,y), ds; multBound = 3; escSyz(x);'
fails 'noether' 'ring r = 0, (x,y), ds; noether = x5; escStd(x);'
fails 'Hilbert series' 'ring r = 0, (x,y), dp; escStd(ideal(x2, xy), intvec(1,0,-1,0));'
fails 'argument 3, of type int' 'ring r = 0, (x,y), dp; escAdjoints(y2-x3, 1, 1);'
fails 'argument 3, of type string' 'ring r = 0, (x,y), dp; escBfct(x, "auto", "auto");'
fails 'argument 2, a polynomial, is missing' 'ring r = 0, (x,y), dp; escContainsAt(x);'
fails 'must be a polynomial, not of type vector' 'ring r = 0, (x,y), dp; escCohomology([x,y]);'
fails 'must be a variable' 'ring r = 0, (x,y), dp; escResultant(x, y, x+y);'
fails 'argument 1, of type int' 'escCertified(1);'
fails 'certify and fallback' 'escOption("fall", 1);'
fails 'no ring' 'escStd(1);'
fails 'denominator' 'ring r = (0,a), x, dp; escCgs(x/a);'
# What Singular's own command cannot honour stays an error.
always='escOption("fallback", 1);'
fails 'Q or a prime field' "$always ring r = integer, x, dp; escStd(x, \"f4\");"
fails 'Q or a prime field' "$always ring r = (0,a), (x,y), dp; escMilnor(x2+y3);"
fails 'modules' "$always ring r = 0, (x,y), dp; degBound = 1; escContains(module([x2+y], [xy]), [y2]);"
fails 'invalid_argument' "$always ring r = 0, (x,y), dp; escGenus(1);"
fails 'power of height' 'ring r = 0, (x,height), dp; escSolve(x);'
fails 'matrix of units' "$always ring r = 0, x, ds; matrix U; escLift(x+x2, x, U);"
endless='ring r = 32003, x(1..11), dp; ideal I = cyclic(11);'
fails 'timeout' "$always $endless escOption(\"timeout\", 1); escStd(I);"

# Ctrl-C is pressed while the library's workers run, which shows that the call has begun.
if [ -d /proc/self/task ]; then
  press='(while [ -d /proc/$0 ] && [ $(ls /proc/$0/task | wc -l) -lt 2 ]; do sleep 0.05; done; kill -INT $0)'
  fails 'cancelled' "$endless escOption(\"threads\", 2); escOption(\"timeout\", 60);
    int ignored = system(\"sh\", \"sh -c '$press' \" + string(system(\"pid\")) + \" &\"); escStd(I);"
fi

# A module for another version of Singular is not loaded.
other=$(mktemp -d)
echo 'string @built = "4.0.3";' >"$other/escalier.host"
case $(echo 'LIB "escalier.lib";' | SINGULARPATH=$other:$SINGULARPATH "$singular" -q --no-rc 2>&1) in
  *"built for Singular 4.0.3"*) ;;
  *) echo 'a module for another version was not refused'; status=1 ;;
esac
rm -r "$other"
exit $status
