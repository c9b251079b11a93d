-- The closed forms of Gauss (55), Schaar (56) and Siegel (57), against gauss_sum.
--   hardy closed_forms.lua

local i, FULL = complex(0, 1), { ends = "full" }

local function half_turns(x) -- exp(i pi x)
  return complex(cos(pi * x):tonumber(), sin(pi * x):tonumber())
end

local function compare(name, left, right)
  print(("%-23s %27s %27s"):format(name, left:format(9), right:format(9)))
  assert((left - right):abs() < 1e-11 * math.max(1, right:abs()))
end

print(("%-23s %27s %27s"):format("", "the sum", "the closed form"))
for _, q in ipairs({ 5, 6, 7, 8, 1000000007 }) do
  compare("(55) q = " .. q, gauss_sum(q - 1, R(2) / q, 0, FULL), math.sqrt(q) * (1 + i) * (1 + i ^ -q) / 2)
end

-- Schaar's formula needs p q to be even.
for _, pair in ipairs({ { 2, 9 }, { 7, 12 }, { 1234, 98765 } }) do
  local p, q = table.unpack(pair)
  compare(("(56) %d/%d"):format(p, q), gauss_sum(q, R(p) / q, 0),
    half_turns(0.25) * math.sqrt(q / p) * gauss_sum(p, -R(q) / p, 0))
end

for _, triple in ipairs({ { 3, 1, 7 }, { -5, 4, 12 }, { 1001, 17, 99991 } }) do
  local a, b, c = table.unpack(triple)
  local factor = math.sqrt(math.abs(c / a)) * half_turns(R(math.abs(a * c) - b * b) / (4 * a * c))
  compare(("(57) %d, %d, %d"):format(a, b, c), gauss_sum(math.abs(c) - 1, R(a) / c, R(b) / (2 * c), FULL),
    factor * gauss_sum(math.abs(a) - 1, -R(c) / a, -R(b) / (2 * a), FULL))
end
