std = "lua54"
max_line_length = 120

-- The program makes the library's names global.
stds.hardy = {
  read_globals = {
    "hardy", "R", "Z", "Zrange", "abs", "alpha_term", "atan", "backlund_s", "cbrt", "ceil", "complex", "cos",
    "curlicue", "demo", "evaluate", "exp", "export", "floor", "gauss_sum", "gram", "help", "kummer_term", "log",
    "log10", "main_sum", "nicf", "nint", "nzeros", "pc", "pi", "plan", "plot", "qgs", "show", "sin", "sqrt",
    "stepper", "sweep", "tan", "theta", "time", "version", "zero", "zeros", "zeros_from", "zeta_line", "zt13",
  },
  globals = { "params", "schedules" },
}

files["examples"] = { std = "+hardy" }
files["tests"] = { std = "+hardy+busted" }
files["lua/*.rockspec"] = { std = "rockspec" }
