/**
 * Starts a grpc-js call. Each one records a stack in case it fails, which Shale never shows, and
 * which is nearly a tenth of its cost. `start` must run none of a user's code.
 */
export function withoutStacks<T>(start: () => T): T {
  const { stackTraceLimit } = Error;
  // Not an assignment, which would throw where the built-in objects are frozen.
  Reflect.set(Error, "stackTraceLimit", 0);
  try {
    return start();
  } finally {
    Reflect.set(Error, "stackTraceLimit", stackTraceLimit);
  }
}
