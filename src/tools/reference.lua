-- Prints doc/reference.md from the help. `make reference` runs it, and a test checks that it did.

require("hardy")
local help = require("hardy.help")

local lines = { "# Reference", "",
  "Every name that hardy defines. `help(name)` prints the same text; `make reference` writes this page from",
  "`lua/hardy/help`. Numbers in brackets are the equations of Lewis's paper." }

local function add(text)
  lines[#lines + 1] = "\n" .. text
end

for _, section in ipairs(help.SECTIONS) do
  add("## " .. section[1])
  for _, topic in ipairs(section[2]) do
    add("### " .. topic.name)
    if topic.call then
      add("`" .. topic.call .. "`")
    end
    add(help.unwrapped(topic.text))
    if topic.formula then
      add(help.block(topic.formula, "    "))
    end
    for _, label in ipairs({ "Domain", "Accuracy" }) do
      if topic[label:lower()] then
        add(("**%s:** %s"):format(label, help.unwrapped(topic[label:lower()])))
      end
    end
    add("```lua\n" .. help.block(topic.example, "") .. "\n```")
  end
end
print(table.concat(lines, "\n"))
