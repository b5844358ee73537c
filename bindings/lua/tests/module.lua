-- The module's tests. They run unchanged in a Rust host, under `squiggol lua`, and on stock Lua 5.4 and LuaJIT.
-- An argument sets the number of passes in the test of memory.

local squiggol = require "squiggol"

local tests = {}
local function test(name, body) tests[#tests + 1] = { name = name, body = body } end

local function equal(found, wanted)
  if found ~= wanted then error(("found %s, and wanted %s"):format(tostring(found), tostring(wanted)), 2) end
end

local function all(...)
  local texts = {}
  for each in ... do texts[#texts + 1] = tostring(each) end
  return table.concat(texts, "; ")
end

local function fails(kind, text, body, ...)
  local succeeded, message = pcall(body, ...)
  equal(succeeded, false)
  equal(type(message), "string")
  if squiggol.kind(message) ~= kind or not message:find(text, 1, true) then error(message, 2) end
  return message
end

local RULES = [==[
unit :: Code Int -> Code Int
unit [| 1 * x |] = [| x |]

small :: Int -> Int
small n | isSmall n = anyOf [n, n + 1]
]==]

local function started(options)
  local engine = squiggol.new(options)
  engine:define("isSmall", "Int -> Bool", function(n) return n < 10 end)
  engine:load(RULES, "rules.ccp")
  return engine
end

test("terms are matched and rewritten, and expressions evaluated", function()
  local engine = started { fuel = 10000000 }
  local term = engine:term "1 * (w - u)"
  equal(tostring(engine:match("?f u", term)().f), "\\x -> 1 * (w - x)")
  equal(all(engine:apply("innermost unit", term)), "w - u")
  equal(all(engine:eval "small 3"), "3; 4")
  equal(engine:term(term:totable()), term)
  equal("term " .. term, "term 1 * (w - u)")
  local result, why = engine:rewrite("unit", "2 * w")
  equal(result, nil)
  assert(why:find "no solution")
end)

test("streams are lazy, and independent", function()
  local engine = squiggol.new()
  local one, other = engine:eval "anyOf [1 ..]", engine:eval "anyOf [10 ..]"
  equal(one() + other() + one() + other(), 24)
  for n in engine:eval "anyOf [1 ..]" do if n == 3 then break end end
  local ended = engine:eval "1"
  equal(ended(), 1)
  equal(ended(), nil)
  equal(ended(), nil)
end)

test("values are Lua's own", function()
  local engine = squiggol.new()
  local v = engine:eval [[(False, 1.5, "é", 'c', [ [1], [] ], Just (), 2 ^ 70, "", 2 ^ 53 + 1)]]()
  equal(v[1], false)
  equal(("%s %s %s %d %d %s %s %q"):format(v[2], v[3], v[4], v[5][1][1], #v[5][2], v[6].constructor, v[7], v[8]),
    '1.5 é c 1 0 Just 1180591620717411303424 ""')
  equal(tostring(v[9]), "9007199254740993")
  equal(#engine:eval "[1 .. 100000]"(), 100000)
  equal(all(engine:eval "anyOf [False, True]"), "false; true")
  engine:define("same", "(Integer, [Maybe Char], Double) -> (Integer, [Maybe Char], Double)", function(x) return x end)
  equal(engine:show "same (2 ^ 70, [Just 'a', Nothing], 2)"(), "(1180591620717411303424,[Just 'a',Nothing],2.0)")
end)

test("a function is a rule with no, one or many results, and may call back", function()
  local engine = started()
  local function swaps(term)
    for m in engine:match("?a + ?b", term) do
      return { kind = "apply", head = "-", arguments = { m.b, m.a } }, engine:rewrite("try unit", m.a), "0"
    end
  end
  engine:define("swaps", "Code a -> Code a", swaps)
  equal(all(engine:apply("swaps", "f x")), "")
  equal(all(engine:apply("somewhere swaps", "\\v -> f (1 * v + w)")), "\\v -> f (w - 1 * v); \\v -> f v; \\v -> f 0")
  equal(all(engine:apply(swaps, "1 * a + b")), "b - 1 * a; a; 0")
  equal(engine:rewrite(swaps, "a"), nil)
end)

test("a callback works from a coroutine, and cannot yield", function()
  local engine = started()
  equal(coroutine.wrap(function() return all(engine:eval "small 3") end)(), "3; 4")
  engine:define("pause", "Int -> Int", function() coroutine.yield() end)
  coroutine.wrap(fails)("host", "yield", engine:eval "pause 1")
end)

test("an error in a callback reaches the caller", function()
  local engine, own = started(), {}
  local function breaks() error "the callback broke" end
  engine:define("breaks", "Int -> Int", function() breaks() end)
  engine:define("throws", "Int -> Int", function() error(own) end)
  engine:define("lies", "Int -> Int", function() return "many" end)
  engine:define("nested", "Int -> Int", function() return engine:eval "head []"() end)
  engine:define("forever", "Int -> Int", function() return engine:eval "forever 1"() end)
  assert(fails("host", "the callback broke", engine:eval "1 + breaks 1"):find "stack traceback:.*breaks")
  equal(select(2, pcall(engine:eval "throws 1")), own)
  fails("host", 'gave the string "many" where `Int` is needed', engine:eval "lies 1")
  fails("runtime", "empty list", engine:eval "nested 1")
  fails("host", "called each other", engine:eval "forever 1")
  equal(all(engine:eval "small 3"), "3; 4")
end)

test("an engine's error has its place and a traceback", function()
  local engine = squiggol.new()
  local function loads() engine:load("f = 1\ng = nowhere", "bad.ccp") end
  local message = fails("input", "`nowhere` is not in scope", function() loads() end)
  assert(message:find("bad.ccp:2:5", 1, true) and message:find "stack traceback:.*loads", message)
  fails("input", "with a colon", engine.term, "x")
  fails("input", "must be a string, and is a nil", engine.eval, engine)
  fails("input", "not UTF-8", engine.term, engine, "\255")
  fails("input", "no option `feul`", squiggol.new, { feul = 1 })
  fails("input", "not negative", squiggol.new, { fuel = -1 })
  fails("input", "there is no module `Beside`", engine.load, engine, "import Beside")
end)

test("each limit is an error of its own kind, and the engine goes on", function()
  local engine = started { fuel = 100000 }
  fails("fuel", "out of fuel", engine:eval "length [1 ..]")
  engine:define("swallows", "Int -> Int", function() pcall(engine:eval "length [1 ..]") return 1 end)
  fails("fuel", "out of fuel", engine:eval "swallows 1")
  equal(all(engine:eval "small 3"), "3; 4")
  engine:limit { fuel = false, memory = 4e6 }
  fails("memory", "out of memory", engine:eval "length (reverse [1 ..])")
  engine:limit { timeout = 0.05 }
  fails("time", "out of time", engine:eval "length (repeat 1)")
  engine:limit { timeout = false }
  equal(all(engine:eval "small 3"), "3; 4")
end)

test("a table that contains itself is an error", function()
  local engine = squiggol.new()
  local loop = { kind = "lambda", parameters = { "x" } }
  loop.body = { kind = "list", items = { 1, loop } }
  fails("input", "at body > items > item 2: it contains itself", engine.term, engine, loop)
  local tree = engine:term "f x":totable()
  tree[1] = tree
  fails("input", "contains itself", engine.term, engine, tree)
  engine:define("loop", "() -> [[Int]]", function() local list = {} list[1] = list return list end)
  fails("host", "contains itself", engine:eval "loop ()")
  fails("input", 'the field "body" is missing', engine.term, engine, { kind = "lambda", parameters = {} })
  fails("input", "a function is no part of a tree", engine.term, engine, { kind = "list", items = { print } })
  fails("input", "reads version 1", engine.term, engine, { version = 2, kind = "name", name = "x" })
end)

test("a table that shares a node costs its distinct nodes", function()
  local engine, tree = started { fuel = 1000000 }, { kind = "apply", head = "*", arguments = { 1, "w" } }
  for _ = 1, 200 do tree = { kind = "apply", head = "+", arguments = { tree, tree } } end
  local term = engine:rewrite("innermost unit", tree)
  local back = term:totable()
  assert(rawequal(back.arguments[1], back.arguments[2]))
  equal(engine:term(back), term)
  local long, calls = {}, { kind = "list", items = {} }
  for n = 1, 2000 do long[n], calls.items[n] = "x", { kind = "apply", head = "f" .. n, arguments = long } end
  fails("input", "stands in too many nodes", engine.term, engine, calls)
end)

test("a tree may be deep and wide", function()
  local engine, deep, wide = squiggol.new(), "x", { kind = "list", items = {} }
  for n = 1, 20000 do
    deep, wide.items[n] = { kind = "apply", head = "f", arguments = { deep } }, { kind = "integer", value = n }
  end
  for _, tree in ipairs { deep, wide } do
    local term = engine:term(tree)
    assert(engine:term(term:totable()) == term)
  end
end)

test("a term of another engine, or a released one, is an error", function()
  local engine, other = started(), squiggol.new()
  local term, foreign = engine:term "a", other:term "a"
  fails("handle", "another engine", engine.apply, engine, "unit", foreign)
  fails("handle", "another engine", engine.term, engine, foreign)
  fails("handle", "another engine", engine.term, engine, { kind = "list", items = { foreign } })
  fails("handle", "another engine", function() return term == foreign end)
  engine:define("smuggles", "Code a -> Code a", function() return foreign end)
  fails("host", "another engine", engine.rewrite, engine, "smuggles", term)
  term:release()
  fails("handle", "released", tostring, term)
  fails("handle", "released", engine.match, engine, "?x", term)
  fails("handle", "released", engine.term, engine, { kind = "list", items = { term } })
  other:close()
  fails("handle", "gone", foreign.totable, foreign)
  fails("handle", "closed", other.term, other, "a")
  equal(all(engine:eval "small 3"), "3; 4")
end)

test("a term keeps its engine, and an engine that its functions mention is collected", function()
  local term, alive = squiggol.new():term "f x", setmetatable({}, { __mode = "k" })
  local function forgotten()
    local engine = squiggol.new()
    engine:define("f", "Int -> Int", function() return engine:eval "1"() end)
    alive[engine] = true
  end
  forgotten()
  collectgarbage()
  collectgarbage()
  equal(next(alive), nil)
  equal(tostring(term), "f x")
end)

test("modules are derived and optimised, and laws calculated", function()
  local engine = squiggol.new()
  local source = "f :: Int -> Int\nf x = 0 + x\nf ==> innermost removeZero\n"
  equal(engine:derive(source), "f :: Int -> Int\nf x = x\n")
  fails("input", "`f` is not in scope", engine.eval, engine, "f 1")
  local module = engine:load("count :: [a] -> Int\ncount x = length (reverse x)\n", "count.hs")
  local text, done = engine:optimize(module)
  equal(text:find "reverse", nil)
  equal(done[1].name .. " " .. done[1].outcome, "count changed")
  equal(engine:derive("x = 1\n", "count.hs"), "x = 1\n")
  equal(engine:derive(), text)
  equal(engine:law "reverse (x ++ y)", "reverse y ++ reverse x")
  engine:unload(module)
  fails("handle", "unloaded", engine.derive, engine, module)
end)

test("steps are data", function()
  local engine = started()
  engine:explain(true)
  engine:rewrite("innermost unit", "f (1 * a)")
  local step = engine:explanations()[1].calculations[1].steps[1]
  equal(step.rule .. " " .. step.bindings.x .. " " .. step.result, "unit a f a")
end)

test("a strict engine keeps an effect", function()
  local engine = squiggol.new { strict = true }
  engine:define("emit", "Int -> Int", nil, "impure")
  local kept = engine:term "length (map emit xs)"
  equal(engine:rewrite("optimize", kept), kept)
  assert(engine:rewrite("optimize", "length (map negate xs)") ~= engine:term "length (map negate xs)")
end)

test("passes run in flat memory", function()
  local engine, most, passes = started(), { 0, 0 }, tonumber(arg and arg[1]) or 100000
  for n = 1, passes do
    for result in engine:apply("innermost unit", { kind = "apply", head = "*", arguments = { 1, "v" .. n } }) do
      if n % 2 == 0 then break end
      assert(result)
    end
    if n % 50 == 0 then
      local half = n <= passes / 2 and 1 or 2
      most[half] = math.max(most[half], engine:statistics().memory)
    end
  end
  assert(most[2] < 1.2 * most[1], most[1] .. " bytes, and then " .. most[2])
end)

local failures = {}
for _, each in ipairs(tests) do
  local succeeded, message = pcall(each.body)
  if not succeeded then failures[#failures + 1] = each.name .. ":\n" .. tostring(message) end
end
assert(#failures == 0, table.concat(failures, "\n\n"))
print(#tests .. " tests passed")
