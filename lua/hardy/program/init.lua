-- The command line. src/repl calls this function with the arguments, and exits with its result.

local hardy = require("hardy")
local core = require("hardy.core")
local guard = require("hardy.program.guard")
local source = require("hardy.program.source")

local USAGE = [=[
usage: hardy [options] [script [arguments]]
A laboratory for the Hardy function Z(t). Scripts are Lua 5.4.

  -e CODE      run CODE
  -i           stay at the prompt after the script
  -l MODULE    require MODULE into the global of that name (or -l NAME=MODULE)
  -v           print the version
  -W           turn Lua's warnings on
  -j THREADS   use this many threads (default: all usable cores)
  -q           print no banner
  --demo       compute Tables 3.4A and 5.1 of Lewis's paper
  --no-rc      do not read ~/.hardyrc before the prompt
  --help       print this
  --           take what follows as the script
  -            run standard input as the script

With no script, a terminal gets the prompt; type help() there.]=]

local BAD_USAGE = 2
local SWITCHES = { ["-i"] = "interactive", ["-v"] = "version", ["--version"] = "version", ["-q"] = "quiet",
  ["--no-rc"] = "no_rc", ["--help"] = "help", ["-h"] = "help", ["--demo"] = "demo", ["-W"] = "warnings" }

local ACTIONS = {}

function ACTIONS.e(code)
  return assert(load(code, "=(command line)"))()
end

function ACTIONS.l(name)
  local global, module = name:match("^(.-)=(.*)$")
  _G[global or name] = require(module or name)
end

function ACTIONS.j(threads)
  hardy.params.threads = threads
end

-- Gives the flags, with `script` the index of the script; or nil and what is wrong.
local function parse(argv)
  local flags, i = { actions = {}, threads = {} }, 1
  while argv[i] and argv[i]:find("^%-.") and argv[i] ~= "--" do
    local letter, value = argv[i]:match("^%-([elj])(.*)$")
    if value == "" then
      i = i + 1
      value = argv[i]
    end
    if letter and not value then
      return nil, ("-%s needs an argument"):format(letter)
    elseif letter then
      table.insert(letter == "j" and flags.threads or flags.actions, { ACTIONS[letter], value })
      flags.has_code = flags.has_code or letter == "e"
    elseif SWITCHES[argv[i]] then
      flags[SWITCHES[argv[i]]] = true
    else
      return nil, ("unrecognized option '%s'"):format(argv[i])
    end
    i = i + 1
  end
  flags.from_stdin = argv[i] == "-"
  i = argv[i] == "--" and i + 1 or i
  flags.script = argv[i] and i
  return flags
end

local function install_globals(argv, script)
  _G.hardy, _G.arg = hardy, {}
  for name, value in pairs(hardy) do
    _G[name] = value
  end
  for i = 0, #argv do
    _G.arg[i - (script or 0)] = argv[i]
  end
  source.replace_loaders()
end

-- The work that the flags ask for, in order, as a list of {function, argument}.
local function list_work(flags, argv)
  local list = table.move(flags.actions, 1, #flags.actions, #flags.threads + 1, { table.unpack(flags.threads) })
  list[#list + 1] = flags.demo and { hardy.demo } or nil
  if flags.script or flags.from_stdin then
    list[#list + 1] = { function()
      local script = assert(source.load(not flags.from_stdin and argv[flags.script] or nil))
      script(table.unpack(_G.arg))
    end }
  end
  return list
end

return function(argv)
  local flags, problem = parse(argv)
  if not flags then
    io.stderr:write("hardy: ", problem, "\n", USAGE, "\n")
    return BAD_USAGE
  elseif flags.help then
    print(USAGE)
    return 0
  elseif flags.version then
    print(("hardy %s (%s, %s)"):format(core.version, _VERSION, core.instruction_sets[1]))
  end
  if not (flags.script or flags.has_code or flags.version or flags.interactive) then
    flags.interactive = core.terminal(0) and (not flags.demo or core.terminal(1))
    flags.from_stdin = not flags.interactive and not flags.demo
  end
  warn(flags.warnings and "@on" or "@off")
  install_globals(argv, flags.script)

  local prompt = flags.interactive and require("hardy.program.prompt")
  if prompt and not flags.no_rc then
    prompt.read_rc()
  end
  for _, item in ipairs(list_work(flags, argv)) do
    local status = guard.run(function()
      item[1](item[2])
    end, "script")
    if status ~= 0 and not (prompt and core.terminal(0)) then
      return status
    end
  end
  if prompt then
    prompt.run(flags.quiet)
  end
  return 0
end
