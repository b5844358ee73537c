-- Recognises any recursion whose calls are not nested as an unfold or a hylomorphism.
--
-- The tests of the definition become the splitting function, and each branch becomes a constructor.
module Calc.Parts.Hylomorphisms (asHylomorphism) where

import Calc.Parts.Code
import Calc.Parts.Functions
import Calc.Parts.Program
import Calc.Parts.Reasons
import Calc.Parts.Recursions
import Calc.Parts.Solutions
import Calc.Parts.Syntax
import Calc.Parts.Terms

-- A branch: its term, the variables of the tests that it needs, and its recursive calls.
data Branch = Branch Term [Term] [Term]

asHylomorphism :: Use -> Term
asHylomorphism use@(Use name _ _)
  | null parameters || any isNested branches =
      refuse "a recursive call of % depends on another, or on a variable bound around it" [name]
  | otherwise = (asUnfold <+ asListHylomorphism <+ asTreeHylomorphism) branches
  where
    Recursion self step = wholeRecursionOf use
    (parameters, body) = lambdasOf step
    (branches, withBranches) = branchesOf self parameters body
    isNested (Branch term _ calls) =
      replace [(call, sequel) | call <- calls] term `mentions` self || any ((`mentions` self) . seedOf) calls
        || any ((/= length parameters) . length . argumentsOf) calls
    seedOf = tupleOf . argumentsOf
    splitting layers = case parameters of
      [_] -> lambda parameters (withBranches layers)
      _ -> let seed = variable "s" in lambda [seed] (caseOf seed [(tupleOf parameters, withBranches layers)])
    written rule scheme layers =
      because rule [] (termOf use) (maybe failure (`apply` [splitting layers, tupleOf (seedsOf use)]) scheme)
    operator payload (Branch term _ calls) =
      let results = [variable "r" | _ <- calls] in lambda (payload ++ results) (replace (zip calls results) term)

    asUnfold all@(Branch first _ _ : _) = written "as an unfold" (schemeOf Unfold (built first) []) (map layer all)
      where
        built term = if isConstructed term && isRecursiveType term then headOf term else failure
        layer (Branch term _ _) = case lookup (built term) (zip (constructorsOf term) (baseConstructorsOf term)) of
          Just base -> apply base (zipWith field (fieldMaps term) (argumentsOf term))
          Nothing -> failure
        field fieldMap value
          | isDirectField fieldMap && headOf value == self = seedOf value
          | isRecursiveField fieldMap || value `mentions` self = failure
          | otherwise = value

    asListHylomorphism all = case ([base | base@(Branch _ _ []) <- all], [each | each@(Branch _ _ (_ : _)) <- all]) of
      ([Branch e [] _], [each@(Branch _ needed [call])]) ->
        let item = variable "a"
            cons = case needed of
              [_] -> operator needed each
              [] -> operator [item] each
              _ -> let r = variable "r"
                   in lambda [item, r] (caseOf item [(tupleOf needed, apply (operator [] each) [r])])
            [nilF, consF] = baseConstructorsOf (retype [| [] |])
        in written "as a hylomorphism" (schemeOf Hylo (retype [| [] |]) [e, cons])
             [if null calls then nilF else apply consF [tupleOf needed, seedOf call] | Branch _ _ calls <- all]
      _ -> failure

    asTreeHylomorphism all =
      let shapeOf (Branch _ needed calls) = map (const False) needed ++ map (const True) calls
          constructor = head (callTree (map shapeOf all))
          operators = [operator needed each | each@(Branch _ needed _) <- all]
          layer base (Branch _ needed calls) = apply base (needed ++ map seedOf calls)
      in written "as a hylomorphism" (schemeOf Hylo constructor operators) $
           zipWith layer (baseConstructorsOf constructor) all

-- The branches under the tests that come before any recursive call, and those tests around new branches.
branchesOf :: Term -> [Term] -> Term -> ([Branch], [Term] -> Term)
branchesOf self bound written = case formOf term of
  Case scrutinee alternatives | isBefore [scrutinee] ->
    let parts = [branchesOf self (bound ++ variablesOf pattern) body | (pattern, body) <- alternatives]
        rebuilt [] _ = []
        rebuilt ((own, withOwn) : rest) new =
          let (these, later) = splitAt (length own) new in withOwn these : rebuilt rest later
    in (concatMap fst parts, caseOf scrutinee . zip (map fst alternatives) . rebuilt parts)
  Let bindings body | isBefore (map snd bindings) ->
    let (own, withOwn) = branchesOf self (bound ++ concatMap (variablesOf . fst) bindings) body
    in (own, letOf bindings . withOwn)
  _ -> ([Branch term (filter (replace [(call, sequel) | call <- calls] term `mentions`) bound) calls], head)
  where
    term = inlined (`mentions` self) written
    calls = [part | part <- subterms term, part /= self, headOf part == self]
    isBefore tests = term `mentions` self && not (any (`mentions` self) tests)
