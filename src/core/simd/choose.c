/* Which instruction sets this processor has. */
#include "core/simd/kernels.h"

extern const kernels kernels_generic, kernels_avx2, kernels_avx512;

const kernels *kernels_usable(int index) {
#ifdef __x86_64__
  if (__builtin_cpu_supports("avx512f") && __builtin_cpu_supports("avx512dq") && index-- == 0)
    return &kernels_avx512;
  if (__builtin_cpu_supports("avx2") && __builtin_cpu_supports("fma") && index-- == 0)
    return &kernels_avx2;
#endif
  return index == 0 ? &kernels_generic : NULL;
}

const kernels *kernels_named(const char *name) {
  const kernels *found = NULL;
  for (int i = 0; (found = kernels_usable(i)) && strcmp(found->name, name) != 0;)
    i++;
  return found;
}
