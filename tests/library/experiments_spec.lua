local json = require("dkjson")
local support = require("support")
local contains, refuses = support.contains, support.refuses

local HOSTILE = "=1+2 `touch pwned` \"; system('touch pwned'); '@x \\input{a} <b>|_%&$#"

local function exported(result, ending)
  local folder <close> = support.folder()
  export(result, folder / ("result." .. ending))
  return support.read(folder / ("result." .. ending))
end

local function chain_for(options)
  return qgs(5000, "sqrt(2)", 0, options)
end

describe("sweep", function()
  it("has a row for each combination", function()
    local rows = sweep(chain_for, { P = { 1, 2, 3 }, l = { 0, 1 }, K = 5 })
    assert.same({ 6, 1, 2, 5 }, { #rows, rows[5].l, rows[5].P, rows[5].K })
    assert.equal(chain_for({ P = 2, l = 1, K = 5 }).error, rows[5].error)
    assert.equal(5, rows[5].result.params.K)
    support.fits(tostring(rows))
    assert.equal(6, sweep(function(o) return { twice = 2 * o.n } end, { n = { 3 } })[1].twice)
  end)

  it("shows each value of Z with its error, and a plan's predicted time", function()
    local rows = sweep(function(options) return Z("1e15", options) end, { eps = { 0.1, 0.2 } })
    assert.equal(zt13("1e15", { eps = 0.2 }).error, rows[2].error)
    assert.is_nil(tostring(rows):find("%.%d%d%d%d%d"))
    local row = sweep(function(options) return plan("1e24", options) end, { eps = 0.1 })[1]
    assert.equal(row.result.seconds, row.seconds)
  end)

  it("checks its lists before it starts", function()
    refuses({ "eps must be" }, sweep, error, { eps = { 0.1, -1 } })
    refuses({ "empty" }, sweep, error, { K = {} })
    refuses({ "must name" }, sweep, error, { 1, 2 })
  end)

  it("has a companion that times one call", function()
    local seconds, a, b = time(math.modf, 2.5)
    assert.same({ true, 2, 0.5 }, { seconds >= 0, a, b })
  end)
end)

describe("export", function()
  local run = zt13("1e15", { eps = 0.03 })

  it("keeps every digit and the settings, in JSON", function()
    local data = json.decode(exported(run, "json"))
    assert.same({ 1, "run", run.value, 0.03, "1000000000000000", #run.blocks + 1 },
      { data.format, data.kind, data.value, data.settings.eps, data.settings.t, #data.rows })
    assert.equal(run.blocks[1].sum, data.rows[2].sum)
    assert.equal(0, json.decode(exported(run.blocks, "json")).rows[1].p)
    assert.equal(Z(100), json.decode(exported(evaluate(100), "json")).value)
    assert.equal(chain_for().value.im, json.decode(exported(chain_for(), "json")).rows[1].estimate_im)
  end)

  it("writes CSV whose rows are all as long as its heading", function()
    for _, result in ipairs({ run, plan"1e15", chain_for(), zeros(0, 30), sweep(chain_for, { P = { 1, 2 } }), { 1, 2 },
      gauss_sum(9, 0.1, 0), evaluate(5), params, 2.5 }) do
      local widths = {}
      for line in exported(result, "csv"):gmatch("[^\n]+") do
        widths[#widths + 1] = #line:gsub('"[^"]*"', ""):gsub("[^,]", "")
        assert.equal(widths[1], widths[#widths])
      end
      assert.is_true(#widths > 1)
    end
    contains(exported(zeros_from(2, 1, { digits = 25 }), "csv"), "index,ordinate", "2,21.02203963877155499262848,")
  end)

  it("writes Markdown and LaTeX tables", function()
    contains(exported(run, "md"), "| p | pivots | M |", "|--:|", "eps = 0.03")
    contains(exported(chain_for(), "tex"), "\\begin{tabular}", "estimate\\_re", "\\end{tabular}", "K = 30")
  end)

  it("leaves a user's text as text", function()
    local rows = { { label = HOSTILE, n = -1 }, { label = "a\nb\255", n = 0 / 0 } }
    contains(exported(rows, "csv"), "\"'=1+2 ", '""; system', ",-1\n")
    assert.equal(HOSTILE, json.decode(exported(rows, "json")).rows[1].label)
    assert.is_truthy(utf8.len(exported(rows, "json")))
    contains(exported(rows, "tex"), "\\textbackslash{}input\\{a\\}", "\\_\\%\\&\\$\\#")
    contains(exported(rows, "md"), "\\<b\\>\\|", "a b")
  end)

  it("leaves the old file whole when a write fails", function()
    local folder <close> = support.folder()
    local path = support.write(folder / "old.csv", "precious")
    local _, errors, status = support.shell(("ulimit -f 1; %s -e 'export(zeros(0, 500), \"%s\")'"):format(
      support.HARDY, path))
    contains(errors, "cannot write", "old.csv")
    assert.same({ 1, "precious", "old.csv\n" }, { status, support.read(path), (support.shell("ls " .. folder.path)) })
    refuses({ "cannot write", "No such file" }, export, run, folder / "none/x.csv")
    refuses({ ".csv, .json" }, export, run, folder / "x.doc")
  end)
end)

describe("plot", function()
  it("draws each kind of subject in the terminal, with axes", function()
    for code, label in pairs({
      ["plot(math.sin, 0, 6, {title = 'a sine'})"] = "a sine",
      ["plot(Z, '1e15', '1e15+5')"] = "t - 1e15",
      ["plot(zeta_line, 0, 30)"] = "im",
      ["plot({1, 4, 9, 0/0, 25})"] = "25",
      ["plot({7})"] = "7",
      ["plot({x = {1, 2}, y = {5, 9}})"] = "9",
      ["plot(math.log, '1e9', '1e9+100')"] = "x - 1e9",
      ["plot(Zrange('pi', '10*pi'), 'pi', '10*pi')"] = "30",
      ["plot(qgs(9000, 'sqrt(2)', 0), {y = 'error'})"] = "error",
      ["plot(sweep(function(o) return #o.cut end, {cut = {'sharp', 'smooth'}}))"] = "smooth",
      ["plot({1, 10, 100}, {-1e300, 0, 1e300}, {logx = true})"] = "100",
      ["plot({{1, 2}, {3, 4}}, {style = 'bars'})"] = "2.5",
      ["plot(zeros_from('1e12', 9))"] = "y - 267653395650",
      ["plot(zt13'1e16')"] = "sum",
      ["plot(qgs(900, 'pi', 0))"] = "re",
      ["plot(sweep(function(o) return o.a * o.b end, {a = {1, 2, 3}, b = {1, 2}}))"] = "b = 2",
    }) do
      for _, locale in ipairs({ "C", "C.UTF-8" }) do
        local output, errors = support.shell(("LC_ALL=%s %s -e %s"):format(locale, support.HARDY, support.quoted(code)))
        contains(output .. errors, label, locale == "C" and "+--" or "──")
        assert.equal(locale == "C", not output:find("[\128-\255]"))
        support.fits(output)
      end
    end
  end)

  it("puts a rising line where it belongs", function()
    local output = support.shell("LC_ALL=C " .. support.HARDY .. " -e 'plot({0, 1}, {width = 20, height = 5})'")
    assert.matches("^  1 %+ +%*+\n.*\n  0 %+%*+\n", output)
  end)

  it("writes SVG, PNG and PDF, in which a user's text is not run", function()
    local folder <close> = support.folder()
    for ending, start in pairs({ svg = "<?xml", png = "\137PNG", pdf = "%PDF" }) do
      local name = "|it's `touch pwned`." .. ending
      local code = ("plot({{x = {1, 2}, y = {3, 4}, label = %q}}, {title = %q, file = %q})"):format(HOSTILE, HOSTILE,
        name)
      assert.same({ "", "", 0 }, { support.shell(("cd %s && %s -e %s"):format(folder.path, support.HARDY,
        support.quoted(code))) })
      assert.equal(start, support.read(folder / name):sub(1, #start))
    end
    contains(support.read(folder / "|it's `touch pwned`.svg"),
      "=1+2 `touch pwned` \"; system('touch pwned'); '@x \\input{a}")
    assert.is_false(support.exists(folder / "pwned"))
  end)

  it("says what is wrong", function()
    refuses({ "no point to draw" }, plot, {})
    refuses({ "entry 2" }, plot, { 1, true })
    refuses({ "reversed" }, plot, Z, 2, 1)
    refuses({ ".svg, .png or .pdf" }, plot, { 1 }, "x.gif")
    refuses({ "did you mean 'title'" }, plot, { 1 }, { tittle = "" })
    contains(select(2, support.shell("PATH=/nowhere " .. support.HARDY .. " -e 'plot({1}, \"x.svg\")'")),
      "needs gnuplot")
  end)
end)

describe("help", function()
  local topics = require("hardy.help")

  it("knows every name and option", function()
    local known = {}
    for _, name in ipairs(topics.names()) do
      known[name] = true
    end
    for name in pairs(hardy) do
      assert(known[name], name)
    end
    for i, name in ipairs(require("hardy.options").NAMES) do
      assert.equal(name, require("hardy.help.options")[i].name)
    end
    refuses({ "did you mean 'zeros'" }, help, "zeroes")
  end)

  it("fits the screen", function()
    local output = support.run("help() for _, name in ipairs(require('hardy.help').names()) do help(name) end help(Z)")
    contains(output, "Domain:", "Accuracy:", "Example:")
    support.fits(output)
  end)

  for _, section in ipairs(topics.SECTIONS) do
    it("has examples that run, for " .. section[1], function()
      for _, topic in ipairs(section[2]) do
        local output, errors, status = support.run(topic.example)
        assert(status == 0 and #output > 0, topic.name .. ": " .. errors)
      end
    end)
  end

  it("is the source of the reference page", function()
    assert.equal(support.shell(support.HARDY .. " src/tools/reference.lua"), support.read("doc/reference.md"))
  end)
end)
