-- Figure 2: the time of ZT13 over that of the Riemann-Siegel formula (a), and the cost of ten times
-- the height (b), beside the paper's timings and its operation count (153).
--   hardy figure_2.lua [TOP]      the last power of ten, from 19 to 23; 21 by default

local PAPER_ZT13 = { [18] = 5.93e3, [19] = 1.65e4, [20] = 4.46e4, [21] = 1.16e5, [22] = 2.97e5, [23] = 7.50e5 }
local PAPER_RS = { [18] = 5.27e3, [19] = 1.67e4, [20] = 5.36e4, [21] = 1.67e5, [22] = 5.27e5, [23] = 1.67e6 }
local A, B, LAMBDA = 1.012, -28.744, 0.312 -- the paper's fit

local function operations(power)
  local t = 10.0 ^ power
  return (t / params.eps) ^ (1 / 3) * math.log(t) ^ 2 * (A + B / math.log(t))
end

local function new_series()
  return { { label = "(153)", x = {}, y = {} }, { label = "the paper's timings", x = {}, y = {}, style = "points" },
    { label = "ours", x = {}, y = {}, style = "points" } }
end

local function add(figure, power, ...)
  for i, value in ipairs({ ... }) do
    table.insert(figure[i].x, power)
    table.insert(figure[i].y, value)
  end
  return ("%8.3f %8.3f %8.3f"):format(...)
end

local ratio, growth, before = new_series(), new_series(), nil
print("      ZT13 / Riemann-Siegel          ZT13(t) / ZT13(t/10)")
print("   t    (153)    paper     ours       (153)    paper     ours")
for power = 18, math.min(math.max(floor(arg[1] or 21), 19), 23) do
  local t = "1e" .. power
  local seconds = zt13(t).seconds
  local left = add(ratio, power, LAMBDA * operations(power) / math.sqrt(10.0 ^ power / (2 * math.pi)),
    PAPER_ZT13[power] / PAPER_RS[power], seconds / evaluate(t, { method = "rs" }).seconds)
  print(t .. " " .. left .. "    " .. (before and add(growth, power, operations(power) / operations(power - 1),
    PAPER_ZT13[power] / PAPER_ZT13[power - 1], seconds / before) or ""))
  before = seconds
end
plot(ratio, { title = "Figure 2a: ZT13 over Riemann-Siegel", xlabel = "log10 t", logy = true, height = 12 })
plot(growth, { title = "Figure 2b: the cost of ten times the height", xlabel = "log10 t", height = 12 })
