/**
 * The steps that must be atomic beside BullMQ's own. They read a job's lock and the fields `pb` (its
 * worker's name), `finishedOn` and `failedReason`, and add `shale`, for its mark, and `shaleRestarts`.
 */

/** An inbox that nothing is added to for this long has no reader, and is dropped. */
const INBOX_TTL_MS = 10 * 60 * 1000;

const SEND = `
local function send(inbox, letter, text)
  redis.call("XADD", inbox, "*", "letter", letter, "text", text)
  redis.call("PEXPIRE", inbox, ${INBOX_TTL_MS})
end`;

const HELD = `if redis.call("GET", KEYS[1] .. ":lock") ~= ARGV[1] then return 0 end`;

const STATE = `
local function stateOf(job)
  local found = redis.call("HMGET", job, "name", "finishedOn", "failedReason")
  return found[1] and not found[2], found[3] or ""
end`;

export type ScriptName =
  | "shalePost"
  | "shaleKeep"
  | "shaleRestart"
  | "shaleSignal"
  | "shaleCheck"
  | "shaleLook"
  | "shaleTime";

/** Each takes two keys. A comment lists them, and after its semicolon the arguments. */
export const SCRIPTS: Readonly<Record<ScriptName, string>> = {
  /** job, inbox; token, letter, text, mark. Only the worker that holds the job may answer it. */
  shalePost: `${SEND}
${HELD}
send(KEYS[2], ARGV[2], ARGV[3])
if ARGV[4] ~= "" then redis.call("HSET", KEYS[1], "shale", ARGV[4]) end
return 1`,

  /** job, result; token, text, time to live. The same, for a submitted call. */
  shaleKeep: `${HELD}
redis.call("SET", KEYS[2], ARGV[2], "PX", ARGV[3])
redis.call("HSET", KEYS[1], "shale", "answered")
return 1`,

  /** job, any. A job that is gone must not come back as a bare counter. */
  shaleRestart: `if redis.call("EXISTS", KEYS[1]) == 0 then return 0 end
return redis.call("HINCRBY", KEYS[1], "shaleRestarts", 1)`,

  /** job, the start of an inbox's key; letter, mark. It goes to whichever worker took the job last. */
  shaleSignal: `${SEND}
local worker = redis.call("HGET", KEYS[1], "pb")
if not worker then return 0 end
send(KEYS[2] .. worker, ARGV[1], "")
if ARGV[2] ~= "" then redis.call("HSET", KEYS[1], "shale", ARGV[2]) end
return 1`,

  /** The start of a job's key, inbox; ids. It reports through the inbox, so as to pass no answer. */
  shaleCheck: `${SEND}${STATE}
for _, id in ipairs(ARGV) do
  local open, reason = stateOf(KEYS[1] .. id)
  if not open then send(KEYS[2], cjson.encode({ call = id, type = "lost" }), reason) end
end
send(KEYS[2], '{"call":"","type":"beat"}', "")`,

  /** job, result. */
  shaleLook: `${STATE}
local result = redis.call("GET", KEYS[2])
if result then return { "done", result } end
local open, reason = stateOf(KEYS[1])
return { open and "open" or "lost", reason }`,

  /** Two keys, to reach the queue's node of a cluster. */
  shaleTime: `local time = redis.call("TIME")
return tostring(time[1]) .. string.format("%06d", time[2])`,
};
