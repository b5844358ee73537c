-- The module `squiggol`. It is built into the library; an editor reads it for its annotations.

---@alias squiggol.Kind "input"|"runtime"|"fuel"|"memory"|"time"|"interrupted"|"host"|"handle"
---@alias squiggol.Effect "pure"|"partial"|"impure"

--- A term, its text, or its tree.
---@alias squiggol.Code squiggol.Term|squiggol.Tree|string|number

--- A list or tuple is a sequence. Any other data is the sequence of its fields, with a `constructor`.
---@alias squiggol.Value boolean|number|string|squiggol.Term|table

--- In a tree, a string is a name, and a number is a literal.
---@alias squiggol.Part squiggol.Tree|squiggol.Term|string|number|boolean

---@class squiggol.Tree
---@field kind "variable"|"name"|"integer"|"double"|"char"|"string"|"list"|"tuple"|"apply"|"lambda"|"let"|"shared"|"letrec"|"if"|"case"|"typed"
---@field version? integer
---@field name? string
---@field value? squiggol.Part
---@field items? squiggol.Part[]
---@field head? squiggol.Part
---@field arguments? squiggol.Part[]
---@field parameters? string[]
---@field body? squiggol.Part
---@field pattern? squiggol.Part
---@field bindings? { pattern: squiggol.Part, value: squiggol.Part }[]
---@field condition? squiggol.Part
---@field yes? squiggol.Part
---@field no? squiggol.Part
---@field scrutinee? squiggol.Part
---@field alternatives? { pattern: squiggol.Part, body: squiggol.Part, fallback?: string }[]
---@field term? squiggol.Part
---@field type? string

--- What each call may use; `false` is no limit.
---@class squiggol.Limits
---@field fuel? number|false Steps.
---@field memory? number|false Bytes.
---@field timeout? number|false Seconds.

---@class squiggol.Options: squiggol.Limits
---@field strict? boolean Whether the terms are of a strict language.
---@field paths? string[] Lets modules import files: from beside themselves, and from these folders.

---@class squiggol.Module: userdata

---@class squiggol.Optimization
---@field name string
---@field outcome "changed"|"kept"|"fuel"|"memory"|"time"
---@field summary string

---@class squiggol.Step
---@field rule string
---@field bindings table<string, squiggol.Term>
---@field asides squiggol.Calculation[]
---@field result squiggol.Term

---@class squiggol.Calculation
---@field start squiggol.Term
---@field steps squiggol.Step[]

---@class squiggol.Explanation
---@field title string
---@field text string
---@field calculations squiggol.Calculation[]

---@type table<string, function>
local native = ...

local error, getmetatable, pairs, select, setmetatable, tostring, type, xpcall =
  error, getmetatable, pairs, select, setmetatable, tostring, type, xpcall
local find, format, gsub, match = string.find, string.format, string.gsub, string.match
local unpack = table.unpack or unpack ---@diagnostic disable-line: deprecated
local may_read_files = io ~= nil

-- Errors

--- The last error in a function that an engine called.
---@type { value: any, text: string, traceback: string }?
local raised

---@class squiggol
local squiggol = {}

--- The kind of an error that this module has raised; nil for any other.
---@param message any
---@return squiggol.Kind?
function squiggol.kind(message)
  return type(message) == "string" and match(message, "^[^\n]-squiggol %((%a+)%): ") or nil
end

---@param kind squiggol.Kind
---@param message string
---@param traceback? string
local function raise(kind, message, traceback)
  error(format("squiggol (%s): %s\n%s", kind, message, traceback or native.traceback(3)), 0)
end

--- The results of a native function, or its error.
---@param succeeded boolean
---@param ... any
---@return any ...
local function checked(succeeded, ...)
  if succeeded then
    return ...
  end
  local kind, message = ...
  local cause = kind == "host" and raised and find(message, raised.text, 1, true) and raised
  raised = nil
  if cause and (type(cause.value) ~= "string" or squiggol.kind(cause.value)) then
    error(cause.value, 0)
  end
  raise(kind, message, cause and cause.traceback or nil)
end

---@param value any
---@param wanted type
---@param what string
local function expect(value, wanted, what)
  if type(value) ~= wanted then
    raise("input", format("%s must be a %s, and is a %s", what, wanted, type(value)))
  end
end

-- Terms

--- A piece of code. `==` is equality modulo α, β and η, and `tostring` gives it as Haskell.
---@class squiggol.Term: userdata
---@operator concat(string): string
local Term = {}

--- The term as a tree of tables, which may share nodes.
---@return squiggol.Tree
function Term:totable()
  return (checked(native.table(self)))
end

--- Lets the engine free the term now, and not only after Lua has collected it. Any later use is an error.
function Term:release()
  checked(native.release(self))
end

local term_metamethods = {
  __index = Term,
  __close = Term.release,
  __tostring = function(term) return (checked(native.text(term))) end,
  __eq = function(one, other) return (checked(native.equal(one, other))) end,
  __concat = function(one, other) return tostring(one) .. tostring(other) end,
}

-- Engines

---@class squiggol.Engine
---@field package binding userdata
---@field package number integer
---@field package functions table<string, function>
---@field package names table<string, true> The names that sources have been loaded under.
---@field package unnamed integer How many sources have been loaded with no name.
---@field package newest? squiggol.Module
local Engine = { __name = "squiggol.Engine" }
Engine.__index = Engine

--- By their numbers, for the functions that they call.
---@type table<integer, squiggol.Engine>
local engines, last_number = setmetatable({}, { __mode = "v" }), 0

---@param binding userdata
---@return squiggol.Engine
local function engine_for(binding)
  last_number = last_number + 1
  local engine = { binding = binding, number = last_number, functions = {}, names = {}, unnamed = 0 }
  engines[last_number] = setmetatable(engine, Engine)
  return engine
end

---@param engine any
---@return userdata
local function binding_of(engine)
  if getmetatable(engine) ~= Engine then
    raise("input", "a method of an engine is called with a colon, as in `engine:term(text)`")
  end
  return engine.binding
end

--- Sets some of the limits of each later call.
---@param limits squiggol.Limits
function Engine:limit(limits)
  local binding = binding_of(self)
  expect(limits, "table", "the limits")
  for name, amount in pairs(limits) do
    if name ~= "fuel" and name ~= "memory" and name ~= "timeout" then
      raise("input", format("there is no option `%s`; the limits are fuel, memory and timeout", tostring(name)))
    elseif amount ~= false and not (type(amount) == "number" and amount >= 0) then
      raise("input", format("`%s` must be a number that is not negative, or false for no limit", name))
    end
  end
  for name, amount in pairs(limits) do
    checked(native.limit(binding, name, amount or nil))
  end
end

---@param options? squiggol.Options
---@return squiggol.Engine
function squiggol.new(options)
  options = options == nil and {} or options
  expect(options, "table", "the options")
  if options.paths and not may_read_files then
    raise("input", "this Lua has no `io`, and so an engine cannot be given `paths`")
  end
  local engine, limits = engine_for(checked(native.new(options.strict or false, options.paths))), {}
  for name, value in pairs(options) do
    if name ~= "strict" and name ~= "paths" then
      limits[name] = value
    end
  end
  engine:limit(limits)
  -- Lua cannot see the megabytes behind the object.
  if collectgarbage then
    collectgarbage("step", 2048)
  end
  return engine
end

--- Frees the engine now. Any later use of it, or of its terms, is an error.
function Engine:close()
  checked(native.close(binding_of(self)))
end
Engine.__close = Engine.close

--- Declares data types, or anything else that a module can, for all later terms and modules.
---@param declarations string
function Engine:declare(declarations)
  local binding = binding_of(self)
  expect(declarations, "string", "the declarations")
  checked(native.declare(binding, declarations))
end

--- Gives the primitives of this name the function that evaluates them. Each value that it returns is a solution.
---@param name string
---@param evaluate fun(...: any): squiggol.Value|squiggol.Tree|nil ...
function Engine:implement(name, evaluate)
  local binding = binding_of(self)
  expect(name, "string", "the name")
  expect(evaluate, "function", "what evaluates a primitive")
  checked(native.implement(binding, self.number, name))
  self.functions[name] = evaluate
end

--- Declares a primitive, which is pure unless `effect` says otherwise.
---@param name string
---@param signature string Its type, as in "Int -> Bool". That of a rule is "Code a -> Code a".
---@param evaluate? fun(...: any): squiggol.Value|squiggol.Tree|nil ...
---@param effect? squiggol.Effect
function Engine:define(name, signature, evaluate, effect)
  local binding = binding_of(self)
  expect(name, "string", "the name")
  expect(signature, "string", "the type")
  expect(evaluate or expect, "function", "what evaluates a primitive")
  expect(effect or "pure", "string", "the effect")
  checked(native.primitive(binding, name, signature, effect or "pure"))
  if evaluate then
    self:implement(name, evaluate)
  end
end

--- Brings a module's names into scope. It replaces one of the same name. A name that ends in .hs means plain Haskell.
---@param source string
---@param name? string
---@return squiggol.Module
function Engine:load(source, name)
  local binding = binding_of(self)
  expect(source, "string", "the source")
  expect(name or "", "string", "the name")
  self.unnamed = self.unnamed + (name and 0 or 1)
  self.newest = checked(native.load(binding, source, name or format("source%d.ccp", self.unnamed)))
  self.names[name or ""] = name and true
  return self.newest
end

--- Takes a module's names out of scope.
---@param module squiggol.Module
function Engine:unload(module)
  checked(native.unload(binding_of(self), module))
end

--- Does some work on a module, on the newest one, or on a source that is loaded only for that.
---@param engine squiggol.Engine
---@param module? squiggol.Module|string
---@param name? string
---@param work fun(binding: userdata, module?: squiggol.Module): boolean, any, any
---@return any, any
local function with_module(engine, module, name, work)
  local binding, newest = binding_of(engine), engine.newest
  if type(module) ~= "string" then
    return checked(work(binding, module or newest))
  end
  -- It must not replace a module that has its name.
  while engine.names[name] do
    name = gsub(name, "([^/\\]*)$", "another %1", 1)
  end
  module, engine.newest = engine:load(module, name), newest
  engine.names[name or ""] = nil
  local succeeded, first, second = work(binding, module)
  native.unload(binding, module)
  return checked(succeeded, first, second)
end

--- Runs the module's `==>`s, and gives it as plain Haskell.
---@param module? squiggol.Module|string A module or a source; by default, the module that was loaded last.
---@param name? string The name of a source.
---@return string
function Engine:derive(module, name)
  return (with_module(self, module, name, native.derive))
end

--- The same with each function optimised, and what became of each.
---@param module? squiggol.Module|string
---@param name? string
---@return string
---@return squiggol.Optimization[]
function Engine:optimize(module, name)
  return with_module(self, module, name, function(binding, loaded)
    local succeeded, done, message = native.optimize(binding, loaded)
    if not succeeded then
      return false, done, message
    end
    local is_derived, text, why = native.derive(binding, loaded)
    return is_derived, text, why or done
  end)
end

--- The right side of the law for `f (x ⊕ y)`.
---@param left_side string
---@return string
function Engine:law(left_side)
  local binding = binding_of(self)
  expect(left_side, "string", "the left side")
  return (checked(native.law(binding, left_side)))
end

--- A term, from its text or its tree. An unknown name is a constant.
---@param code squiggol.Code
---@return squiggol.Term
function Engine:term(code)
  return (checked(native.term(binding_of(self), code)))
end

--- What a `for` loop needs to go through a stream, and to free it when it is left.
---@param engine squiggol.Engine
---@param start function
---@param text string
---@param code? squiggol.Code
---@return function, nil, nil, userdata
local function stream_of(engine, start, text, code)
  local binding = binding_of(engine)
  expect(text, "string", "a pattern, rule or expression")
  local stream = checked(start(binding, text, code))
  return function() return (checked(native.next(engine.binding, stream))) end, nil, nil, stream
end

---@param ... any
---@return any[]
local function without_nils(...)
  local all, kept = { ... }, {}
  for n = 1, select("#", ...) do
    kept[#kept + 1] = all[n]
  end
  return kept
end

--- The matches of a pattern, whose variables are written `?x`, each as a table from their names to terms.
---@param pattern string
---@param code squiggol.Code
---@return fun(): table<string, squiggol.Term>?
function Engine:match(pattern, code)
  return stream_of(self, native.match, pattern, code)
end

--- The results of a rule: an expression from code to code, or a function from a term to its results.
---@param rule string|fun(term: squiggol.Term): squiggol.Code? ...
---@param code squiggol.Code
---@return fun(): squiggol.Term?
function Engine:apply(rule, code)
  if type(rule) ~= "function" then
    return stream_of(self, native.apply, rule, code)
  end
  local results, position = without_nils(rule(Engine.term(self, code))), 0
  return function()
    position = position + 1
    return results[position] and self:term(results[position]) or nil
  end
end

--- The first result of a rule; or nil, and what was in the way.
---@param rule string|fun(term: squiggol.Term): squiggol.Code? ...
---@param code squiggol.Code
---@return squiggol.Term?
---@return string?
function Engine:rewrite(rule, code)
  local binding = binding_of(self)
  if type(rule) == "function" then
    return self:apply(rule, code)()
  end
  expect(rule, "string", "the rule")
  return checked(native.rewrite(binding, rule, code))
end

--- The values of an expression.
---@param expression string
---@return fun(): squiggol.Value?
function Engine:eval(expression)
  return stream_of(self, native.eval, expression)
end

--- The same, each as `show` gives it.
---@param expression string
---@return fun(): string?
function Engine:show(expression)
  return stream_of(self, native.show, expression)
end

--- Sets whether the steps of later work are recorded.
---@param explains boolean
function Engine:explain(explains)
  checked(native.explain(binding_of(self), explains ~= false))
end

--- The explanations since this was last called.
---@return squiggol.Explanation[]
function Engine:explanations()
  return (checked(native.explanations(binding_of(self))))
end

--- The warnings since this was last called.
---@return string[]
function Engine:warnings()
  return (checked(native.warnings(binding_of(self))))
end

--- Gives back the memory of all finished work now.
function Engine:collect()
  checked(native.collect(binding_of(self)))
end

---@return { steps: integer, memory: integer, peak_memory: integer, terms: integer }
function Engine:statistics()
  return (checked(native.statistics(binding_of(self))))
end

-- What the library calls

---@param value any
---@return string
local function remember_error(value)
  local text = tostring(value)
  raised = { value = value, text = match(text, "^[^\n]*"), traceback = native.traceback(2) }
  return text
end

--- The results of an engine's function; or nil, and its error.
---@param engine squiggol.Engine
---@param name string
---@param arguments any[]
---@return any[]?, string?
local function call(engine, name, arguments)
  local succeeded, results = xpcall(function()
    return without_nils(engine.functions[name](unpack(arguments)))
  end, remember_error)
  if succeeded then
    return results
  end
  return nil, tostring(results)
end

--- The engines of a Rust host, which may call their functions at any time.
---@type table<squiggol.Engine, true>
local wrapped = {}

---@param binding userdata
---@return squiggol.Engine
local function wrap(binding)
  local engine = engine_for(binding)
  wrapped[engine] = true
  return engine
end

return squiggol, { module = squiggol, term = term_metamethods, engines = engines, call = call, wrap = wrap }
