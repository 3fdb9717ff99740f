/* The classic loops. Each adds one figure of every object to a checksum, as our visitors do.
   Usage: loops NAME N. For each of four passes it prints the objects, the checksum and the CPU seconds. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

static unsigned long long objects;
static unsigned checksum;
static unsigned long long by_parts[256];

/* Kelleher's accelerated ascending compositions. */
#define ACCEL_ASC(VISIT)                     \
  int a[256] = {0}, k = 1, y = n - 1;        \
  while (k != 0) {                           \
    int x = a[--k] + 1;                      \
    while (2 * x <= y) a[k++] = x, y -= x;   \
    for (; x <= y; x++, y--) {               \
      a[k] = x, a[k + 1] = y;                \
      VISIT(k + 2);                          \
    }                                        \
    a[k] = x + y, y = x + y - 1;             \
    VISIT(k + 1);                            \
  }

static void integer_partitions(int n) {
#define SUM(length) (objects++, checksum += (length))
  ACCEL_ASC(SUM)
}

static void statistics(int n) {
#define TALLY(length) by_parts[length]++
  ACCEL_ASC(TALLY)
  for (int parts = 0; parts <= n; parts++) objects += by_parts[parts], checksum += parts * by_parts[parts];
}

/* Knuth's algorithm H, 7.2.1.5. */
static void set_partitions(int n) {
  int a[64] = {0}, b[64], m = 1;
  for (int j = 0; j < n; j++) b[j] = 1;
  for (;;) {
    objects++, checksum += a[n - 1];
    if (a[n - 1] < m) { a[n - 1]++; continue; }
    int j = n - 2;
    while (a[j] == b[j]) j--;
    if (j == 0) return;
    a[j]++;
    m = b[j] + (a[j] == b[j]);
    for (j++; j < n - 1; j++) a[j] = 0, b[j] = m;
    a[n - 1] = 0;
  }
}

/* Knuth's algorithm L, 7.2.1.2. */
static void permutations(int n) {
  int a[64], held;
  for (int j = 0; j < n; j++) a[j] = j;
  for (;;) {
    objects++, checksum += a[n - 1];
    int j = n - 2, l = n - 1;
    while (j >= 0 && a[j] >= a[j + 1]) j--;
    if (j < 0) return;
    while (a[l] <= a[j]) l--;
    held = a[j], a[j] = a[l], a[l] = held;
    for (j++, l = n - 1; j < l; j++, l--) held = a[j], a[j] = a[l], a[l] = held;
  }
}

/* Nałęcz and Mazurek's algorithm B on 128 bits. The checksum takes the top 32. */
typedef unsigned __int128 word;

static int leading_zeros(word x) {
  return x >> 64 ? __builtin_clzll(x >> 64) : 64 + __builtin_clzll(x);
}

static void bitwise(int n) {
  word masks[128], p = (word)1 << (128 - n), last = ~(word)0 << (128 - n);
  for (int k = 1; k < 128; k++) {
    masks[k] = 1;
    for (int bit = 1; bit < 128; bit++) masks[k] |= (word)(bit % k != 0) << bit;
  }
  for (;;) {
    objects++, checksum += p >> 96;
    if (p == last) return;
    int t = leading_zeros(~p);
    p ^= masks[leading_zeros(p << t)] << (127 - t);
  }
}

int main(int argc, char **argv) {
  static const struct { const char *name; void (*run)(int); } loops[] = {
      {"integer", integer_partitions}, {"statistics", statistics}, {"set", set_partitions},
      {"permutations", permutations},  {"bitwise", bitwise}};
  for (size_t at = 0; argc == 3 && at < sizeof loops / sizeof *loops; at++) {
    if (strcmp(argv[1], loops[at].name) != 0) continue;
    for (int pass = 0; pass < 4; pass++) {
      objects = checksum = 0;
      memset(by_parts, 0, sizeof by_parts);
      clock_t start = clock();
      loops[at].run(atoi(argv[2]));
      printf("%llu %u %f\n", objects, checksum, (double)(clock() - start) / CLOCKS_PER_SEC);
    }
    return 0;
  }
  return 2;
}
