-- In the order of lua/hardy/options.lua.
return {
  {
    name = "eps", brief = "the relative error that sets the size of collections",
    text = "The paper's epsilon_t, 2/log(1e18) by default. M grows as its cube root, and so does the cut-off.",
    domain = "any number above 0",
    example = [[print(plan("1e18", {eps = 0.01}).error)]],
  },
  {
    name = "K", brief = "a Gauss sum this short is summed directly",
    text = "Where a chain ends; 30 by default. A larger K takes fewer steps, and so errs less.",
    domain = "a whole number from 1 to 1e15. ZT13 refuses one that would sum over 1e7 terms directly.",
    example = [[print(#qgs(1e6, "sqrt(2)", 0, {K = 1000}))]],
  },
  {
    name = "P", brief = "terms of the asymptotic series in (58)",
    text = "3 by default. The series is least near P = pi (l + 1/2)^2 / x, and diverges beyond.",
    domain = "0 to 1000, and to 100 in ZT13, which also refuses an error above 1e9",
    example = [[print(qgs(1e6, "sqrt(2)", 0, {P = 8, l = 2}).error)]],
  },
  {
    name = "Y", brief = "where M steps up, as a multiple of a",
    text = "The paper's schedule changes its rule for M at alpha = Y a. The default is 10/9.",
    domain = "any number above 0",
    example = [[print(plan("1e18", {Y = 1.08}).pivots)]],
  },
  {
    name = "variant", brief = "how a step treats its end terms",
    text = [[`"basic"` is (63) and (64). `"refined"` adds (146). `"exact"` chooses l and P for full accuracy.
      `"paper"`, the default, is basic in `qgs` and refined in `zt13`.]],
    example = [[print(qgs(1e6, "sqrt(2)", 0, {variant = "refined"}).error)]],
  },
  {
    name = "l", brief = "pairs of extra erfc terms, (147)",
    text = "0 by default. Each pair lets the series go further before it diverges.",
    domain = "0 to 1000, and to 100 in ZT13",
    example = [[print(qgs(1e6, "sqrt(2)", 0, {l = 1}).error)]],
  },
  {
    name = "schedule", brief = "the pivots and M of each block",
    text = [[`"paper"` (the default), `"uniform"`, a list of `{pivots, M}`, or a function. The function is called once
      a block with a table of `p`, `ratio`, `pc`, `eps`, `Y`, the reals `t`, `a`, `edge`, `ib` and `X`, and
      `previous`. It returns `pivots, M`, or nothing to stop.]],
    domain = "M odd, or 0 for single terms; at most 100,000 blocks; to be summed, M up to 2^34",
    example = [[
      local function mine(b)
        return 100000, 2 * math.floor(40 * (b.pc - 1)) + 1
      end
      print(plan("1e18", {schedule = mine}).error)]],
  },
  {
    name = "cutoff", brief = "where the blocks stop, as a multiple of a",
    text = "The head covers the rest. By default it is the paper's alpha_c.",
    formula = "alpha_c = (eps t^2)^(1/3) / (sqrt(pi) log t)",
    domain = "at least 1",
    example = [[print(zt13("1e10", {cutoff = 1.5}).value)]],
  },
  {
    name = "cut", brief = "how the blocks meet the head",
    text = [[`"sharp"`, the default, costs an error of about Nc^(-1/2). `"smooth"` blends the two over 420 terms of
      the head, which removes that.]],
    example = [[print(Z("1e10", {method = "hybrid", cut = "smooth"}), Z"1e10")]],
  },
  {
    name = "method", brief = "how Z is computed",
    text = [[`"auto"`, the default, takes the fastest of the accurate ones: `"em"` (Euler-Maclaurin), `"rs"`
      (Riemann-Siegel) and `"windows"`. `"zt13"` and `"hybrid"`, which is (17), are estimates.]],
    domain = "em up to 1e14; rs and windows from 7; hybrid from 200; zt13 from 1e6",
    example = [[print(Z(5000, {method = "em"}), Z(5000, {method = "rs"}))]],
  },
  {
    name = "threads", brief = "how many threads share a sum",
    text = "By default, all usable cores. The number does not change one bit of a result.",
    domain = "1 to 1024",
    example = [[print(Z("1e16", {threads = 1}) == Z("1e16", {threads = 3}))]],
  },
  {
    name = "simd", brief = "the instruction set of the kernels",
    text = [[`"avx512"`, `"avx2"` or `"generic"`; by default the best that the processor has. They differ in rounding.
      `"mpfr"` runs the slow twins instead, for a sum at one height.]],
    example = [[print(Z("1e10", {simd = "generic"}) - Z("1e10", {simd = "mpfr"}))]],
  },
  {
    name = "digits", brief = "significant digits wanted, as a real",
    text = [[For `Z`, `evaluate`, `theta`, `zeta_line`, `gauss_sum`, `qgs`, `stepper`, `gram`, `backlund_s` and the
      zeros. Z then sums about sqrt(t) / 10 terms in MPFR, at a microsecond or more each.]],
    domain = "1 to 1000",
    example = [[print(Z("14.134725141734693790457", {digits = 20}))]],
  },
  {
    name = "checkpoint", brief = "a file that lets a long run resume",
    text = [[The run saves to it every few seconds, and on Ctrl-C or SIGTERM. The same call later goes on from there,
      and ends with the same bits. A file from another call is refused.]],
    example = [[
      local file = os.tmpname()
      print(Z("1e17", {checkpoint = file}))
      os.remove(file)]],
  },
  {
    name = "progress", brief = "the progress bar, or a function in its place",
    text = [[On a terminal, a long call shows a bar; `false` turns it off. A function is called about ten times a
      second, and at the end, with the fraction done, the seconds left and the seconds so far. An error in it stops
      the call.]],
    example = [[Z("1e18", {progress = function(done) print(done) end})]],
  },
  {
    name = "ends", brief = "whether a Gauss sum's end terms are halved",
    text = [[`"half"`, the default, gives S. `"full"` gives S*.]],
    example = [[print(gauss_sum(4, "2/5", 0, {ends = "full"}), sqrt(5))]],
  },
}
