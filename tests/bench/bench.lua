-- The benchmark: `make bench`, or `make bench BENCH="kernels zeros"` for some sections.
-- Everything runs on one thread unless it says otherwise. Run nothing beside it.

local measure = dofile("tests/bench/measure.lua")
local format = require("hardy.format")
local report, cosines, duration = measure.report, measure.cosines, format.duration

params.threads, params.progress = 1, false

-- Targets in cosines are for AVX-512, and AVX2 is allowed twice as long.
local ALLOWANCE = params.simd == "avx512" and 1 or 2

local function at_most(bound)
  return ("<= %g"):format(bound * ALLOWANCE)
end

local sections = {}

function sections.kernels()
  local cost, seconds, run = cosines(zt13, "1e18")
  report('zt13"1e18", head included', cost / run.pivots, "cosines a pivot", at_most(7), duration(seconds))
  cost, seconds, run = cosines(zt13, "1e21")
  report('zt13"1e21"', cost / run.pivots, "cosines a pivot", at_most(7), duration(seconds))
  cost, seconds, run = cosines(zt13, "1e18", { variant = "exact" })
  report('zt13"1e18", exact sums', cost / run.pivots, "cosines a pivot", nil, duration(seconds))
  for _, simd in ipairs(require("hardy.core").instruction_sets) do
    cost, seconds = cosines(Z, "1e20", { simd = simd })
    report('Z"1e20", ' .. simd, math.sqrt(1e20 / (2 * math.pi)) / cost, "terms a cosine",
      ({ avx512 = ">= 40", avx2 = ">= 20" })[simd], duration(seconds))
  end
  local first, length = 300000000000, 3000000000
  local windows = length / math.floor(first * (0.03 / 1e24) ^ (1 / 3) / 1.15)
  report("one window, at 1e24", cosines(main_sum, "1e24", first, first + length) / windows, "cosines", at_most(3.5))
  cost, seconds = cosines(function()
    for i = 1, 1000 do
      gauss_sum(1000000000 + i, "1/sqrt(45)", "1-sqrt(23/71)")
    end
  end)
  report("gauss_sum, N = 1e9", cost / 1000, "cosines", at_most(3000), ("%.0f us"):format(seconds * 1000))
end

local function against_arb(what, ours, theirs, target)
  if theirs then
    report(what, theirs / ours, "times Arb's speed", target, duration(ours) .. "; Arb " .. duration(theirs))
  else
    report(what, ours, "s")
  end
end

function sections.arb()
  for power = 6, 16 do
    local t = "1e" .. power
    against_arb(('Z"%s"'):format(t), measure.seconds(Z, t), measure.arb("Z", t, 12), power < 12 and ">= 1" or ">= 100")
  end
  against_arb('Z"1e12", 30 digits', measure.seconds(Z, "1e12", { digits = 30 }), measure.arb("Z", "1e12", 30),
    ">= 0.334")
end

function sections.zeros()
  local single = measure.seconds(Z, "1e22")
  report("a span of 40 at 1e22", measure.seconds(Zrange, "1e22", "1e22+40") / single, "single values", "<= 3")
  local seconds, list = measure.seconds(zeros_from, "1e21+1", 100)
  report("100 zeros from index 1e21+1", seconds / measure.seconds(Z, list[1]), "single values", "<= 6",
    duration(seconds))
  local cost
  cost, seconds = cosines(zeros_from, 1, 100000)
  report("the first 100,000 zeros", cost, "cosines", at_most(5e8), duration(seconds))
  for power = 6, 15 do
    local n = "1e" .. power
    against_arb(('zero"%s"'):format(n), measure.seconds(zero, n), measure.arb("zero", n, power + 9), ">= 1")
  end
end

-- Whole runs up to here; above, a sample of the same chunks.
local MEASURED_UP_TO = { auto = 24, rs = 22, zt13 = 21 }

local function cost_at(method, power)
  local t = "1e" .. power
  if power <= MEASURED_UP_TO[method] then
    return cosines(Z, t, { method = method })
  end
  local estimates = {}
  for i = 1, 5 do
    estimates[i] = plan(R(t) * (1 + R(i - 3) / 100), { method = method }).seconds / measure.cosine()
  end
  table.sort(estimates)
  return estimates[3], estimates[3] * measure.cosine()
end

function sections.heights()
  local figure, costs = {}, {}
  require("hardy.messages").note = function() end -- ZT13 warns of its error at great heights
  for i, method in ipairs({ "auto", "rs", "zt13" }) do
    figure[i], costs[method] = { label = method == "auto" and "auto (windows from 1e21)" or method, x = {}, y = {} }, {}
    for power = 16, 36 do
      costs[method][power] = { cost_at(method, power) }
      table.insert(figure[i].x, power)
      table.insert(figure[i].y, costs[method][power][1])
    end
  end
  print("t     auto: cosines, time       rs                        zt13                (~ marks an estimate)")
  for power = 16, 36 do
    local line = "1e" .. power
    for _, method in ipairs({ "auto", "rs", "zt13" }) do
      local cost = costs[method][power]
      line = line .. (" %s%8.2e %-15s"):format(power > MEASURED_UP_TO[method] and "~" or " ", cost[1],
        duration(cost[2]))
    end
    print((line:gsub(" +$", "")))
  end
  report('Z"1e23"', costs.auto[23][1], "cosines", at_most(1.6e9), duration(costs.auto[23][2]))
  report('Z"1e24"', costs.auto[24][1], "cosines", at_most(4e9), duration(costs.auto[24][2]))
  report("ten times the height, 1e24 to 1e26", (costs.auto[26][1] / costs.auto[24][1]) ^ (1 / 2), "times", "<= 2.6",
    "estimate")
  report("ten times the height, 1e26 to 1e36", (costs.auto[36][1] / costs.auto[26][1]) ^ (1 / 10), "times", "<= 2.6",
    "estimate")
  report("Z(1e36) on 1,000 cores", costs.auto[36][2] / 1000 / 3600, "hours", nil, "estimate, with perfect sharing")
  if os.getenv("PLOT") ~= "" then
    plot(figure, { file = os.getenv("PLOT"), logy = true, xlabel = "log10 t", ylabel = "cosines, on one core",
      title = "Measured up to 1e24 (auto), 1e22 (rs) and 1e21 (zt13); estimated above" })
  end
end

function sections.forecasts()
  for _, case in ipairs({ { "1e21", "auto" }, { "1e22", "auto" }, { "1e20", "zt13" } }) do
    local t, method = table.unpack(case)
    local foreseen, at_a_fifth = plan(t, { method = method }).seconds, nil
    local seconds = time(Z, t, { method = method, progress = function(done, left, elapsed)
      at_a_fifth = at_a_fifth or done > 0.2 and { left, elapsed } or nil
    end })
    report(("plan's time, %s by %s"):format(t, method), 100 * math.abs(foreseen / seconds - 1), "% out", "<= 30")
    report("time left, a fifth of the way", 100 * math.abs(at_a_fifth[1] / (seconds - at_a_fifth[2]) - 1), "% out",
      "<= 30")
  end
end

function sections.parallel()
  local one = measure.seconds(Z, "1e22")
  report("two threads", one / measure.seconds(Z, "1e22", { threads = 2 }), "times one", ">= 1.8")
  local function on_ranks(ranks)
    return tonumber(measure.shell(("mpirun --allow-run-as-root --oversubscribe -n %d %s/hardy-mpi -j 1 -e "
      .. [['print((time(Z, "1e22")))' 2>/dev/null]]):format(ranks, measure.build)))
  end
  local alone = on_ranks(1)
  if alone then
    report("two ranks", alone / on_ranks(2), "times one", ">= 1.8")
  end
end

local MEMORY = [[
  local function megabytes(field)
    local status <close> = io.open("/proc/self/status")
    return status:read("a"):match(field .. ":%s*(%d+)") / 1024
  end]]

local function in_program(code)
  local path = os.tmpname()
  local script <close> = assert(io.open(path, "w"))
  script:write(MEMORY:gsub("local f", "f", 1), "\n", code, "\n"):flush()
  local output = measure.shell(("%s/hardy --no-rc -i <%s 2>/dev/null"):format(measure.build, path))
  os.remove(path)
  return tonumber(output)
end

function sections.footprint()
  report("start-up", 1000 * measure.seconds(os.execute, "exec " .. measure.build .. "/hardy -e ''"), "ms", "<= 20")
  report("memory, on the way to Z(1e38)", in_program([[
    stop = {progress = function(_, _, elapsed) assert(elapsed < 0.5) end}
    for _, f in ipairs{Z, zt13, nzeros} do pcall(f, "1e38", stop) end
    megabytes"VmHWM"]]), "MB", "<= 50")
  local interrupt = [[Z("1e30", {progress = function() io.popen("kill -INT $PPID"):close() end})]] .. "\n"
  report("growth: 1e5 calls, errors, interrupts", in_program([[
    function calls(n)
      for i = 1, n // 4 do local _ = Z(1000 + i), theta(i), gauss_sum(i, "sqrt(2)", 0), R(i) ^ 0.5 end
      for i = 1, n // 100 do pcall(Z, i .. "+") pcall(zt13, "1e18", {schedule = {{1, 2}}}) zero(1000 + i) end
      collectgarbage()
    end
    calls(100000)
    ]] .. interrupt .. 'before = megabytes"VmRSS"\ncalls(100000)\n' .. interrupt:rep(100)
    .. 'collectgarbage();\nmegabytes"VmRSS" - before'), "MB", "<= 1")
  local worst = 0
  for _, call in ipairs({ 'Z"1e34"', 'zt13"1e30"', 'zero"1e30"', 'Z("1e16", {digits = 1000})',
    'Z("1e34", {simd = "generic"})',
    'gauss_sum("1e100", "pi", 0, {digits = 1000})' }) do
    worst = math.max(worst, time(os.execute, ("timeout -s INT 1 %s/hardy -e '%s' 2>/dev/null"):format(measure.build,
      call)) - 1)
  end
  report("from Ctrl-C to exit, at worst", worst, "s", "<= 0.2")
end

local chosen = arg[2] and { table.unpack(arg, 2) }
  or { "kernels", "arb", "zeros", "forecasts", "parallel", "footprint", "heights" }
print(("hardy %s on %s; a cosine is %.2f ns"):format(version, params.simd, 1e9 * measure.cosine()))
for _, name in ipairs(chosen) do
  print("\n" .. name)
  assert(sections[name], "no such section")()
end
