-- Writes tests/data/arb.tsv: `make expected` runs this with the path of the Arb peer.

local questions = {}

local function ask(name, argument, digits)
  questions[#questions + 1] = { name, argument, digits }
end

local function random_height(low, high)
  return ("%.6f"):format(10 ^ (low + (high - low) * math.random()))
end

math.randomseed(1859)
for _ = 1, 240 do
  ask("Z", random_height(-1, 13), 20)
end
for _, t in ipairs({ "199.999", "200.001", "1e15", "31415926535897932.5" }) do
  ask("Z", t, 20)
end
for _, case in ipairs({ { "0.5", 1000 }, { "1000", 1000 }, { "100000", 300 }, { "7654321.25", 200 }, { "1e12", 30 },
  { "14.134725141734693790457251983562470270784257115699", 30 }, { "1e-30", 50 }, { "523.25", 60 } }) do
  ask("Z", case[1], case[2])
end
for _, t in ipairs({ "1e-40", "0.3", "6.29", "17.8455995404108608168263384125190970356932874336964523921181", "99",
  "1e5", "1e23", "1e38" }) do
  ask("theta", t, 80)
end
ask("theta", "25", 1000)
for _, t in ipairs({ "1e-20", "3", "17.8455995404108608", "1000", "123456789.5" }) do
  ask("zeta", t, 40)
end
for _ = 1, 40 do
  ask("zero", tostring(math.floor(10 ^ (11 * math.random()))), 30)
  ask("nzeros", random_height(1, 11), 20)
end
for _, n in ipairs({ "1", "2", "288", "289", "290", "313", "314", "315", "100000", "325890640" }) do
  ask("zero", n, 60)
end
for _, n in ipairs({ "-1", "0", "1", "126", "1000000", "100000000000000000000000" }) do
  ask("gram", n, 60)
end
for _, t in ipairs({ "5", "123", "559.9", "1000000.5" }) do
  ask("backlund_s", t, 30)
end
for _, case in ipairs({ "1:0", "3:2.5", "49:1000", "51:1000", "53:1000", "301:1000", "159:10000", "161:10000",
  "501:10000" }) do
  ask("kummer", case, 20)
end

local input = os.tmpname()
local file = assert(io.open(input, "w"))
for _, question in ipairs(questions) do
  file:write(table.concat(question, " "), "\n")
end
file:close()
local answers = assert(io.popen(("%s <%s"):format(arg[1], input)))
print("# Computed with Arb 2.23 (F. Johansson) by tests/peer; `make expected` writes this file.")
print("name\targument\tdigits\tvalue\timaginary")
for _, question in ipairs(questions) do
  print(table.concat(question, "\t") .. "\t" .. assert(answers:read("l")):match("^(.*)\t"))
end
os.remove(input)
