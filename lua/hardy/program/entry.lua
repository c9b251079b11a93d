-- Turns what was typed or pasted at the prompt into one Lua chunk. The text may mix statements with
-- expressions, and each may span lines. Its expressions are handed to a function as they are met.

local guard = require("hardy.program.guard")

local entry = {}

local function compiles(code)
  local chunk, problem = load(code, guard.PROMPT_CHUNK, "t")
  return chunk ~= nil, problem
end

local function is_unfinished(problem)
  return problem:find("<eof>$") and not problem:find("unfinished string")
end

-- A line that starts with an operator which needs something on its left goes on from the one before.
local function continues(line)
  return line:find("^%s*[+*/%%^<>&|,]") or line:find("^%s*[=~]=") or line:find("^%s*%.[%.%a_]")
    or line:find("^%s*:[%a_]") or line:find("^%s*%- ") or line:find("^%s*and%f[^%w_]") or line:find("^%s*or%f[^%w_]")
end

-- The text without a semicolon at its end, and whether it had one. A comment may follow it.
local function without_semicolon(text)
  for before in text:gmatch("();") do
    local bare, rest = text:sub(1, before - 1), text:sub(before + 1)
    if (rest:find("^[%s;]*$") or rest:find("^[%s;]*%-%-[^\n]*%s*$")) and compiles("return " .. bare) then
      return bare, true
    end
  end
  return text, false
end

local function as_expression(text)
  local bare, hidden = without_semicolon((text:gsub("^%s*=([^=])", "%1")))
  local ok, problem = compiles("return " .. bare)
  if ok and not compiles("(" .. bare .. "\n)()") and not compiles("return 0, " .. bare) then
    return "" -- only comments
  end
  return ok and ("__result(%s, %s%s)"):format(hidden, bare, bare:find("--", 1, true) and "\n" or "") or nil, problem
end

-- Statements and then an expression, as in `x = 2; x + 1`.
local function as_mixture(text)
  for after in text:gmatch(";()") do
    local expression = compiles(text:sub(1, after - 1)) and as_expression(text:sub(after))
    if expression then
      return text:sub(1, after - 1) .. expression
    end
  end
end

-- The code for some whole lines; or nil, the problem, and whether more lines could mend it.
local function translate(text)
  local topic = text:match("^%s*%?%s*(%S*)%s*$") or text:match("^%s*help%s*$") and ""
    or text:match("^%s*help%s+([%w_.:]+)%s*$")
  if topic then
    return topic == "" and "hardy.help()" or ("hardy.help(%q)"):format(topic)
  end
  local expression, expression_problem = as_expression(text)
  local is_statement, problem = compiles(text)
  local code = expression or as_mixture(text) or is_statement and text
  if code then
    return code
  end
  local unfinished = is_unfinished(problem) or is_unfinished(expression_problem)
  local reads_as_statement = not problem:find("syntax error near") and not problem:find("unexpected symbol")
    or expression_problem:find("near '='")
  return nil, reads_as_statement and problem or expression_problem, unfinished
end

--- The chunk for a text, which takes the function result(hidden, ...), and the names of the locals
--- at its top level. Or nil, the problem, and whether more lines could mend it.
---@param text string
function entry.compile(text)
  local lines, pieces, locals, pending = {}, {}, {}, nil
  for line in (text:gsub("^\239\187\191", ""):gsub("\r\n?", "\n") .. "\n"):gmatch("(.-)\n") do
    lines[#lines + 1] = line
  end
  local problem, unfinished
  for i, line in ipairs(lines) do
    local code
    pending = pending and pending .. "\n" .. line or line
    if not (lines[i + 1] and continues(lines[i + 1])) then
      code, problem, unfinished = translate(pending)
      if not code and not unfinished then
        break
      end
    end
    if code then
      locals[#locals + 1] = code:match("^%s*local%s+function%s+([%w_]+)") or code:match("^%s*local%s+([%w_]+)")
      pieces[#pieces + 1], pending = code:find("%S") and ";" .. code or "", nil
    end
  end
  local prefix = "local __result = ... "
  if pending then -- a goto may still make sense of the whole
    local whole = not unfinished and load(prefix .. text, guard.PROMPT_CHUNK, "t")
    return whole or nil, whole and locals or problem, unfinished
  end
  local chunk, late_problem = load(prefix .. table.concat(pieces, "\n"), guard.PROMPT_CHUNK, "t")
  return chunk, late_problem or locals
end

return entry
