import { CLOCK, LONGEST_MS } from "./keyspace.ts";

/** How long a circuit that nothing changes is remembered, beyond its own times. */
const IDLE_MS = 86_400_000;

/**
 * One step of a circuit, which is kept as JSON. Its arguments are the step, a new token, the policy
 * and, for an outcome, the phase and the token of the admission. A phase is one stay in one state,
 * named by the token of the step that began it.
 */
export const CIRCUIT: string = `${CLOCK}
now = math.floor(now / 1000)
local step, token, policy = ARGV[1], ARGV[2], cjson.decode(ARGV[3])
local function phase(state, id)
  return { state = state, id = id, count = 0, probes = {}, slices = {} }
end
local saved = redis.call("GET", KEYS[1])
local circuit = saved and cjson.decode(saved) or phase("closed", "")
local began, changed, waitMs = circuit.id, false, 0
local function enter(state, forMs)
  circuit, changed = phase(state, token), true
  circuit.ends = forMs and now + forMs
end

local function admit()
  if circuit.state == "open" and circuit.ends and circuit.ends <= now then enter("half_open") end
  if circuit.state ~= "half_open" then return end
  local probes, soonest = 0, math.huge
  for id, ends in pairs(circuit.probes) do
    if ends <= now then circuit.probes[id] = nil
    else probes, soonest = probes + 1, math.min(soonest, ends) end
  end
  if probes >= policy.halfOpenCalls then waitMs = soonest - now
  else circuit.probes[token], changed = now + policy.probeTimeoutMs, true end
end

local function failsTooOften(failed)
  local current = math.floor(now * 10 / policy.windowMs)
  local name, calls, failures = string.format("%.0f", current), 0, 0
  local slice = circuit.slices[name] or { 0, 0 }
  circuit.slices[name] = { slice[1] + 1, slice[2] + (failed and 1 or 0) }
  for at, counts in pairs(circuit.slices) do
    if math.abs(current - at) >= 10 then circuit.slices[at] = nil
    else calls, failures = calls + counts[1], failures + counts[2] end
  end
  return calls >= policy.minCalls and failures / calls >= policy.failureRate
end

local function record(failed)
  if circuit.state == "half_open" then
    circuit.probes[ARGV[5]], changed = nil, true
    if step == "success" then circuit.count = circuit.count + 1 end
    if failed then enter("open", policy.recoveryMs)
    elseif circuit.count >= policy.successThreshold then enter("closed") end
  elseif step ~= "ignored" then
    changed = failed or circuit.count > 0 or policy.failureRate
    circuit.count = failed and circuit.count + 1 or 0
    if (policy.failureRate and failsTooOften(failed)) or circuit.count >= policy.failureThreshold
    then enter("open", policy.recoveryMs) end
  end
end

if step == "admit" then admit()
elseif step == "open" or step == "closed" then enter(step)
elseif ARGV[4] == circuit.id then record(step == "failure") end

local keepMs = math.max(policy.recoveryMs, policy.windowMs, policy.probeTimeoutMs) + ${IDLE_MS}
if circuit.state == "open" then
  waitMs = circuit.ends and math.max(0, circuit.ends - now) or -1
  if not circuit.ends then keepMs = ${LONGEST_MS} end
end
if changed then redis.call("SET", KEYS[1], cjson.encode(circuit), "PX", keepMs) end
return { circuit.state, circuit.id, circuit.id == began and 0 or 1, waitMs }`;
