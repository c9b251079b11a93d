-- `plot`: its options, and the choice between the terminal and a file.

local export = require("hardy.export")
local figure = require("hardy.plot.figure")
local gnuplot = require("hardy.plot.gnuplot")
local messages = require("hardy.messages")
local options = require("hardy.options")
local terminal = require("hardy.plot.terminal")

local plot = {}

local function text(value)
  return type(value) == "string" and value or nil, "a string"
end

local function flag(value)
  if type(value) == "boolean" then
    return value
  end
  return nil, "true or false"
end

local function file_name(value)
  local name, wanted = options.file_name(value)
  return name and gnuplot.terminal_for(name) and name or nil, wanted .. " that ends in .svg, .png or .pdf"
end

plot.OPTIONS = options.extended({
  file = file_name, title = text, xlabel = text, ylabel = text, x = text, y = text, logx = flag, logy = flag,
  width = options.whole(20, 10000), height = options.whole(5, 10000), samples = options.whole(2, 1000000),
  style = options.one_of(figure.STYLES),
})

function plot.plot(...)
  local arguments, given = table.pack(...), nil
  local last = arguments[arguments.n]
  if arguments.n > 1 and type(last) == "table" and last[1] == nil and not getmetatable(last) then
    given, arguments.n = last, arguments.n - 1
    last = arguments[arguments.n]
  end
  local settings = options.resolve("plot", given, plot.OPTIONS)
  if arguments.n > 1 and type(last) == "string" and last:find("%.%a%a+$") then
    settings.file, arguments.n = options.check("plot", "file", last, plot.OPTIONS), arguments.n - 1
  end
  if arguments[1] == nil then
    messages.fail("plot", "there is nothing to plot; see help(plot)")
  end
  local drawing = figure.of(settings, table.unpack(arguments, 1, arguments.n))
  if settings.file then
    export.write("plot", settings.file, gnuplot.render(drawing, settings))
  else
    print(terminal.render(drawing, settings))
  end
end

return plot
