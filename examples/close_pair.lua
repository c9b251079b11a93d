-- Two zeros a ten-thousandth apart, where the mean gap is 0.35. A fixed mesh would miss them.
--   hardy close_pair.lua

local pair = zeros_from(1048449114, 2)
print(pair)
local gap, middle = pair[2] - pair[1], (pair[1] + pair[2]) / 2
print(("gap %s; Z between them is %s"):format(gap:format(5), Z(middle, { digits = 5 })))
plot(Z, middle - 1, middle + 1, { height = 10 })
plot(Z, middle - gap, middle + gap, { height = 10 })
print(zeros_from(1048449114, 2, { digits = 30 }))
