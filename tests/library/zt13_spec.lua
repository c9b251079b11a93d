local support = require("support")
local near, refuses = support.near, support.refuses

-- The real error in standard deviations over seeded heights: its mean square's root, and its largest.
local function real_errors(height, count, options)
  math.randomseed(13)
  local squares, worst = 0, 0
  for _ = 1, count do
    local run = evaluate(R(height) * (1 + R(math.random(1 << 30)) / (1 << 30)), options)
    local sigmas = 4 * math.abs(run.value - Z(run.t)) / run.error
    squares, worst = squares + sigmas ^ 2, math.max(worst, sigmas)
  end
  return math.sqrt(squares / count), worst
end

describe("zt13", function()
  local table_5_1 = support.rows("zt13_1e18.tsv")

  for _, variant in ipairs({ "refined", "basic #heavy", "exact #heavy" }) do
    it("gives Table 5.1 with sums that are " .. variant, function()
      local name = variant:match("%a+")
      local run = zt13("1e18", { variant = name ~= "refined" and name or nil }):check()
      assert.same({ 37, 4238786, 65986402 }, { #run.blocks, run.pivots, run.Nc })
      for _, row in ipairs(table_5_1) do
        local block = run.blocks[tonumber(row.p)]
        for _, key in ipairs({ "pivots", "M", "last", "N" }) do
          assert.equal(row[key], tostring(block[key]))
        end
        near(block.sum, row[name], 1e-7, "block " .. row.p)
        near(block.exact, row.rs, 1e-9, "block " .. row.p)
        near(block.error, math.abs(row[name] - row.rs), 1e-7)
      end
      near(run.head, 0.565294392, 1e-9)
      assert.equal(run.ZP + run.head, run.value)
      near(run.value, "0.18970428321", run.error)
      support.contains(tostring(run), "4955843767", "-0.139114", "Z(1e18) = 0.1")
      support.fits(tostring(run))
    end)
  end

  for name, case in pairs({
    ["the paper's settings"] = { "1e13", { cutoff = 2.5 } },
    ["basic sums and a small K"] = { "1e13", { cutoff = 2.5, variant = "basic", K = 1 } },
    ["a P at which the series diverges"] = { "1e13", { cutoff = 2.5, P = 9, K = 10 } },
    ["no series"] = { "1e13", { cutoff = 2.5, P = 0, K = 5, variant = "basic" } },
    ["the smooth cut"] = { "1e10", { cutoff = 4, cut = "smooth", schedule = "uniform", eps = 1e-3, l = 1 } },
    ["the lowest heights"] = { "1e6", { cutoff = 1.5 } },
    ["the hybrid"] = { "1e8", { method = "hybrid" } },
    ["the smooth hybrid"] = { "1e12", { method = "hybrid", cut = "smooth" } },
  }) do
    it("has an error of about four standard deviations with " .. name, function()
      local typical, worst = real_errors(case[1], 30, case[2])
      assert(typical > 0.3 and typical < 1.35 and worst < 4, ("rms %.2f, worst %.2f"):format(typical, worst))
    end)
  end

  it("has an error that holds where a is almost an odd integer", function()
    for _, row in ipairs(support.rows("z_values.tsv")) do
      if row.source:find("odd integer") then
        local run = zt13(row.t, { cutoff = 1.2, cut = "smooth", schedule = { { 1e9, 0 } } })
        assert.is_true(run.error < 2e-5)
        near(run.value, row.Z, run.error, row.t)
      end
    end
  end)

  it("has an error in proportion to eps, given exact sums and the uniform schedule #heavy", function()
    for _, eps in ipairs({ 1e-2, 1e-4, 1e-6 }) do
      local run = zt13("1e16+1", { eps = eps, schedule = "uniform", variant = "exact", cut = "smooth", cutoff = 1.5 })
      assert(run.error > 0.06 * eps and run.error < 0.17 * eps, run.error / eps)
      near(run.value, Z"1e16+1", run.error)
    end
  end)

  it("honours each option in the fast path, as the twin does", function()
    local seen = {}
    for _, options in ipairs({ {}, { K = 5 }, { P = 1 }, { l = 2 }, { variant = "basic" }, { eps = 0.5 },
      { Y = 1.01 } }) do
      local p = plan("1e19", options)
      local fast = p:sum(20, 7, 9)
      near(fast, p:sum(20, 7, 9, { simd = "mpfr" }), 1e-11)
      assert.is_nil(seen[fast])
      seen[fast] = true
    end
  end)

  it("is still right at the end of a long row of pivots, at any height", function()
    for _, t in ipairs({ "1e20", "1e29", "1e38" }) do
      local p = plan(t)
      for _, block in ipairs({ 1, 30, #p.blocks - 1 }) do
        local whole, twin = p:sum(block, 1, 20000), p:sum(block, 19997, 4, { simd = "mpfr" })
        near(whole - p:sum(block, 1, 19996), twin, 1e-7 * math.abs(twin) + 1e-9 * math.abs(whole), t)
      end
    end
  end)

  it("is used by Z only when asked", function()
    assert.same({ "rs", "zt13", "zt13" }, { evaluate"1e15".method, evaluate("1e15", { K = 30 }).method,
      evaluate("1e15", { method = "zt13" }).method })
    local _, notes = support.run("params.K = 50; Z(100) Z(200)")
    assert.matches("^note: params.K is a setting of ZT13[^\n]*\n$", notes)
  end)

  it("says when there is only block 0, and refuses what it cannot do", function()
    support.contains(select(2, support.run("assert(#zt13('1e12').blocks == 0)")), "no pivots", "cutoff")
    refuses({ "at least 1e6" }, zt13, 1000)
    refuses({ "diverges" }, zt13, "1e18", { P = 60 })
    refuses({ "K is too large" }, zt13, "1e36", { K = 1e12 })
  end)
end)

describe("a plan", function()
  it("has the blocks and the error of the paper", function()
    local p = plan"1e23"
    assert.equal(91, #p.blocks)
    near(p.errors.collections / 4, 7e-3, 5e-4)
    near(plan("1e18", { variant = "exact" }).error / 4, 4e-3, 2e-4)
    assert.is_true(p.seconds > 0 and p.value == nil and #p.warnings == 0)
  end)

  it("serves far above 1e38, in reals, and warns where its error formula fails", function()
    local p = plan"1e1000"
    assert.is_true(p.pivots > R"1e330" and p.seconds > R"1e320" and p.blocks[#p.blocks].last > R"1e660")
    support.contains(p.warnings[1], "block 1", "holds only below 1")
    support.contains(tostring(p), "rows are left out")
    support.fits(tostring(p))
    assert.equal(0, #plan("1e100", { schedule = "uniform" }).warnings)
    refuses({ "at most 1e38" }, p.sum, p, 1, 1, 1)
  end)

  it("prices another method", function()
    local p = plan("1e30", { method = "auto" })
    assert.equal("windows", p.method)
    assert.is_true(p.seconds > 0 and p.error < 1e-9)
  end)

  it("opens any pivot as two chains, which add up to it", function()
    for _, t in ipairs({ "1e18", "1e38" }) do
      local p = plan(t)
      for _, block in ipairs({ 1, 20, #p.blocks }) do
        local plus, minus = p:chain(block, 5)
        assert.equal((p.blocks[block].M - 1) // 2, plus[1].L)
        near((plus.weight * plus.full + minus.weight * minus.full).re, p:sum(block, 5, 1),
          1e-8 * plus.weight:abs() * math.sqrt(plus[1].L))
      end
      refuses({ "the pivot j" }, p.chain, p, 1, 0)
      refuses({ "the block p" }, p.chain, p, 999, 1)
    end
  end)
end)

describe("a schedule", function()
  it("may be a list or a function, with the same bits", function()
    local seen = {}
    local listed = zt13("1e16", { schedule = { { 500, 0 }, { pivots = 1000, M = 3 } } })
    local called = zt13("1e16", { schedule = function(b)
      seen[b.p] = b
      if b.p <= 2 then
        return 500 * b.p, 3 * (b.p - 1)
      end
    end })
    assert.equal(listed.value, called.value)
    assert.same({ 2, 1500, 3 }, { #called.blocks, called.pivots, #seen })
    assert.is_true(seen[2].previous == called.blocks[1] and seen[2].edge == R(called.blocks[1].last + 1))
    near(seen[2].ratio, seen[2].edge / seen[2].a, 1e-15)
    near(seen[2].pc, pc(seen[2].edge, "1e16"), 1e-15)
    near(called.value, Z"1e16", called.error)
  end)

  it("that goes wrong is told which block", function()
    for cause, second in pairs({ ["M = 4"] = { 10, 4 }, ["M = -1"] = { 10, -1 }, ["M = nil"] = { 10 },
      ["-5 pivots"] = { -5, 1 }, ["2.5 pivots"] = { 2.5, 1 }, ["must be {pivots, M}"] = 7 }) do
      refuses({ "block 2", cause }, plan, "1e18", { schedule = { { 10, 1 }, second } })
    end
    refuses({ "block 3", "oops" }, plan, "1e18", { schedule = function(b)
      return b.p < 3 and 1 or error("oops"), 1
    end })
    refuses({ "block 1", "2^34" }, zt13, "1e30", { schedule = { { 1, (1 << 35) + 1 } } })
  end)

  it("that never ends is stopped #heavy", function()
    refuses({ "block 100001" }, plan, "1e18", { schedule = function() return 1, 1 end })
  end)
end)
