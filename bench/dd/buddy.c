/* The workloads of workloads.js on BuDDy, operation for operation. Prints one JSON object. */
#include <bdd.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/resource.h>
#include <time.h>

#define MAX_BITS 64

/* Replaces a referenced diagram by another. */
static void assign(BDD *target, BDD value) {
  bdd_addref(value);
  bdd_delref(*target);
  *target = value;
}

static int attacks(int n, int a, int b) {
  int rows = abs(a / n - b / n), columns = abs(a % n - b % n);
  return a != b && (rows == 0 || columns == 0 || rows == columns);
}

static double queens(int n) {
  bdd_setvarnum(n * n);
  BDD board = bddtrue;
  for (int row = 0; row < n; row++) {
    BDD some = bddfalse;
    for (int column = 0; column < n; column++)
      assign(&some, bdd_or(some, bdd_ithvar(row * n + column)));
    assign(&board, bdd_and(board, some));
    bdd_delref(some);
  }
  for (int square = 0; square < n * n; square++) {
    BDD safe = bddtrue;
    for (int other = 0; other < n * n; other++)
      if (attacks(n, square, other)) assign(&safe, bdd_and(safe, bdd_nithvar(other)));
    assign(&safe, bdd_imp(bdd_ithvar(square), safe));
    assign(&board, bdd_and(board, safe));
    bdd_delref(safe);
  }
  return bdd_satcount(board);
}

static double multiplier(int n) {
  bdd_setvarnum(2 * n);
  BDD product[MAX_BITS] = {0};
  for (int row = 0; row < n; row++) {
    BDD carry = bddfalse;
    for (int column = 0; column < n; column++) {
      BDD *sum = &product[row + column];
      BDD term = bdd_addref(bdd_and(bdd_ithvar(column), bdd_ithvar(n + row)));
      BDD half = bdd_addref(bdd_xor(*sum, term));
      assign(sum, bdd_xor(half, carry));
      assign(&carry, bdd_ite(half, carry, term));
      bdd_delref(term);
      bdd_delref(half);
    }
    product[row + n] = carry;
  }
  /* Weighted by position, the counts of ones add up to the sum of all products. */
  double total = 0;
  for (int bit = 0; bit < 2 * n; bit++) total += bdd_satcount(product[bit]) * (double)(1LL << bit);
  return total;
}

int main(int argc, char **argv) {
  if (argc != 3) return 2;
  int nodes = 1000000, nodesPerCacheEntry = 4;
  bdd_init(nodes, nodes / nodesPerCacheEntry);
  bdd_setcacheratio(nodesPerCacheEntry);
  bdd_setmaxincrease(1 << 26); /* By default it grows by 50,000 nodes at a time, which is slow. */
  bdd_gbc_hook(NULL);
  double answer = strcmp(argv[1], "queens") == 0 ? queens(atoi(argv[2])) : multiplier(atoi(argv[2]));
  struct rusage usage;
  getrusage(RUSAGE_SELF, &usage);
  printf("{\"answer\": \"%.0f\", \"seconds\": %f, \"megabytes\": %f}\n", answer,
         (double)clock() / CLOCKS_PER_SEC, usage.ru_maxrss / 1024.0);
  return 0;
}
