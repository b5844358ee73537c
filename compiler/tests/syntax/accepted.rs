//! Texts that parse, each with its tree.

use crate::{EXPRESSION, META_EXPRESSION, META_MODULE, MODULE, check};

#[test]
fn literals() {
    let cases = [
        ("[0, 007, 0xFf, 0O17, 18446744073709551616]", "[0, 7, 255, 15, 18446744073709551616]"),
        ("[1.5, 1e3, 2.5E-1, 1e+2, 1e999]", "[1.5, 1000.0, 0.25, 100.0, inf]"),
        ("f 1e 0x 1.e", "<(f 1 e 0 x 1) . e>"),
        (
            r#"['a', '\'', '"', '\n', 'λ', '\xD800', '\1114111']"#,
            "['97', '39', '34', '10', '955', '55296', '1114111']",
        ),
        (r#""\a\b\t\n\v\f\r\\\"'""#, r#""7 8 9 10 11 12 13 92 34 39""#),
        (r#""\SOH\SO\&H\DEL\SP\^A\^\\o17\1\&2""#, r#""1 14 72 127 32 1 28 15 1 50""#),
        ("\"a\\  \n  \\b\"", r#""97 98""#),
        (r#""{- --""#, r#""123 45 32 45 45""#),
    ];
    check(EXPRESSION, &cases);
}

#[test]
fn names_and_comments() {
    let cases = [
        ("f' _x x_1 αβ Δ x₁ 数", "(f' _x x_1 αβ #Δ x₁ 数)"),
        ("A.B.c A.B.C A.+ b A.:| c A.. d", "<(A.B/c #A.B/C) A/+ b #A/:| c A/. d>"),
        ("Just . f.g", "<#Just . f . g>"),
        ("a {- b {- c -} -} {-# INLINE #-} d --- e", "(a d)"),
        ("a --> b |-- c --⊕ d", "<a --> b |-- c --⊕ d>"),
    ];
    check(EXPRESSION, &cases);
    check(META_EXPRESSION, &cases);
}

#[test]
fn expressions() {
    let cases = [
        ("(f a) b + (c * d) `div` - e", "<((f a) b) + <c * d> div negate e>"),
        ("((- 1), (-), (a -), (subtract 1))", "(<negate 1>, -, (left <a> -), (subtract 1))"),
        (
            "((a + b +), (: a * b), (`F` a), (-a `f`))",
            "((left <a + b> +), (right #: <a * b>), (right #F <a>), (left <negate a> f))",
        ),
        ("f () [] (,) (,,) (:) [ ]", "(f #() #[] #(,) #(,,) #: #[])"),
        (
            "[[1..], [1,3..], [a..b], [A, B .. C]]",
            "[(range 1 _ _), (range 1 3 _), (range a _ b), (range #A #B #C)]",
        ),
        ("[x|x<-xs, let y = x, y, let z = 1 in z]", "[x | x <- xs; let {y = x}; y; (let {z = 1} z)]"),
        (r"f $ \x ~(a, _) !y -> x + y :: Int", "<f $ (lambda x ~(a, _) !y -> (<x + y> :: Int))>"),
        ("1 + if a then b else c + d", "<1 + (if a b <c + d>)>"),
        ("a !i", "<a ! i>"),
        (
            "do { (a, b) <- f; (a, b); x@(C _):xs <- g; -1 <- h; k } >> m",
            "<(do (a, b) <- f; (a, b); <x@(#C _) #: xs> <- g; -1 <- h; k) >> m>",
        ),
        (
            "case x of { -1.5 -> a; C [] [b] `D` (:) c d | e, Just f <- g -> h where i = j }",
            "(case x {-1.5 = a; <(#C #[] [b]) #D (#: c d)> | e; (#Just f) <- g = h where {i = j}})",
        ),
    ];
    check(EXPRESSION, &cases);
    check(META_EXPRESSION, &cases);
}

#[test]
fn definitions() {
    let cases = [
        (
            "f, (+) :: (Eq a, Show (f a)) => (a -> b) -> [a]",
            "signature f + :: Eq 'a => Show ('f 'a) => (-> (-> 'a 'b) ([] 'a))",
        ),
        ("f :: () => (M.T a) () (a, [] b) ((->) a)", "signature f :: (M/T 'a () ((,) 'a ([] 'b)) (-> 'a))"),
        ("x = 1; (+) a b = a; (!) = b", "x = 1; + a b = a; ! = b"),
        ("a + b = 1; C a `f` (b : c) = 2; [] ++ y = y", "+ a b = 1; f (#C a) <b #: c> = 2; ++ #[] y = y"),
        ("f !x = 1; a ! i = 2; a!i = 3; !y = 4", "f !x = 1; ! a i = 2; ! a i = 3; bind !y = 4"),
        ("(f . g) x = 1; ((h a) b) c = 2", ". f g x = 1; h a b c = 2"),
        (
            "(a, b) = 1; x : xs = 2; y@z = 3; (C c) = 4",
            "bind (a, b) = 1; bind <x #: xs> = 2; bind y@z = 3; bind (#C c) = 4",
        ),
        ("infixl 6 +, `f`; infixr :|; infix 0 -", "Left 6 + f; Right 9 :|; None 0 -"),
        ("as hiding qualified = primitive forall", "as hiding qualified = (primitive forall)"),
        ("foreign import primitive (+) :: Int", "primitive + :: Int"),
    ];
    check(MODULE, &cases);
    check(META_MODULE, &cases);
}

#[test]
fn types_and_classes() {
    let cases = [
        ("data V; data T a = A | B !a [a] deriving Eq", "data V; data T a | A | B !'a ([] 'a) deriving Eq"),
        (
            "data T = M a :+ !b | !a `C` f b | (:*) a b",
            "data T | infix :+ (M 'a) !'b | infix C !'a ('f 'b) | :* 'a 'b",
        ),
        ("newtype N = N Int deriving (Eq, P.Ord)", "newtype N | N Int deriving Eq P/Ord"),
        ("type P a = (a, a)", "type P a = ((,) 'a 'a)"),
        (
            "class Eq a => C a where\n  f :: a\n  f = g\nclass D a",
            "class Eq 'a => C a {signature f :: 'a; f = g}; class D a {}",
        ),
        ("instance (C a) => C [a] where a == b = c", "instance C 'a => C ([] 'a) {== a b = c}"),
    ];
    check(MODULE, &cases);
}

#[test]
fn headers_and_imports() {
    let cases = [
        ("", ""),
        ("module A.B where", "module A.B"),
        (
            "module A (f, (+), T, U(..), V(C, (:|), m), module B.C,) where",
            "module A (f, +, type T, type U .., type V C :| m, module B.C)",
        ),
        (
            "import qualified A.B as C hiding (f)\nimport D ()\nx = 1",
            "import qualified A.B as C hiding (f); import D (); x = 1",
        ),
    ];
    check(MODULE, &cases);
}

#[test]
fn layout() {
    let cases = [
        ("f = a\n  b\n where\n  g = 1\n  h = 2\ni = 3", "f = (a b) where {g = 1; h = 2}; i = 3"),
        ("f = 1 where\ng = let in 2", "f = 1; g = (let {} 2)"),
        ("f = (case a of B -> c, do d)", "f = ((case a {#B = c}), (do d))"),
        ("f = if do a then do b else c", "f = (if (do a) (do b) c)"),
        ("f = let a = let b = 1 in b; c = 2;; in a", "f = (let {a = (let {b = 1} b); c = 2} a)"),
        ("f = case a of\n  B -> c\n  where c = 1", "f = (case a {#B = c}) where {c = 1}"),
        ("f = case a of\n  B -> c\n    where c = 1\n  _ -> d", "f = (case a {#B = c where {c = 1}; _ = d})"),
        ("f = do\n  a\n  b\n  `g` c", "f = <(do a; b) g c>"),
        ("f = do\n  if a\n  then b\n  else c\n  d", "f = (do (if a b c); d)"),
        ("f = do { if a; then b; else c }", "f = (do (if a b c))"),
        ("f = do\n  a\n  b <- c\n  let d = 1\n      e = 2\n  g", "f = (do a; b <- c; let {d = 1; e = 2}; g)"),
        ("f = let {\na = 1;\nb = do c\n} in a\ng = 1", "f = (let {a = 1; b = (do c)} a); g = 1"),
        ("module M where {\nf =\n1; g = 2 }", "{module M; f = 1; g = 2}"),
        ("  f = 1\n  g = 2", "f = 1; g = 2"),
        ("f = do\n\ta\n        b\n   \tc", "f = (do a; b; c)"),
        ("\u{feff}#!/bin/sh\r\nf = do a -- x\r\n       b\r\ng = 1", "f = (do a; b); g = 1"),
        ("λ = do a\n       b\n{- -}  c", "λ = (do a; b; c)"),
        ("f = g \"\\\n\\\" a", r#"f = (g "" a)"#),
    ];
    check(MODULE, &cases);
    check(META_MODULE, &cases);
}

#[test]
fn meta_forms() {
    let cases = [
        ("f [| a + _ |] ⟨ ?b (?⊕) ⟩ = [|a|]", "f (code <a + _>) (code ((forced b) (forced ⊕))) = (quote a)"),
        ("f [| a ?+ b `?g` c ?? d ? e |] = 1", "f (code <a (forced +) b (forced g) c ?? d ? e>) = 1"),
        ("f = [| g $x $(h $y) |]", "f = (quote (g (splice x) (splice <h $ y>)))"),
        ("f = [| (g $ x, g$x, g$ x, ($ x)) |]", "f = (quote (<g $ x>, <g $ x>, <g $ x>, (right $ <x>)))"),
        ("f = [|$a ($b c) [$d,$e]|]", "f = (quote ((splice a) ((splice b) c) [(splice d), (splice e)]))"),
        ("f = g $x ?y", "f = <g $ x ? y>"),
        ("f = ([| do a |], ⟨case a of b -> c⟩)", "f = ((quote (do a)), (quote (case a {b = c})))"),
        ("f = casem c of\n  [| 0 |] -> a\n  _ -> b", "f = (case c {(code 0) = a; _ = b})"),
        (
            "f = letm ?a = $b <== g $x\n         a ⊗ r = d ⇐ e\n    in h $y",
            "f = (letm {(forced a) = (splice b) <== <g $ x>; <a ⊗ r> = d <== e} <h $ y>)",
        ),
        ("f ==> g . h\n(+) ⇒ k", "replace f <g . h>; replace + k"),
    ];
    check(META_MODULE, &cases);
}

#[test]
fn holes_in_a_lone_expression() {
    let cases = [("?p (?q _) $x", "<((forced p) ((forced q) _)) $ x>")];
    check(META_EXPRESSION, &cases);
}

#[test]
fn meta_names_are_ordinary_in_haskell() {
    let cases = [("letm ==> casem = a <== b ⇒ c ?d", "==> letm casem = <a <== b ⇒ c ? d>")];
    check(MODULE, &cases);
}
