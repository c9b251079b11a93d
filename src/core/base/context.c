#include "core/base/context.h"

#include <stdarg.h>

bool fail(context *ctx, const char *format, ...) {
  va_list arguments;
  va_start(arguments, format);
  vsnprintf(ctx->message, sizeof ctx->message, format, arguments);
  va_end(arguments);
  return false;
}

bool keep_going(context *ctx) {
  if (!ctx->stopped && ctx->should_stop && ctx->should_stop(ctx)) {
    ctx->stopped = true;
    fail(ctx, "interrupted");
  }
  return !ctx->stopped;
}

bool keep_going_at(context *ctx, double fraction) {
  if (ctx->progress && !ctx->rehearsal)
    ctx->progress(ctx, fraction);
  return keep_going(ctx);
}
