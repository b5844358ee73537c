//! Texts that do not parse, each with an outline of its error.

use crate::{EXPRESSION, META_EXPRESSION, META_MODULE, MODULE, check};

#[test]
fn lexical_errors() {
    let cases = [
        ("a {- b {- c -}", "«{-» unclosed comment…"),
        ("\"ab\nc\"", r#"«"ab» unclosed string…"#),
        (r#""a\ b""#, r"«\» unclosed gap in a string…"),
        (r#""\q""#, r"«\q» unknown escape…"),
        (r#""\1114112""#, r"«\1114112» character code out of range…"),
        ("\"a\tb\"", r"…control character in a literal…write it as `\9`"),
        ("'ab'", "«'a» malformed character literal…"),
        ("''", "«''» malformed character literal…"),
        (r"'\&'", r"«\&» unknown escape…"),
        ("“a”", "«“» unexpected character…plain quotes…"),
        ("a\u{200b}", "…the invisible character U+200B…"),
    ];
    check(EXPRESSION, &cases);
}

#[test]
fn brackets() {
    let cases = [
        (
            "f = (a + b\ng = 1",
            "«b» expected `)` / …«g» this line is not indented enough…«(» this `(` is not closed…",
        ),
        ("f = [a, (b]", "«]» expected `)` / found `]` / «(» this `(` is not closed / add the missing `)`"),
        ("f = (a = b)", "«=» expected `)` / found `=` / «(» inside this `(`…"),
        ("f = a)", "«)» unmatched `)`…"),
        ("f = do { a", "«a» expected `}` / the input ends after this…"),
        ("f = [False..]", "…put a space between them"),
    ];
    check(MODULE, &cases);
}

#[test]
fn indentation() {
    let cases = [
        (
            "f = 1\n g = 2",
            "«=» expected the end of the declaration…«f» this starts in column 1 / …starts in column 2…",
        ),
        ("f = let a = 1\n       b = 2\n    in a", "«b» expected `in`…«a» this starts in column 9…column 8…"),
        ("f = do\n  a\n   b <- c\n  d", "«b» …«a» this starts in column 3…"),
        ("f = case a of\n  B -> 1\n   C -> 2", "«->» …«B» this starts in column 3…"),
        ("f =\ng = 1", "«=» expected an expression / nothing follows this…indent it further"),
        ("f = case a of\nB -> 1", "«case a of» `case` without alternatives…"),
        ("f = g where g = do\na", "«do» `do` without statements…"),
        ("  f = 1\ng = 2", "«g» …«f» this starts in column 3…"),
    ];
    check(MODULE, &cases);
}

#[test]
fn malformed_declarations() {
    let cases = [
        ("f = if a then b", "«b» expected `else`…«if» for this `if`…"),
        ("f = do x <- a", "«x <- a» a `do` block must end with an expression…"),
        ("f = do x = 1", "«=» …a local definition needs `let` or `where`"),
        ("f (g x) = 1", "«g x» a pattern cannot call a function…"),
        ("f (-x) = 1", "«x» expected a number…"),
        ("f = _", "«_» expected an expression…"),
        ("f = data", "«data» expected an expression / found the keyword `data`…"),
        ("f = a `g b", "«b» expected a closing backtick…"),
        (r"f = \~a -> 1", r"«\~» …put a space after the `\` of a lambda"),
        ("f :: a → b", "«→» …in ASCII"),
        ("f :: Int = 1", "«=» expected the end of the signature…"),
        ("f :: [a] => a", "«[a]» expected a class and a type…"),
        ("M.f = 1", "«M.f» a qualified name cannot be declared…"),
        ("(a, b) c = 1", "«,» expected `)`…"),
        ("f = 1 where data T", "«data» expected a definition…"),
        ("f = 1\nimport A", "«import» import after a declaration…"),
        ("import A hiding", "«hiding» expected `(`…"),
        ("infixl 10 +", "«10» precedence out of range…"),
        ("data T = a", "«a» expected a constructor…"),
        ("newtype N = N a b", "«newtype N = N a b» malformed `newtype` / …exactly one field…"),
        ("class C Int", "«Int» expected a type variable…"),
        ("instance C T where (a, b) = c", "«(a, b)» expected a method…"),
    ];
    check(MODULE, &cases);
}

#[test]
fn extensions() {
    let cases = [
        ("class C a b", "«C a b» classes with several parameters are not supported…"),
        ("class C a b | a -> b", "«C a b» classes with several parameters are not supported…"),
        ("data T where A :: T", "«where» GADTs are not supported…"),
        ("f :: (forall a. a) -> b", "«forall» inner or kinded `forall`s are not supported…"),
        ("data T = forall a. T a", "«forall» inner or kinded `forall`s are not supported…"),
        ("f :: a -> Eq a => a", "«=>» contexts inside types are not supported…"),
        ("data T (f :: k)", "«::» kind signatures are not supported…"),
        ("type family F a", "«family» type families are not supported…"),
        ("deriving instance Eq T", "«deriving» standalone `deriving` declarations are not supported…"),
        ("f T {..} = 1", "«..» record wildcards are not supported…"),
        ("f T {a} = 1", "«a» field puns are not supported…"),
        ("foreign import ccall f :: T", "«foreign import» foreign calls are not supported…"),
        (r"f = \case A -> 1", r"«\case» `\case` lambdas are not supported…"),
        ("f = if | a -> 1", "«if |» multi-way `if`s are not supported…"),
        ("f = (a,)", "«)» tuple sections are not supported…"),
        ("f = g @Int", "«@» type applications are not supported…"),
        ("f = g do a", "«do» …put `$` before it"),
        ("f = [a | b | c]", "«|» parallel comprehensions are not supported…"),
        ("f (g -> a) = 1", "«->» view patterns are not supported…"),
        ("f (a :: Int) = 1", "«::» signatures in patterns are not supported…"),
        ("f (n + 1) = 1", "«+» `n + k` patterns are not supported…"),
        ("f = 1_000", "«1_000» underscores in numbers are not supported…"),
        ("f = 0b10", "«0b10» binary literals are not supported…"),
    ];
    check(MODULE, &cases);
}

#[test]
fn meta_forms_in_haskell() {
    let cases = [
        ("f = [| 1 |]", "«|» …need a .ccp file"),
        ("f = ⟨ 1 ⟩", "«⟨» …need a .ccp file"),
        ("f = letm a = b in c", "«=» …need a .ccp file"),
        ("f = casem a of _ -> b", "«of» …need a .ccp file"),
        ("f ==> g h\nk = )", "«h» …need a .ccp file"),
        (
            "a ==> b = a ||",
            "«||» expected an expression / the input ends after this / add the missing expression",
        ),
    ];
    check(MODULE, &cases);
}

#[test]
fn malformed_meta_forms() {
    let cases = [
        ("f = [| a ⟩", "«⟩» expected `|]`…«[|» this `[|` is not closed…"),
        ("f = $x", "«$» expected an expression…a splice stands only inside a quote…"),
        ("f = ?x", "«?» expected an expression…only inside a code pattern…"),
        ("f = letm in a", "«letm» `letm` without equations…"),
        ("f = letm a in b", "«in» expected `=`…"),
        ("f = g where g ==> h", "«==>» …stands at the top level…"),
        ("f :: ⟨Int⟩", "«⟨» expected a type…`Code t`"),
    ];
    check(META_MODULE, &cases);
}

#[test]
fn lone_expressions() {
    let cases = [
        ("", "«» expected an expression / the input is empty…"),
        ("a = b", "«=» expected the end of the expression…"),
    ];
    check(EXPRESSION, &cases);
    check(META_EXPRESSION, &cases);
}
