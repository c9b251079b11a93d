-- The options, their checks, and `params`, which holds their defaults.

local core = require("hardy.core")
local format = require("hardy.format")
local layout = require("hardy.layout")
local messages = require("hardy.messages")
local schedules = require("hardy.schedules")

local options = {}

-- A check gives the value to keep, or nil and what the value may be.

local function as_number(value)
  local real = type(value) ~= "boolean" and core.real(value, 64)
  return math.type(value) and real and value or real and real:tonumber()
end

function options.whole(least, most)
  local wanted = ("a whole number from %d to %s"):format(least, format.height(most))
  return function(value)
    value = math.tointeger(as_number(value) or 0.5)
    return value and value >= least and value <= most and value or nil, wanted
  end
end

local function between(least, most, wanted)
  return function(value)
    value = as_number(value)
    return value and value >= least and value <= most and value or nil, wanted
  end
end

function options.one_of(names)
  return function(value)
    for _, name in ipairs(names) do
      if name == value then
        return value
      end
    end
    return nil, messages.either(names)
  end
end

function options.file_name(value)
  local fit = type(value) == "string" and value ~= "" and not value:find("\0", 1, true)
  return fit and value or nil, "the name of a file"
end

local function check_schedule(value)
  local kind = type(value)
  if kind == "function" or kind == "table" or type(schedules[value]) == "function" then
    return value
  end
  return nil, ("a name (%s), a list of {pivots, M}, or a function"):format(messages.either(messages.keys(schedules)))
end

local function check_progress(value)
  if type(value) == "boolean" or type(value) == "function" then
    return value
  end
  return nil, "true, false or a function"
end

local INSTRUCTION_SETS = { table.unpack(core.instruction_sets) }
table.insert(INSTRUCTION_SETS, "mpfr")

local function check_simd(value)
  local kept, wanted = options.one_of(INSTRUCTION_SETS)(value == "auto" and INSTRUCTION_SETS[1] or value)
  return kept, wanted and wanted .. " on this processor"
end

local CHOICES = {
  variant = { "paper", "basic", "refined", "exact" },
  cut = { "sharp", "smooth" },
  method = { "auto", "em", "rs", "windows", "hybrid", "zt13" },
  simd = INSTRUCTION_SETS,
  ends = { "half", "full" },
}
options.CHOICES = CHOICES

-- `zt13` marks those that belong to that algorithm, and so ask for it in a call of Z.
local DEFINITIONS = {
  { "eps", 2 / math.log(1e18), between(1e-300, 1e300, "a number above 0 (from 1e-300 to 1e300)"), zt13 = true },
  { "K", 30, options.whole(1, 1000000000000000), zt13 = true },
  { "P", 3, options.whole(0, 1000), zt13 = true },
  { "Y", 10 / 9, between(1e-300, 1e300, "a number above 0 (from 1e-300 to 1e300)"), zt13 = true },
  { "variant", "paper", options.one_of(CHOICES.variant), zt13 = true },
  { "l", 0, options.whole(0, 1000), zt13 = true },
  { "schedule", "paper", check_schedule, zt13 = true },
  { "cutoff", nil, between(1, 1e300, "a multiple of a, at least 1"), zt13 = true },
  { "cut", "sharp", options.one_of(CHOICES.cut), zt13 = true },
  { "method", "auto", options.one_of(CHOICES.method) },
  { "threads", core.usable_threads, options.whole(1, 1024) },
  { "simd", INSTRUCTION_SETS[1], check_simd },
  { "digits", nil, options.whole(1, 1000) },
  { "checkpoint", nil, options.file_name },
  { "progress", true, check_progress },
  { "ends", "half", options.one_of(CHOICES.ends) },
}

local defaults, current, checks, for_zt13 = {}, {}, {}, {}
options.NAMES = {}
for i, definition in ipairs(DEFINITIONS) do
  local name, default, check = table.unpack(definition, 1, 3)
  options.NAMES[i], defaults[name], current[name], checks[name] = name, default, default, check
  for_zt13[name] = definition.zt13
end

--- One option's value, checked. `known` maps names to checks; it defaults to the usual options.
---@param call string
function options.check(call, name, value, known)
  known = known or checks
  if type(name) ~= "string" then
    messages.fail(call, "each option needs a name, as in {K = 30}")
  elseif not known[name] then
    messages.fail(call, "unknown option '%s'; did you mean '%s'?", messages.quote(name):sub(2, -2),
      messages.nearest(name, messages.keys(known)))
  end
  local kept, wanted = known[name](value)
  if kept == nil then
    messages.fail(call, "%s must be %s, not %s", name, wanted, messages.quote(value))
  end
  return kept
end

--- The usual checks and some more, for a function that has options of its own.
function options.extended(more)
  return setmetatable(more, {
    __index = checks,
    __pairs = function()
      local all = {}
      for _, from in ipairs({ checks, more }) do
        for name, check in next, from do
          all[name] = check
        end
      end
      return next, all
    end,
  })
end

local Inherits = { __index = current }

--- The settings of one call. It holds what was given, and takes the rest from `params`.
---@param call string
function options.resolve(call, given, known)
  local settings = setmetatable({ call = call }, Inherits)
  if given ~= nil and type(given) ~= "table" then
    messages.fail(call, "the options must be a table such as {eps = 0.02}, not %s", messages.quote(given))
  elseif given ~= nil and given ~= options.params then
    for name, value in pairs(given) do
      settings[name] = options.check(call, name, value, known)
    end
  end
  return settings
end

--- A plain copy of the settings, which later changes to `params` do not touch.
function options.snapshot(settings)
  local copy = {}
  for _, name in ipairs(options.NAMES) do
    copy[name] = settings[name]
  end
  return copy
end

--- Whether the call itself named an option of ZT13.
function options.asks_for_zt13(settings)
  for name in next, settings do
    if for_zt13[name] then
      return true
    end
  end
  return false
end

--- The first option of ZT13 that has been changed in `params`.
function options.changed_for_zt13()
  for _, name in ipairs(options.NAMES) do
    if for_zt13[name] and current[name] ~= defaults[name] then
      return name
    end
  end
end

--- Refuses a `digits` given in the call itself.
function options.refuse_digits(settings, reason)
  if rawget(settings, "digits") then
    messages.fail(settings.call, "'digits' cannot be delivered: %s", reason)
  end
end

local function reset()
  for _, name in ipairs(options.NAMES) do
    current[name] = defaults[name]
  end
end

local function view()
  local topics, rows = require("hardy.help.options"), {}
  for i, name in ipairs(options.NAMES) do
    local changed = current[name] ~= defaults[name] and "*" or ""
    rows[i] = { option = name, value = current[name], changed = changed, meaning = topics[i].brief }
  end
  local columns = { { "option" }, { "value", left = true }, { "changed", label = "" }, { "meaning" } }
  return { kind = "params", columns = columns, rows = rows }
end

local fields = { reset = reset } -- for completion
for _, name in ipairs(options.NAMES) do
  fields[name] = true
end

options.params = setmetatable({}, {
  __name = "params",
  __fields = fields,
  __index = function(_, name)
    if name == "reset" then
      return reset
    elseif type(name) == "string" and not checks[name] then
      options.check("params", name)
    end
    return current[name]
  end,
  __newindex = function(_, name, value)
    if value == nil and checks[name] then
      current[name] = defaults[name]
    else
      current[name] = options.check("params", name, value)
    end
  end,
  __pairs = function()
    return next, options.snapshot(current)
  end,
  __view = view,
  __tostring = layout.tostring,
})

return options
