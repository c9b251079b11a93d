local ANY_HEIGHT = "any real t up to 1e38 in size"

return {
  {
    name = "Z", also = { "siegelz" }, call = "Z(t [, options])", brief = "the Hardy function",
    text = [[The Hardy function, as one float. By default it takes the fastest accurate method: Euler-Maclaurin
      below t = 200, then Riemann-Siegel, with Gaussian windows from about 1e21. ZT13 is an estimate, and is used
      only if the call gives `method`, or one of `eps`, `K`, `P`, `Y`, `variant`, `l`, `schedule`, `cutoff` and
      `cut`. The prompt shows only the right digits. mpmath calls it `siegelz`.]],
    formula = "Z(t) = exp(i theta(t)) zeta(1/2 + it)",
    domain = ANY_HEIGHT,
    accuracy = [[about 1e-12 absolute, and 1e-10 with windows; `evaluate` gives the figure. With `digits`, a real
      with that many significant digits.]],
    example = [[
      print(Z"1e15+0.5")
      print(Z(1000, {digits = 40}))]],
  },
  {
    name = "evaluate", call = "evaluate(t [, options])", brief = "Z with its error, method and time",
    text = [[As `Z`, but gives a run with the fields `value`, `error`, `method`, `t`, `seconds` and `params`. By ZT13
      or the hybrid, it is the run that `zt13` describes.]],
    formula = "error = 4 standard deviations, by a model of each cause",
    domain = ANY_HEIGHT,
    accuracy = [[`error` is an absolute estimate, not a proof. The true error should pass it less than once in
      10,000 calls.]],
    example = [[
      local run = evaluate("1e12", {method = "hybrid"})
      print(run.value, run.error, Z"1e12")]],
  },
  {
    name = "theta", also = { "siegeltheta" }, call = "theta(t [, options])",
    brief = "the Riemann-Siegel theta function",
    text = "The phase that makes Z real, as a real. mpmath calls it `siegeltheta`.",
    formula = "theta(t) = arg Gamma(1/4 + it/2) - (t/2) log pi",
    domain = ANY_HEIGHT,
    accuracy = "38 places after the point, or `digits` significant digits",
    example = [[print(theta"1e23" % (2 * pi))]],
  },
  {
    name = "zeta_line", call = "zeta_line(t [, options])", brief = "zeta on the critical line",
    text = "The Riemann zeta function at 1/2 + it, as a complex number. It takes the options of `Z`.",
    formula = "zeta(1/2 + it) = exp(-i theta(t)) Z(t)",
    domain = ANY_HEIGHT,
    accuracy = "that of `Z`. With `digits`, each part has that many significant digits.",
    example = [[print(zeta_line(100))]],
  },
  {
    name = "main_sum", call = "main_sum(t, n0, n1 [, options])", brief = "part of the Riemann-Siegel sum",
    text = [[A slice of the main sum, as a float. `method` may be `"rs"` or `"windows"`. Windows take only the n at
      which they are at least 16 apart, and no slice that ends past 8 sqrt(t / 2 pi); the rest go term by term.]],
    formula = "2 * sum over n0 <= n <= n1 of cos(theta(t) - t log n) / sqrt(n)",
    domain = "|t| <= 1e38, and whole numbers n0 <= n1 from 1 to 4.6e18",
    accuracy = "about 1e-12 absolute, and 1e-10 with windows; less for a short slice",
    example = [[print(main_sum("1e30", "3e14", "3e14 + 1e7"))]],
  },
}
