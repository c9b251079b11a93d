local SUM = "S_N = sum over k = 0..N of exp(i pi k (k x + 2 theta)), ends halved"
local DOMAIN = [[a whole N from 0 to 1e100, and any real x and theta. Give those as strings: a float is too coarse
  for a long sum.]]

return {
  {
    name = "gauss_sum", call = "gauss_sum(N, x, theta [, options])", brief = "a quadratic Gauss sum, in log N steps",
    text = [[The sum to full accuracy, as a complex number. S_0 is 1/2. With `ends = "full"` the end terms are whole,
      which is the S* of (53).]],
    formula = SUM,
    domain = DOMAIN,
    accuracy = [[2e-13 of max(1, |S|). With `digits`, each part has that many significant digits; a part that cannot
      be told from zero prints as its bound, such as 0e-90.]],
    example = [[print(gauss_sum("1e30", "sqrt(2)", "1/3"))]],
  },
  {
    name = "qgs", also = { "chain" }, call = "qgs(N, x, theta [, options])",
    brief = "the same sum by algorithm QGS, as Table 3.4",
    text = [[Gives a chain, with `value`, `full` (S*), `exact`, `error`, `relative`, `reason`, `steps` and `params`.
      Row `chain[n]` has `L`, `x`, `s`, `theta`, `quotient`, `estimate`, `exact`, `error` and `relative`; the last
      three are worked out when first read. It takes `K`, `P`, `l` and `variant`. `plot(chain)` draws the sum's
      path.]],
    formula = [[
      S_L(x, theta) = multiplier * S_L'(-1/x, theta/x) + end terms,   (63)
      L' = floor(L x + theta)]],
    domain = DOMAIN,
    accuracy = [[that of the variant, which `error` shows: about 1e-3 of the sum for basic. With `digits`, the
      algorithm's own result has that many.]],
    example = [[print(qgs(129901233, "1/sqrt(45)", "1-sqrt(23/71)", {K = 20}))]],
  },
  {
    name = "stepper", also = { "step", "back", "finish", "set" }, call = "stepper(N, x, theta [, options])",
    brief = "algorithm QGS, one iteration at a time",
    text = [[`s:step()` goes down a row, sums the last row, or climbs a row; it gives the step's record, or nil at
      the end. `s:back()` undoes a step. `s:set{...}` changes `K`, `P`, `l` or `variant` for the steps to come.
      `s:finish()` gives the chain. A stepper has its rows `s[n]`, and `phase`, `n`, `done`, `value`, `last` and
      `steps`. A step has `phase` ("down", "sum" or "up"), the fields of its row and the settings that it used. A
      sum adds `reason` and `stop`. A climb adds `multiplier`, `main`, `erfc`, `series`, `refinement` and `bound`,
      which is (61) for this step alone.]],
    formula = "estimate = main + erfc + series + refinement, conjugated if s = -1",
    domain = DOMAIN,
    accuracy = "as `qgs`",
    example = [[
      local s = stepper(5000, "sqrt(2)/10", "1/7")
      repeat print(s:step()) until s.phase == "up"
      print(s:set{l = 1}:step())]],
  },
  {
    name = "curlicue", call = "curlicue(N, x, theta [, options])", brief = "the path of a Gauss sum's partial sums",
    text = "A list of complex numbers for `plot`: 0, then the partial sums, or 4001 evenly spaced ones.",
    formula = "S*_k(x, theta) for k from 0 to N",
    domain = DOMAIN,
    accuracy = "as `gauss_sum`",
    example = [[plot(curlicue(1500, "pi", 0))]],
  },
  {
    name = "nicf", call = "nicf(x [, n])", brief = "the nearest-integer continued fraction",
    text = "A list of the first n quotients, with their signs; 20 by default. That of a fraction ends sooner.",
    formula = "x = a0 + 1/(a1 + 1/(a2 + ...)), each a the nearest integer",
    domain = "any real x, and n up to 2000",
    accuracy = "exact; a real that is too coarse for n quotients is refused",
    example = [[print(table.concat(nicf("1/sqrt(45)", 9), " "))]],
  },
}
