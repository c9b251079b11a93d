-- The names that users get. Each has an entry in help/, from which doc/reference.md is made.

local complex = require("hardy.complex")
local core = require("hardy.core")
local gauss = require("hardy.gauss")
local number = require("hardy.number")
local stepper = require("hardy.stepper")
local sweep = require("hardy.sweep")
local zeros = require("hardy.zeros")
local zeta = require("hardy.zeta")

-- These load when they are first called, to keep start-up short.
local function deferred(module, name)
  return function(...)
    return require(module)[name](...)
  end
end

local hardy = {
  version = core.version,
  params = require("hardy.options").params,
  schedules = require("hardy.schedules"),
  pi = number.pi,
  complex = complex.make,

  gauss_sum = gauss.gauss_sum,
  curlicue = gauss.curlicue,
  nicf = gauss.nicf,
  qgs = stepper.qgs,
  stepper = stepper.stepper,

  Zrange = require("hardy.range").Zrange,

  sweep = sweep.sweep,
  time = sweep.time,
  show = require("hardy.layout").show,
  plot = deferred("hardy.plot", "plot"),
  export = deferred("hardy.export", "export"),
  help = deferred("hardy.help", "help"),
  demo = deferred("hardy.demo", "demo"),
}

for _, name in ipairs({ "Z", "evaluate", "theta", "zeta_line", "main_sum", "plan", "zt13", "pc", "alpha_term",
  "kummer_term" }) do
  hardy[name] = zeta[name]
end
for name, f in pairs(zeros) do
  hardy[name] = f
end

function hardy.R(value)
  return number.real("R", "its argument", value)
end

for name, f in pairs(core.functions) do
  hardy[name] = function(x, ...)
    if select("#", ...) > 0 then
      error(name .. ": it takes one argument", 0)
    elseif name == "abs" and complex.is(x) then
      return x:abs()
    end
    local ok, result = pcall(f, number.real(name, "its argument", x))
    if not ok then
      error(name .. ": " .. result, 0)
    end
    return (name == "floor" or name == "ceil" or name == "nint") and number.plain_whole(result) or result
  end
end

-- mpmath's names
for alias, name in pairs({ siegelz = "Z", siegeltheta = "theta", zetazero = "zero", backlunds = "backlund_s",
  grampoint = "gram" }) do
  hardy[alias] = hardy[name]
end

return hardy
