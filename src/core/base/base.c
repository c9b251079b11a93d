#include "core/base/base.h"

#include <time.h>

void *allocate(size_t count, size_t size) {
  void *block = calloc(MAX(count, 1), size);
  if (!block)
    abort();
  return block;
}

void *reallocate(void *block, size_t count, size_t size) {
  block = realloc(block, MAX(count, 1) * size);
  if (!block)
    abort();
  return block;
}

void free_owned(void *pointer) {
  void *block;
  memcpy(&block, pointer, sizeof block);
  free(block);
}

double seconds_now(void) {
  struct timespec now;
  clock_gettime(CLOCK_MONOTONIC, &now);
  return (double)now.tv_sec + 1e-9 * (double)now.tv_nsec;
}
