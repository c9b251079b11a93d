return {
  {
    name = "params", also = { "reset", "options" }, call = "params", brief = "the defaults of the options",
    text = [[The last argument of most functions is a table of options; those left out come from `params`. It prints
      itself, and checks each assignment. Assigning nil restores one default, and `params.reset()` all.]],
    example = [[
      params.K = 50
      print(params)
      params.reset()]],
  },
  {
    name = "sweep", call = "sweep(f, lists)", brief = "a function over every combination of options",
    text = [[Calls f with a table for each combination, and gives a list of rows. Names are taken in alphabetical
      order, and the last runs fastest; a value that is no list is held fixed. A row has the values chosen,
      `seconds` and `result`. It also has the `value`, `error` and `pivots` of a run or a chain, or the fields of a
      plain table, or else the result as its `value`, with its `error` if it is fresh from `Z`. For a plan,
      `seconds` is the time predicted.]],
    domain = "at most 1,000,000 combinations",
    example = [[
      local function run(options) return zt13("1e16", options) end
      print(sweep(run, {eps = {0.02, 0.05}, K = {10, 30}}))]],
  },
  {
    name = "plot", call = "plot(subject, ... [, options])", brief = "a picture, in the terminal or a file",
    text = [[It draws `plot(f, t0, t1)`; a list of numbers, of `{x, y}` pairs or of complex numbers; `plot(xs, ys)`; a
      list of series `{x =, y =, label =, style =}`; a sweep; the blocks of a run or a plan; and the path of a chain.
      `plot(Z, t0, t1)` uses `Zrange`. Its own options are `file` (.svg, .png or .pdf, through gnuplot), `title`,
      `xlabel`, `ylabel`, `logx`, `logy`, `style` ("lines", "points" or "bars"), `width`, `height`, `samples`, and
      `x` and `y`, which choose the columns of a sweep or a run.]],
    domain = "NaN and infinite points are left out; an error in f stops the plot",
    example = [[
      plot(Z, "1e15", "1e15+5")
      plot(plan"1e20", {y = "M", logy = true})]],
  },
  {
    name = "export", call = "export(result, file [, options])", brief = "save a result as CSV, JSON, Markdown or LaTeX",
    text = [[Writes any result, with the settings that made it. The format goes by the ending, .csv, .json, .md or
      .tex, or by the option `format`. A write that fails leaves the old file whole.]],
    accuracy = "floats keep all their bits, and reals the digits that they print",
    example = [[
      local file = os.tmpname()
      export(zeros(0, 30), file, {format = "csv"})
      for line in io.lines(file) do print(line) end
      os.remove(file)]],
  },
  {
    name = "show", call = "show(result)", brief = "print a long table whole",
    text = "A table of over 60 rows prints without its middle. This prints all of it.",
    example = [[show(zeros_from(1, 70))]],
  },
  {
    name = "time", call = "time(f, ...)", brief = "the wall time of a call",
    text = "Calls f, and gives the seconds that it took, then its results. os.clock would add up the threads.",
    example = [[print(time(Z, "1e16"))]],
  },
  {
    name = "demo", call = "demo()", brief = "Tables 3.4A and 5.1 of the paper",
    text = "Computes and prints the two tables, as `hardy --demo` does.",
    example = "demo()",
  },
  {
    name = "help", call = "help([name])", brief = "this help",
    text = "Tells of a function, an option or a result. At the prompt, `?name` is the same.",
    example = [[help("eps")]],
  },
  {
    name = "version", call = "version", brief = "the version of hardy",
    text = "A string of three numbers.",
    example = [[print(version)]],
  },
}
