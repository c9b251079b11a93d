return {
  {
    name = "R", also = { "real", "format", "tonumber", "tointeger", "radius" }, call = "R(value)",
    brief = "a real of high precision",
    text = [[Makes a real from a Lua number or from a string of arithmetic. Reals have Lua's operators, and
      `:tonumber()`, `:tointeger()`, `:format(digits)` and `:radius()`. A fraction stays exact. Lua's `==` is false
      between a real and a Lua number, so write `x == R(1)`.]],
    domain = "sizes from 1e-10000 to 1e10000",
    accuracy = "exact, or 1380 digits. A real knows its error, and prints only right digits.",
    example = [[print(R"1e23" + 0.5, R"1-sqrt(23/71)":format(50))]],
  },
  {
    name = "sqrt", also = { "cbrt", "exp", "log", "log10", "sin", "cos", "tan", "atan", "abs" },
    call = "sqrt(x), cbrt, exp, log, log10, sin, cos, tan, atan, abs",
    brief = "with exp, log and their kin: functions of reals",
    text = "Each takes any number and gives a real. They are also methods of a real, and work inside strings.",
    domain = "that of the real function",
    accuracy = "as `R`",
    example = [[print(exp(pi * sqrt(163)):format(35))]],
  },
  {
    name = "floor", also = { "ceil", "nint" }, call = "floor(x), ceil(x), nint(x)",
    brief = "with ceil and nint: whole numbers",
    text = [[Each gives a Lua integer where one fits, and otherwise a real. As methods they always give a real.]],
    formula = "-1/2 < x - nint(x) <= 1/2",
    domain = "any real that is known to within 1/16",
    accuracy = "a real that cannot be told from an integer is taken to be it",
    example = [[print(floor(sqrt(R"1e38" / (2 * pi))))]],
  },
  {
    name = "pi", call = "pi", brief = "the constant, as a real",
    text = "The constant. Inside a string, `pi` and `e` are worked out as finely as the call needs.",
    accuracy = "1380 digits",
    example = [[print(pi:format(60))]],
  },
  {
    name = "complex", also = { "arg", "conj" }, call = "complex(re [, im])", brief = "a complex number",
    text = [[It has `.re`, `.im`, `:abs()`, `:arg()`, `:conj()`, `:format(digits)` and the operators. The parts are
      floats, or reals in a result with `digits`.]],
    accuracy = "floats print 12 digits of the larger part, and none below `radius`, the error of a result",
    example = [[print((complex(3, 4) * complex(0, 1)):conj(), complex(3, 4):abs())]],
  },
}
