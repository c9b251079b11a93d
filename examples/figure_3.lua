-- Figure 3: the time of each block. The paper's is for 1e23, where it peaks near block 23, at the
-- step up of M, and there are 91 blocks.
--   hardy figure_3.lua [T]      1e22 by default

local run = zt13(arg[1] or "1e22")
plot(run, { y = "seconds", title = "Figure 3: seconds for each block", style = "bars" })

local slowest, step_up = run.blocks[0], nil
for _, block in ipairs(run.blocks) do
  slowest = block.seconds > slowest.seconds and block or slowest
  step_up = step_up or block.first > params.Y * run.a and block.p or nil
end
print(("%d blocks; M steps up at block %s; the slowest is block %d"):format(#run.blocks, step_up or "none", slowest.p))
print("the paper, at 1e23: 91 blocks; M steps up at block 23, and the slowest lie near it")
