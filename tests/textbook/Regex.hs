import Data.List (nub, inits, tails)

data Re = Zero | One | Sym Char | Re :| Re | Re :. Re | Star Re deriving (Eq, Ord, Show)
infixl 5 :|
infixl 6 :.

nullable :: Re -> Bool
nullable r = case r of
  { Zero -> False; One -> True; Sym _ -> False
  ; a :| b -> nullable a || nullable b
  ; a :. b -> nullable a && nullable b
  ; Star _ -> True }

Zero <+> r = r
r <+> Zero = r
r <+> s | r == s = r | otherwise = r :| s

Zero <.> _ = Zero
One <.> r = r
r <.> s = r :. s

derive :: Char -> Re -> Re
derive c (Sym d) | c == d = One
derive c (a :| b) = derive c a <+> derive c b
derive c (a :. b) = (derive c a <.> b) <+> (if nullable a then derive c b else Zero)
derive c r@(Star a) = derive c a <.> r
derive _ _ = Zero

matches :: Re -> String -> Bool
matches r = nullable . foldl (flip derive) r

-- The same by continuations.
accept :: Re -> String -> (String -> Bool) -> Bool
accept Zero _ _ = False
accept One s k = k s
accept (Sym c) s k = not (null s) && head s == c && k (tail s)
accept (a :| b) s k = accept a s k || accept b s k
accept (a :. b) s k = accept a s (\t -> accept b t k)
accept (Star a) s k = k s || accept a s (\t -> t /= s && accept (Star a) t k)

data Dfa s = Dfa { start :: s, delta :: s -> Char -> s, final :: s -> Bool }

runDfa Dfa { start = s, delta = d, final = f } = f . foldl d s

both :: Dfa s -> Dfa t -> Dfa (s, t)
both a b = Dfa (start a, start b) (\(s, t) c -> (delta a s c, delta b t c)) (\(s, t) -> final a s && final b t)

strings = "" : [s ++ [c] | s <- strings, c <- "ab"]

main = do
  let r = Star (Sym 'a' :| Sym 'b') :. Sym 'a' :. Sym 'b' :. (One :| Sym 'b')
      evenLength = Dfa { start = True, delta = const . not, final = id }
  print (derive 'a' r)
  print (take 12 (filter (matches r) strings))
  print (and [matches r s == accept r s null | s <- take 300 strings])
  print (take 8 (filter (runDfa (both evenLength (Dfa r (flip derive) nullable))) strings))
  print (take 5 (filter (runDfa evenLength { start = False }) strings))
