-- Table 5.1: Z(1e18) block by block, beside the paper's partial sums.
--   hardy table_5_1.lua

local PAPER = { [0] = -0.033078, 0.223712, 0.226875, -0.233534, -0.028613, 0.366864, 0.085892, -0.058909, -0.132097,
  0.195195, 0.075149, -0.391719, -0.120074, 0.058025, -0.138548, -0.641492, -0.116383, -0.317633, -0.127847, -0.043415,
  0.444972, 0.192445, -0.098546, -0.255487, 0.244961, 0.145447, -0.005642, 0.189155, -0.059023, 0.422062, -0.240625,
  -0.389069, 0.262033, 0.270332, -0.524108, -0.051565, 0.367282, -0.139107 }

local run = zt13("1e18"):check()
print(" p  pivots    M  last alpha          N        sum      paper  Riemann-Siegel")
for p = 0, #run.blocks do
  local b = run.blocks[p]
  print(("%2d %7d %4d %11d %10d %10.6f %10.6f %15.6f"):format(p, b.pivots, b.M, b.last, b.N, b.sum, PAPER[p], b.exact))
end
print(("ZP       %9.6f   paper -0.376110"):format(run.ZP))
print(("head     %9.6f   paper  0.565274, which counts the remainder again"):format(run.head))
print(("estimate %9.6f   paper  0.189164   (error up to %.3f)"):format(run.value, run.error))
print(("Z(1e18)  %9.6f   paper  0.189704"):format(run.exact))
print(("seconds  %9.2f   paper  5930"):format(run.seconds))
