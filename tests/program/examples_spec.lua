local support = require("support")

-- Small arguments for each example, and a figure that it must compute.
local EXAMPLES = {
  around_zero_1e21 = { "1e12", "267653395648.8475" },
  close_pair = { "", "388858886.002285121776797" },
  closed_forms = { "", "31622.7767i" },
  continued_fractions = { "20", "0 7 -3 -2 -3 14" },
  error_by_l_and_P = { "", "0.00294274191" },
  example_16 = { "", "4.7274e-04" },
  figure_2 = { "19", "Figure 2b", heavy = true },
  figure_3 = { "1e17", "M steps up at block" },
  gauss_tables = { "", "4.120e-05" },
  gue_spacings = { "1e9 2000", "variance of the gaps: 0.1" },
  hybrid = { "12", "4.308833355" },
  kummer = { "", "-0.31717999" },
  own_schedule = { "1e15", "uniform, exact and smooth" },
  table_5_1 = { "", "-0.641352  -0.641492       -0.642255" },
  table_5_2 = { "18", "0.189735" },
  table_5_3 = { "1e16", "Z(1e16) = -3.696234" },
  uniform_against_paper = { "1e16 2", "uniform" },
}

describe("the example", function()
  for name in support.shell("ls examples"):gmatch("([%w_]+)%.lua") do
    local example = assert(EXAMPLES[name], name .. " has no test")
    it(name .. " runs" .. (example.heavy and " #heavy" or ""), function()
      local output, errors, status = support.shell(("%s examples/%s.lua %s"):format(support.HARDY, name, example[1]))
      assert(status == 0, errors)
      support.contains(output, example[2])
    end)
  end
end)

describe("the tutorial", function()
  it("can be typed in as it stands #heavy", function()
    local folder <close> = support.folder()
    local lines = {}
    for line in support.read("doc/tutorial.md"):gmatch("\n>>? ([^\n]*)") do
      lines[#lines + 1] = line
    end
    local output, errors = support.shell(("cd %s && %s --no-rc -i"):format(folder.path, support.HARDY),
      table.concat(lines, "\n") .. "\n")
    assert.is_true(#lines > 20)
    support.lacks(errors, "error: ")
    support.contains(output, "3.3451997669", "-4535.00191")
  end)
end)
