-- What surrounds a long call: its checkpoint, and the report of its progress.

local core = require("hardy.core")
local format = require("hardy.format")
local messages = require("hardy.messages")

local work = {}

local BAR_WIDTH = 30
local BAR_AFTER, REPORT_EVERY = 0.4, 0.1 -- seconds
local ON_TERMINAL = core.terminal(2) and os.getenv("TERM") ~= "dumb"

local function draw_bar(state, fraction, left, elapsed)
  if not state.drawn and (elapsed < BAR_AFTER or elapsed + (left or 1) < 1) then
    return
  end
  local filled = math.floor(fraction * BAR_WIDTH)
  local line = ("%s [%s%s] %2d%%  %s"):format(state.call, ("#"):rep(filled), ("."):rep(BAR_WIDTH - filled),
    math.floor(100 * fraction), left and format.duration(math.max(left, 0.1)) .. " left" or "")
  state.drawn = true
  io.stderr:write("\r", line:sub(1, (core.terminal(2) or 80) - 1), "\27[K")
end

-- The rate is taken from the first report on, which leaves out what a checkpoint had done.
local function report(state, fraction)
  local now = core.now()
  fraction = math.max((state.stage + fraction) / state.stages, state.fraction or 0)
  state.fraction = fraction
  if not state.first_time then
    state.first_time, state.first_fraction, state.last_time = now, fraction, now
  elseif now - state.last_time >= 0.9 * REPORT_EVERY then
    local gained = fraction - state.first_fraction
    local left = gained > 0 and (now - state.first_time) * (1 - fraction) / gained or nil
    state.last_time = now
    if type(state.progress) == "function" then
      state.progress(fraction, left or math.huge, now - state.began)
    else
      draw_bar(state, fraction, left, now - state.began)
    end
  end
end

local State = {
  __close = function(state)
    if state.drawn then
      io.stderr:write("\r\27[K")
    end
  end,
}

--- Says that a call has several passes of like cost, and which one comes next.
---@param index integer from 1
---@param count integer
function work.stage(settings, index, count)
  local state = settings.state
  if state.stages ~= count then
    state.first_time, state.fraction = nil, nil
  end
  state.stage, state.stages = index - 1, count
end

--- Runs body() with the settings made ready for the core, and returns the seconds that it took,
--- then its results. describe() names the call, with all that bears on its result, in one line.
---@param describe function
---@param body function
function work.run(settings, describe, body)
  local progress = settings.progress
  local state <close> = setmetatable(
    { call = settings.call, progress = progress, began = core.now(), stage = 0, stages = 1 }, State)
  settings.state, settings.store, settings.report = state, nil, nil
  if type(progress) == "function" or (progress and ON_TERMINAL) then
    function settings.report(fraction)
      report(state, fraction)
    end
  end
  local store <close> = settings.checkpoint and core.checkpoint(settings.checkpoint, describe(), settings) or nil
  settings.store = store
  local results = table.pack(body())
  local seconds = core.now() - state.began
  if type(progress) == "function" then
    progress(1.0, 0.0, seconds)
  end
  return seconds, table.unpack(results, 1, results.n)
end

--- The same for work that keeps no checkpoint: gives only the results.
---@param body function
function work.watch(settings, body)
  settings.checkpoint = false
  return select(2, work.run(settings, error, body))
end

--- Reports progress from Lua, inside work.run.
---@param fraction number
function work.report(settings, fraction)
  if settings.report then
    settings.report(fraction)
  end
end

--- The seconds that body(settings) would take, from a sample of its work; then its results.
---@param body function
function work.rehearse(settings, body)
  local trial = { call = settings.call, threads = settings.threads, simd = settings.simd, rehearsal = true }
  local results = table.pack(body(trial))
  return trial.predicted, table.unpack(results, 1, results.n)
end

--- A short fingerprint of a text (64-bit FNV-1a).
---@param text string
function work.digest(text)
  local hash = 0xcbf29ce484222325
  for i = 1, #text do
    hash = (hash ~ text:byte(i)) * 0x100000001b3
  end
  return ("%016x"):format(hash)
end

--- A real as a checkpoint names it: 60 digits, without the zeros at the end.
function work.name_of(x)
  local mantissa, exponent = x:format(60):match("^([^e]*)(.*)$")
  return (mantissa:find(".", 1, true) and mantissa:gsub("%.?0*$", "") or mantissa) .. exponent
end

--- Refuses a method that gives only an estimate, and returns the one to use.
function work.accurate_method(settings)
  local method = settings.method
  if method == "zt13" or method == "hybrid" then
    if rawget(settings, "method") then
      messages.fail(settings.call, 'method must be "auto", "em", "rs" or "windows" here, not "%s"', method)
    end
    return "auto"
  end
  return method
end

return work
