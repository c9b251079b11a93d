-- Z(t) and its relatives at one height.

local blocks = require("hardy.blocks")
local complex = require("hardy.complex")
local core = require("hardy.core")
local messages = require("hardy.messages")
local number = require("hardy.number")
local options = require("hardy.options")
local run_text = require("hardy.run_text")
local work = require("hardy.work")
local zt13 = require("hardy.zt13")

local R, pi, fail = core.real, number.pi, messages.fail

local zeta = {}

local MAX_INDEX = 4600000000000000000 -- just below 2^62
local MOST_EXTRA_BITS = 8000 -- spent on a value that lies next to a zero
local THETA_BITS = 128

--- The latest float that a call gave, with its error, so that the prompt and `sweep` can show it
--- rightly. An estimate is `rough`.
zeta.latest = {}

function zeta.remember(value, err, rough)
  zeta.latest.value, zeta.latest.error, zeta.latest.rough = value, err, rough
  return value
end

-- Only ZT13 has blocks to open.
local function lacks(_, name)
  return (name == "check" or name == "sum" or name == "chain") and function()
    fail(name, "this needs a run or a plan of ZT13, which has blocks; call zt13(t) or plan(t)")
  end or nil
end

local Run = { __name = "run", __index = lacks, __view = run_text.view, __tostring = run_text.brief }
local Plan = { __name = "plan", __index = lacks, __view = run_text.view, __tostring = run_text.brief }

-- ZT13 is an estimate, so it is used only when the call or `params.method` asks for it.
local function method_of(settings)
  local given = rawget(settings, "method")
  if (given or "auto") == "auto" and options.asks_for_zt13(settings) then
    return not given and settings.method == "hybrid" and "hybrid" or "zt13"
  end
  local unused = not given and settings.method == "auto" and options.changed_for_zt13()
  if unused then
    messages.note_once("unused params", 'params.%s is a setting of ZT13, which %s is not using; call zt13(t), or set '
      .. 'params.method = "zt13"', unused, settings.call)
  end
  return settings.method
end

local function describe(name, t, method, settings)
  return function()
    return ("%s t=%s method=%s digits=%d"):format(name, work.name_of(t:abs()), method, settings.digits or 0)
  end
end

-- Calls compute(t, bits) until its reals have the digits asked for. `given` is read anew each time.
local function with_digits(settings, given, compute)
  local results = table.pack(number.to_digits(settings.digits, MOST_EXTRA_BITS, function(bits)
    return compute(number.height(settings.call, "t", given, bits + 80), bits)
  end))
  if not results[1] then
    fail(settings.call, "t is so close to a zero that %d significant digits cannot be reached", settings.digits)
  end
  return table.unpack(results, 2, results.n)
end

local function accurate_run(given, t, method, settings)
  return work.run(settings, describe("Z", t, method, settings), function()
    if not settings.digits then
      return core.z(t, method, settings)
    end
    local used
    local value = with_digits(settings, given, function(fine, bits)
      local z
      z, used = core.precise_z(fine, bits, method, settings)
      return z
    end)
    return value, number.printed_error(value), used
  end)
end

local function is_estimate(method)
  return method == "zt13" or method == "hybrid"
end

local function evaluate(call, given, chosen)
  local t, settings = number.height(call, "t", given), options.resolve(call, chosen)
  local method = method_of(settings)
  local run = is_estimate(method) and zt13.run(t, method, settings) or { t = t, params = settings }
  if not run.value then
    run.seconds, run.value, run.error, run.method = accurate_run(given, t, method, settings)
  end
  zeta.remember(run.value, run.error, is_estimate(method))
  return run
end

function zeta.evaluate(t, given)
  local run = evaluate("evaluate", t, given)
  if not run.blocks then
    run.params = options.snapshot(run.params)
    run.params.method = run.method
    setmetatable(run, Run)
  end
  return run
end

function zeta.Z(t, given)
  return evaluate("Z", t, given).value
end

function zeta.zt13(t, given)
  local height, settings = number.height("zt13", "t", t), options.resolve("zt13", given)
  local method = rawget(settings, "method")
  if method and method ~= "auto" and method ~= "zt13" then
    fail("zt13", 'it has one method; for "%s", call evaluate(t, options)', method)
  end
  local run = zt13.run(height, "zt13", settings)
  zeta.remember(run.value, run.error, true)
  return run
end

function zeta.plan(given, chosen)
  local settings = options.resolve("plan", chosen)
  local method = rawget(settings, "method") or "zt13"
  if is_estimate(method) then
    return zt13.plan(given, method, settings)
  end
  local t = number.height("plan", "t", given)
  local plan = { t = t, params = options.snapshot(settings) }
  plan.seconds, plan.error, plan.method = work.rehearse(settings, function(trial)
    if settings.digits then
      return settings.digits < 300 and 10.0 ^ (1 - settings.digits) or R(10) ^ (1 - settings.digits),
        select(2, core.precise_z(t, number.bits_for(settings.digits) + 10, method, trial))
    end
    return select(2, core.z(t, method, trial))
  end)
  return setmetatable(plan, Plan)
end

function zeta.theta(t, given)
  local settings = options.resolve("theta", given)
  if settings.digits then
    return with_digits(settings, t, core.theta)
  end
  return core.theta(number.height("theta", "t", t, THETA_BITS + 32), THETA_BITS)
end

function zeta.zeta_line(given, chosen)
  local t, settings = number.height("zeta_line", "t", given), options.resolve("zeta_line", chosen)
  if not settings.digits or is_estimate(method_of(settings)) then
    local turns = core.theta(t, 64) / (2 * pi)
    local run = evaluate("zeta_line", given, chosen)
    local z = run.value * complex.turn((turns:nint() - turns):tonumber())
    return complex.new(z.re, z.im, run.error)
  end
  local method = settings.method
  return complex.new(select(2, work.run(settings, describe("zeta", t, method, settings), function()
    return with_digits(settings, given, function(fine, bits)
      local z, theta = core.precise_z(fine, bits, method, settings), core.theta(fine, bits + 16)
      return z * theta:cos(), theta:radius() == 0 and theta <= 0 and theta >= 0 and theta or -z * theta:sin()
    end)
  end)))
end

function zeta.main_sum(t, n0, n1, given)
  t = number.height("main_sum", "t", t)
  n0, n1 = number.whole("main_sum", "n0", n0, 1, MAX_INDEX), number.whole("main_sum", "n1", n1, 0, MAX_INDEX)
  local settings = options.resolve("main_sum", given)
  options.refuse_digits(settings, "main_sum gives a float")
  local method = work.accurate_method(settings)
  if n1 < n0 - 1 then
    fail("main_sum", "the range is reversed: n0 = %s is above n1 = %s", n0, n1)
  end
  local _, value, err = work.run(settings, function()
    return ("main_sum t=%s n0=%s n1=%s method=%s"):format(work.name_of(t:abs()), n0, n1, method)
  end, function()
    return core.main_sum(t, n0, n1, method, settings)
  end)
  return zeta.remember(value, err)
end

local function positive_height(call, t, least)
  local height = number.height(call, "t", t, 400)
  if height <= 0 or height < least then
    fail(call, "t must be %s, not %s", least > 0 and "at least " .. least or "above 0", messages.quote(t))
  end
  return height
end

local function odd_alpha(call, alpha, most)
  local whole = number.whole(call, "alpha", alpha, 1, most)
  if whole % 2 <= 0 then
    fail(call, "alpha must be odd, not %s", messages.quote(alpha))
  end
  return whole
end

function zeta.pc(alpha, t)
  local real, a = number.real("pc", "alpha", alpha), (8 * positive_height("pc", t, 0) / pi):sqrt()
  if real < a then
    fail("pc", "alpha must be at least a = sqrt(8t/pi) = %s, not %s", a:format(20), messages.quote(alpha))
  end
  return blocks.root_pc(real, a) ^ 2
end

function zeta.alpha_term(alpha, t)
  alpha, t = odd_alpha("alpha_term", alpha, R("1e40")), positive_height("alpha_term", t, 1)
  local value, square = core.alpha_term(alpha, t), (alpha * alpha - 8 * t / pi):tonumber()
  return zeta.remember(value, square > 1 and 1e-14 / square ^ 0.25 or 1e-12 * math.abs(value))
end

function zeta.kummer_term(alpha, t)
  alpha, t = odd_alpha("kummer_term", alpha, 10001), number.height("kummer_term", "t", t)
  if t < 0 or t > 10000 then
    fail("kummer_term", "t must be from 0 to 1e4, not %s; alpha_term serves higher up", t)
  end
  local value = core.kummer_term(alpha, t:tonumber())
  return zeta.remember(value, 1e-11 * (alpha * alpha * pi < 8 * t and math.abs(value) or 1))
end

return zeta
