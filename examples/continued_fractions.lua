-- Nearest-integer continued fractions, their mean quotient (71), and the mean length of a chain.
--   hardy continued_fractions.lua [SAMPLES]      300 by default

local samples = floor(arg[1] or 300)
for _, x in ipairs({ "1/sqrt(45)", "1-e/pi", "sqrt(2)/10" }) do
  print(("%-12s %s"):format(x, table.concat(nicf(x, 14), " ")))
end

math.randomseed(71)
local function random_x()
  return ("log(%d)"):format(math.random(2, 1 << 40))
end

-- The row at which the chain first turns back.
local function rows(N)
  local s = stepper(N, random_x(), random_x(), { K = 20 })
  repeat until s:step().phase ~= "down"
  return #s
end

local logs, short, long = 0, 0, 0
for _ = 1, samples do
  local quotients = nicf(random_x(), 201)
  for n = 2, 201 do
    logs = logs + math.log(math.abs(quotients[n]))
  end
  short, long = short + rows(129901233), long + rows("129901233e40")
end
local mean = math.exp(logs / (200 * samples))
print(("\ngeometric mean of the quotients  %.3f   paper 5.413 by (71), and 5.308"):format(mean))
print(("y, the rows for each e-fold of N %.3f   paper 0.592, and 0.599"):format(
  (long - short) / samples / math.log(1e40)))
print(("steps from N = 129901233 to 20   %.2f    paper about 9"):format(short / samples - 1))
