import { checkRecorderQueue } from "./checks/recorder-queue.ts";
import { checkSharedState } from "./checks/shared-state.ts";
import { checkWorkQueue } from "./checks/work-queue.ts";
import { redisMedium } from "./media/redis.ts";
import { checkSamples } from "./samples.ts";

checkSamples("redis.jsonl", redisMedium, {
  "recorder-queue": checkRecorderQueue,
  "shared-state": checkSharedState,
  "work-queue": checkWorkQueue,
});
