-- How plans and runs print. Those of ZT13 print as Table 5.1.

local format = require("hardy.format")
local layout = require("hardy.layout")

local run_text = {}

local function six_places(value)
  return format.float("%.6f", value)
end

local function seconds_text(value)
  return format.float(value < 100 and "%.3f" or "%.0f", value)
end

local function columns_of(run)
  local columns = { { "p" }, { "pivots" }, { "M" }, { "last", label = "last alpha" }, { "N" } }
  local function add(key, show, hidden, label)
    columns[#columns + 1] = { key, show = show, hidden = hidden, label = label }
  end
  if run.value then
    add("sum", six_places)
  end
  if run.exact then
    add("exact", six_places)
    add("error", format.size, false, "|error|")
  end
  add("cubic", format.size, run.value ~= nil)
  add("predicted", format.size, run.exact ~= nil, run.value and format.PLUS_MINUS or "error")
  if run.value then
    add("seconds", seconds_text, run.exact ~= nil)
  end
  return columns
end

local function settings_of(run)
  local used = { t = run.t, method = run.method, simd = run.params.simd, threads = run.params.threads,
    digits = run.params.digits }
  for _, name in ipairs(run.method == "zt13" and { "eps", "K", "P", "Y", "l", "variant", "schedule", "cutoff", "cut" }
    or run.method == "hybrid" and { "cut" } or {}) do
    used[name] = run.params[name]
  end
  used.variant = used.variant == "paper" and "refined" or used.variant
  return used
end

local SETTINGS = { "t", "method", "eps", "K", "P", "Y", "l", "variant", "schedule", "cutoff", "cut", "digits",
  "simd", "threads" }

local function cost_line(run)
  local threads = run.params.threads
  return ("%s%s on %d thread%s (%s)"):format(run.value and "" or "about ", format.duration(run.seconds), threads,
    threads == 1 and "" or "s", run.params.simd)
end

local function result_line(run)
  if not run.value then
    return "predicted error: " .. format.size(run.error)
  end
  return ("Z(%s) = %s"):format(format.height(run.t), format.estimate(run.value, run.error))
end

local function count(n)
  return #tostring(n) > 20 and format.short(n, 5) or tostring(n)
end

local function footer(run)
  local lines = { ("%d block%s and %s pivots after block 0; the head is n < Nc = %s"):format(#run.blocks,
    #run.blocks == 1 and "" or "s", count(run.pivots), count(run.Nc)) }
  if run.value then
    lines[2] = ("ZP = %s, head = %s; %s"):format(six_places(run.ZP), six_places(run.head), cost_line(run))
  else
    lines[2] = cost_line(run)
  end
  lines[3] = result_line(run)
  if run.exact then
    lines[4] = ("by Riemann-Siegel it is %s, so the real error is %s"):format(format.float("%.9f", run.exact),
      format.size(math.abs(run.value - run.exact)))
  end
  for _, warning in ipairs(run.warnings) do
    lines[#lines + 1] = "warning: " .. warning
  end
  return lines
end

function run_text.view(run)
  local used = settings_of(run)
  local view = { kind = run.value and "run" or "plan", settings = layout.fields(used, SETTINGS) }
  if not run.blocks then
    view.columns, view.rows = { { "value" }, { "error" }, { "seconds" } }, { run }
    return view
  end
  local name = run.method == "zt13" and "ZT13" or "Hybrid (17)"
  local options = layout.fields(used, { "eps", "K", "P", "Y", "l", "variant", "schedule", "cutoff", "cut" })
  view.title = ("%s%s at t = %s: %s"):format(name, run.value and "" or ", planned", format.height(run.t),
    layout.assignments(options))
  view.columns, view.rows = columns_of(run), table.move(run.blocks, 0, #run.blocks, 1, {})
  view.summary = layout.fields(run, { "value", "error", "exact", "ZP", "head", "Nc", "pivots", "seconds" })
  function view.footer()
    return footer(run)
  end
  return view
end

--- A run or a plan that has no blocks.
function run_text.brief(run)
  return ('%s\nby method "%s"; %s'):format(result_line(run), run.method, cost_line(run))
end

return run_text
