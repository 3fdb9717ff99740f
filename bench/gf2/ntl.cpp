// Usage: ntl K LAST    prints each degree n up to LAST at which x^n + x^K + 1 is irreducible
//        ntl any LAST  prints each degree up to LAST that has an irreducible trinomial
#include <NTL/GF2XFactoring.h>

#include <cstdio>
#include <cstdlib>

static bool isIrreducible(long n, long k) {
  NTL::GF2X f;
  for (long exponent : {n, k, 0L}) NTL::SetCoeff(f, exponent);
  return NTL::IterIrredTest(f);
}

int main(int, char **args) {
  const long given = std::atol(args[1]), last = std::atol(args[2]);
  for (long n = given > 0 ? given + 1 : 2; n <= last; n++) {
    bool found = given > 0 && isIrreducible(n, given);
    for (long k = 1; given == 0 && !found && 2 * k <= n; k++) found = isIrreducible(n, k);
    if (found) std::printf("%ld\n", n);
  }
}
