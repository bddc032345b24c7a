/**
 * Calls a listener that only observes. If it throws or rejects, the error is printed and the call
 * it observes goes on: a fault in a log line must not fail a request, nor end the process.
 */
export function notify<T>(listener: (value: T) => unknown, value: T): void {
  try {
    const result = listener(value);
    if (result instanceof Promise) result.catch(print);
  } catch (error) {
    print(error);
  }
}

function print(error: unknown): void {
  console.error("A listener given to Shale threw:", error);
}
