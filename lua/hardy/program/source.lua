-- Scripts as editors save them: with a BOM, CRLF or a #! line, or in UTF-16.

local source = {}

-- The order of the bytes, if this is UTF-16: it has a BOM, or starts with an ASCII character.
local function utf16_order(bytes)
  if bytes:find("^\255\254") or bytes:find("^[^%z\27]%z") then
    return "<I2"
  end
  return (bytes:find("^\254\255") or bytes:find("^%z[^%z]")) and ">I2" or nil
end

local function from_utf16(bytes, order)
  local characters, high = {}, nil
  for at = 1, #bytes - 1, 2 do
    local unit = string.unpack(order, bytes, at)
    local is_high, is_low = unit >> 10 == 0xD800 >> 10, unit >> 10 == 0xDC00 >> 10
    if unit == 0 or is_low ~= (high ~= nil) then
      return nil
    elseif not is_high then
      characters[#characters + 1] = utf8.char(high and 0x10000 + ((high & 0x3FF) << 10 | unit & 0x3FF) or unit)
    end
    high = is_high and unit or nil
  end
  return #bytes % 2 == 0 and not high and table.concat(characters) or nil
end

local function read(path)
  local file, problem = io.stdin, nil
  if path then
    file, problem = io.open(path, "rb")
  end
  if not file then
    return nil, "cannot open " .. problem
  end
  local bytes, reason = file:read("a")
  if path then
    file:close()
  end
  return bytes, not bytes and ("cannot read %s: %s"):format(path or "stdin", reason) or nil
end

--- As loadfile.
---@param path? string
---@param mode? string
function source.load(path, mode, ...)
  local bytes, problem = read(path)
  local order = bytes and utf16_order(bytes)
  if order then
    bytes = from_utf16(bytes, order)
    problem = (path or "stdin") .. " looks like broken UTF-16, or UTF-32; save it as UTF-8"
  end
  if not bytes then
    return nil, problem
  end
  bytes = bytes:gsub("^\239\187\191", ""):gsub("^#[^\n]*\n\27", "\27"):gsub("^#[^\n]*", "")
  return load(bytes, path and "@" .. path or "=stdin", mode or "bt", ...)
end

--- Lets loadfile and dofile read the same files.
function source.replace_loaders()
  _G.loadfile = source.load
  function _G.dofile(path)
    local chunk, problem = source.load(path)
    return (chunk or error(problem, 0))()
  end
end

return source
