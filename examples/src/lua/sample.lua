#!/usr/bin/env lua
--[==[ Every kind of statement and expression, and a ]] that ends nothing. ]==]
local Queue <const>, spare = { size = 0, [1 + 1] = "two"; 0x1p-2, 3., .5e+3, }
function Queue.items:push(item, ...)
  self[#self + 1], self.size = item, -self.size ^ 2 // 1 .. '\u{48}\x69\33\z
    '
  return self, ...;
end
local function drain(...) --[ a line comment
  for i = 10, 1, -1 do if i % 2 == 0 then goto next elseif not i then break else end ::next:: end
  for key, value in pairs { [ [[k]] ] = nil } do print(key, - -value, ~value >> 1 | 2 & 3 ~ 4) end
  while true and false or ... do repeat local done until done ~= (drain()) end
  do ; end
  return
end
Queue.items:push [=[
a long ]] string]=] "again" (function() end);
(drain)()
