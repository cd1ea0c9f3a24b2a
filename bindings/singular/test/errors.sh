#!/bin/sh
# usage: errors.sh SINGULAR
# Each failure is an error of Singular that names its cause, and the session goes on.
singular=$1
status=0

# Runs the statements, and then more that must still work.
fails() {
  printed=$("$singular" -q --no-rc 2>&1 <<END
LIB "escalier.lib"; LIB "polylib.lib";
$2
escOption("timeout", 0); ring after = 0, (u,v), dp; "then " + string(vdim(escStd(ideal(u2-v, v3-1))));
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
endless='ring r = 32003, x(1..11), dp; ideal I = cyclic(11);'
fails 'timeout' "$endless escOption(\"timeout\", 1); escStd(I);"

# Ctrl-C is pressed while the library's workers run, which shows that the call has begun.
if [ -d /proc/self/task ]; then
  press='(while [ -d /proc/$0 ] && [ $(ls /proc/$0/task | wc -l) -lt 2 ]; do sleep 0.05; done; kill -INT $0)'
  fails 'cancelled' "$endless escOption(\"threads\", 2); escOption(\"timeout\", 60);
    int ignored = system(\"sh\", \"sh -c '$press' \" + string(system(\"pid\")) + \" &\"); escStd(I);"
fi
exit $status
