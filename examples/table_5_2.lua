-- Table 5.2: ZT13 against the Riemann-Siegel formula, from 1e18 up.
--   hardy table_5_2.lua [TOP]      the last power of ten, up to 23; 21 by default
-- The paper's block sums differ from ours by up to 2e-4 each, so its estimates do too.

local PAPER = { -- Z, the estimate, and the seconds of ZT13
  [18] = { 0.189704, 0.189164, 5.93e3 },
  [19] = { -28.270243, -28.266343, 1.65e4 },
  [20] = { 3.345199, 3.339213, 4.46e4 },
  [21] = { 2.610424, 2.613327, 1.16e5 },
  [22] = { -5.227095, -5.221425, 2.97e5 },
  [23] = { -1.608632, -1.617695, 7.50e5 },
}

local top = math.min(floor(arg[1] or 21), 23)
print("   t           Z       paper        ZT13       paper    error  seconds    paper")
for power = 18, top do
  local t, paper = "1e" .. power, PAPER[power]
  local z, run = Z(t), zt13(t)
  print(("%s %11.6f %11.6f %11.6f %11.6f %8.1e %8.2f %8.0f"):format(t, z, paper[1], run.value, paper[2],
    math.abs(run.value - z), run.seconds, paper[3]))
end
