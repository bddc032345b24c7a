import type { Progress } from "@shalejs/core";

const MAX_UNSENT = 1000;

/** Progress is not awaited, so a listener drops the newer reports while too many are unsent. */
export function boundedProgress(
  send: (event: Progress) => Promise<unknown>,
): (event: Progress) => void {
  let unsent = 0;
  const sent = () => unsent--;
  return (event) => {
    if (unsent >= MAX_UNSENT) return;
    send(event).then(sent, sent);
    unsent++;
  };
}
