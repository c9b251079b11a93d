-- The gaps between consecutive zeros, against the law for the eigenvalues of a random Hermitian
-- matrix (GUE). Wigner's surmise stands for that law, to within 2%.
--   hardy gue_spacings.lua [INDEX] [COUNT]      1e12 and 100000 by default

local list = zeros_from(arg[1] or "1e12", arg[2] or 100000)
local BINS, WIDTH = 30, 0.1

local histogram = { label = "zeros", style = "bars", x = {}, y = {} }
local law = { label = "GUE", style = "points", x = {}, y = {} }
for bin = 1, BINS do
  local s = (bin - 0.5) * WIDTH
  histogram.x[bin], histogram.y[bin] = s, 0
  law.x[bin], law.y[bin] = s, 32 / math.pi ^ 2 * s ^ 2 * math.exp(-4 * s ^ 2 / math.pi)
end

local squares = 0
for i = 2, #list do
  local s = (list[i] - list[i - 1]):tonumber() * math.log(list[i]:tonumber() / (2 * math.pi)) / (2 * math.pi)
  local bin = math.min(math.floor(s / WIDTH) + 1, BINS)
  histogram.y[bin] = histogram.y[bin] + 1 / ((#list - 1) * WIDTH)
  squares = squares + (s - 1) ^ 2
end

plot({ histogram, law }, { title = ("%d zeros from number %s"):format(#list, list.first), xlabel = "gap / mean gap" })
print(("variance of the gaps: %.4f; GUE: 0.1800"):format(squares / (#list - 1)))
