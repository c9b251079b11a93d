-- Table 5.3: how eps, K and Y move the estimate of Z(1e20).
--   hardy table_5_3.lua [T]      another height, for which the paper has no figures

local t = arg[1] or "1e20"
local EPS = 2 / math.log(1e18)
local ROWS = { -- eps over the usual one, K, Y, and the paper's estimate
  { 0.5, 30, 10 / 9, 3.340945 },
  { 1, 30, 10 / 9, 3.339213 },
  { 2, 30, 10 / 9, 3.334418 },
  { 1, 20, 10 / 9, 3.339977 },
  { 1, 50, 10 / 9, 3.339812 },
  { 1, 30, 1.08, 3.346098 },
  { 1, 30, 1.14, 3.346866 },
}

local z = Z(t)
print(("Z(%s) = %.6f"):format(t, z))
print("eps/eps0   K     Y    estimate      paper  real error  predicted  seconds")
for _, row in ipairs(ROWS) do
  local run = zt13(t, { eps = row[1] * EPS, K = row[2], Y = row[3] })
  print(("%8.1f %3d %5.2f %11.6f %10s %11.1e %10.1e %8.2f"):format(row[1], row[2], row[3], run.value,
    R(t) == R"1e20" and ("%.6f"):format(row[4]) or "", math.abs(run.value - z), run.error, run.seconds))
end
