/* Any text is refused with a reason, or gives a real whose printed digits read back near it. */
#include "core/number/parse.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
  context ctx = {0};
  LOCAL_REAL(x);
  LOCAL_REAL(again);
  LOCAL_TEXT(digits);
  if (!real_parse(&x, (const char *)data, size, 100, &ctx)) {
    if (ctx.message[0] == '\0')
      abort();
    return 0;
  }
  real_format(&digits, &x, 25);
  if (!real_parse(&again, digits.data, digits.length, 100, &ctx))
    return 0; /* rounding may take the very largest out of range */
  if (real_sign(&x) != 0 &&
      (real_div(&again, &again, &x, 100) != REAL_OK || fabs(real_to_double(&again) - 1) > 1e-15))
    abort();
  return 0;
}
