-- Z around zero number 10^21, where A. M. Odlyzko gives the next as 144176897509546973538.49806962.
--   hardy around_zero_1e21.lua [INDEX] [FILE]      FILE may end in .svg, .png or .pdf

local index = R(arg[1] or "1e21")
local near = zeros_from(index - 2, 6)
print(near)
plot(Z, floor(near[3]) - 1, floor(near[3]) + 2, { title = "Z(t) around zero number " .. (arg[1] or "1e21"),
  file = arg[2] })
