/* Prints the benchmark's unit: the seconds of one libm cos on an argument in [0, 2 pi). */
#include <math.h>
#include <stdio.h>
#include <time.h>

enum { CALLS = 2000000, ROUNDS = 5 };

int main(void) {
  double best = INFINITY;
  volatile double sink = 0;
  for (int round = 0; round < ROUNDS; round++) {
    struct timespec began, ended;
    double sum = 0;
    clock_gettime(CLOCK_MONOTONIC, &began);
    for (int i = 0; i < CALLS; i++)
      sum += cos((i + sink) * (2 * M_PI / CALLS));
    clock_gettime(CLOCK_MONOTONIC, &ended);
    sink = sum * 0;
    best = fmin(best, (double)(ended.tv_sec - began.tv_sec) +
                          1e-9 * (double)(ended.tv_nsec - began.tv_nsec));
  }
  printf("%.4e\n", best / CALLS);
  return 0;
}
