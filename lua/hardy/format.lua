-- Numbers as text. The decimal point is a point in every locale.

local core = require("hardy.core")
local messages = require("hardy.messages")

local format = {}

format.PLUS_MINUS = messages.unicode and "±" or "+/-"

--- string.format for one float.
---@param pattern string
---@param value number
function format.float(pattern, value)
  return (pattern:format(value):gsub("[^%w%s+-]+", "."))
end

--- The fewest digits that give the same float back; every known digit of a real.
function format.full(value)
  if math.type(value) ~= "float" then
    return tostring(value)
  end
  for digits = 15, 16 do
    local text = format.float("%." .. digits .. "g", value)
    if tonumber(text) == value then
      return text
    end
  end
  return format.float("%.17g", value)
end

--- A float, an integer or a real, to some significant digits.
---@param digits integer
function format.short(value, digits)
  if core.is_real(value) then
    return value:format(digits)
  end
  return format.float("%." .. digits .. "g", value)
end

--- An error or a ratio, such as 2.9e-03.
function format.size(value)
  return core.is_real(value) and value:format(2) or value == 0 and "0" or format.float("%.1e", value)
end

--- A height as one would type it: 1e18, 1e23+0.5 or 7005.08.
function format.height(t)
  local text = tostring(t)
  local sign, first, zeros, rest = text:match("^(-?)([1-9]%d-)(0000000*)([%d.]*)$")
  if not sign or #first > 4 then
    return text
  end
  local exponent = #first + #zeros + #rest:match("^%d*") - 1
  local power = sign .. first:gsub("^(%d)(%d)", "%1.%2") .. "e" .. exponent
  return rest == "" and power or power .. (sign == "" and "+" or "-") .. rest:gsub("^%.", "0.")
end

--- The digits of a float that an absolute error leaves right, to within one in the last.
---@param value number
---@param err number
function format.known(value, err)
  return tostring(core.ball(core.real(value), 1100, math.log(math.max(err / 2, 1e-300), 2)))
end

--- A value as far as the first digit of its error, and that error rounded up.
function format.estimate(value, err)
  if core.is_real(value) or core.is_real(err) or not (err > 0 and err < math.huge) then
    return ("%s %s %s"):format(tostring(value), format.PLUS_MINUS, format.size(err))
  end
  local places = math.min(math.max(-math.floor(math.log(err, 10)), 0) + (err > 1e-6 and 1 or 0), 20)
  local fixed, unit = "%." .. places .. "f", 10.0 ^ -places
  local shown = math.ceil(err / unit + 0.5) * unit
  return ("%s %s %s"):format(format.float(fixed, value), format.PLUS_MINUS,
    format.float(places <= 5 and fixed or "%.2g", shown))
end

local UNITS = { { "years", 31557600 }, { "days", 86400 }, { "h", 3600 }, { "min", 60 }, { "s", 1 } }

--- A length of time in a fitting unit.
function format.duration(seconds)
  for _, unit in ipairs(UNITS) do
    if seconds >= 2 * unit[2] or (unit[2] == 1 and seconds >= 0.0995) then
      return format.short(seconds / unit[2], 3) .. " " .. unit[1]
    end
  end
  return format.short(seconds * 1000, 2) .. " ms"
end

return format
