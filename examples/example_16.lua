-- (16): at t = 1e24 the first term of the series stands for the last 655,360 terms of the main sum.
--   hardy example_16.lua

local t = R"1e24"
local a = sqrt(8 * t / pi)
local alpha = 2 * floor((a + 1) / 2) + 1

local function N(at) -- (15)
  return nint(a / (4 * sqrt(pc(at, t))))
end

local first, last = (N(alpha) + N(alpha + 2)) // 2, floor(a / 4)
local term, sum = alpha_term(alpha, t), main_sum(t, first, last)
print(("alpha_1          %13d   paper 1595769121607"):format(alpha))
print(("(N_1 + N_2) / 2  %13d   paper  398941625041"):format(first))
print(("N_t              %13d   paper  398942280401"):format(last))
print(("one term         %13.4e   paper      4.744e-4"):format(term))
print(("the sum          %13.4e   paper      4.727e-4"):format(sum))
print(("relative error   %13.4f   paper        0.0034"):format(math.abs(term / sum - 1)))
