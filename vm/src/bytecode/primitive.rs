//! The operations that the standard library cannot say in the language.

macro_rules! primitives {
    ($($(#[$doc:meta])* $name:ident / $arity:literal,)*) => {
        /// The library declares each as `prim` and its name, with its type.
        #[derive(Clone, Copy, PartialEq, Eq, Debug)]
        pub enum Primitive { $($(#[$doc])* $name,)* }

        impl Primitive {
            pub fn named(name: &str) -> Option<Self> {
                match name.strip_prefix("prim")? {
                    $(stringify!($name) => Some(Self::$name),)*
                    _ => None,
                }
            }

            pub fn arity(self) -> u32 {
                match self { $(Self::$name => $arity,)* }
            }
        }
    };
}

primitives! {
    /// Stops with a message, which is fully evaluated.
    Error / 1,
    PutChar / 1,
    /// Stops for the host to call one of its functions: the number of that, and a list of arguments.
    CallHost / 2,
    /// A constructor's position in its type.
    Tag / 1,
    /// The constructor at a position in the type of another.
    FromTag / 2,
    IntToInteger / 1,
    IntegerToInt / 1,
    IntegerToDouble / 1,
    Truncate / 1,
    CharToInt / 1,
    IntToChar / 1,
    Divide / 2,
    Power / 2,
    Atan2 / 2,
    Negate / 1,
    Abs / 1,
    Sqrt / 1,
    Exp / 1,
    Log / 1,
    Sin / 1,
    Cos / 1,
    Tan / 1,
    Asin / 1,
    Acos / 1,
    Atan / 1,
    Sinh / 1,
    Cosh / 1,
    Tanh / 1,
    Asinh / 1,
    Acosh / 1,
    Atanh / 1,
    DecodeDouble / 1,
    RatioToDouble / 2,
    ShowNumber / 1,
    EscapeChar / 1,
    IsSpace / 1,
    ToUpper / 1,
    ToLower / 1,
    ToTitle / 1,
    /// A character's position in Haskell's `GeneralCategory`.
    Category / 1,
    /// The nearest number of single precision.
    RoundToFloat / 1,
    RatioToFloat / 2,
    ShowFloat / 1,
    FloatPower / 2,
    FloatExp / 1,
    FloatLog / 1,
    FloatSin / 1,
    FloatCos / 1,
    FloatTan / 1,
    FloatAsin / 1,
    FloatAcos / 1,
    FloatAtan / 1,
    FloatSinh / 1,
    FloatCosh / 1,
    FloatTanh / 1,
    BitAnd / 2,
    BitOr / 2,
    BitXor / 2,
    /// Whether the tail of a list is already known to be empty.
    IsLast / 1,
    /// Picks an entry of a table by a digest of a fully evaluated value.
    Lookup / 2,

    EqualCode / 2,
    ShowCode / 1,
    /// The code of a fully evaluated value, given its ground type.
    Lift / 2,
    /// Code as a function of the variables that follow it, however many.
    Abstract / 1,
    Unfold / 1,
    UnfoldOnce / 1,
    /// Whether a function's code mentions its parameter.
    Uses / 1,
    /// The root of code and its children, under their binders.
    View / 1,
    /// An application with a new function and argument.
    Reapply / 3,
    /// A lambda, `let` or `case`, its children as viewed, and the evaluated ones to put in.
    Rebuild / 3,
    /// A table of what the subterms of some code became.
    NewMemo / 1,
    /// The remembered code, as a list of at most one.
    Recall / 2,
    /// A number that changes whenever the search makes or revisits a choice.
    Generation / 1,
    /// Takes a table, the generation when work began, the code and its result; gives the result.
    Remember / 4,
    /// The moves of tours. Each takes a rule, a table, a path and code. This one has new code for the path's end.
    Normalise / 4,
    /// Goes on from code where the rule has failed.
    NormaliseOn / 4,
    Seek / 4,
    /// Go on into code where the rule has failed, and where it has applied.
    SeekOn / 4,
    SeekOnFromHit / 4,
    /// The code that a path goes through, with other code at its end.
    Plug / 2,

    /// The code, with the binders of its scope as free variables. The next ones do that first.
    Detach / 1,
    /// What the root is, as `Calc.Reflect` numbers it.
    Sort / 1,
    /// The head and the arguments.
    Spine / 1,
    /// The code with a flat root, or as it is if it has none.
    Flat / 1,
    /// The code with every form flat, as a list of at most one.
    Flatten / 1,
    /// A lambda's body and variable; or the own part and the arms of a flat form.
    Open / 1,
    NewVariable / 1,
    NameOf / 1,
    CloseLambda / 2,
    CloseCase / 2,
    CloseLet / 2,
    ApplyCode / 2,
    TupleCode / 1,
    Replace / 2,
    Occurs / 2,
    FreeVariables / 1,
    Subterms / 1,
    Size / 1,
    /// Equality that tells two known types apart.
    Same / 2,
    IsShared / 1,
    /// Whether copying the code, or moving it under a lambda, could repeat work.
    IsWork / 1,
    /// Marks the work in the code as copied, or also as moved.
    Share / 2,
    ShareLike / 2,
    /// The code without the mark at its root.
    Unshare / 1,
    /// Whether a function uses its parameter at most once on each path, and under no lambda.
    IsLinear / 1,
    /// All the constructors of a constructor's type.
    Constructors / 1,
    /// The number of the type on a literal or an overloaded name, or -1.
    NumberType / 1,
    /// A name or literal with the types of another.
    TypedAs / 2,
    /// Asks the compiler a question about some code.
    Ask / 2,
    /// The inferred type, as a list of at most one text.
    TypeOf / 1,
    /// How many terms have been taken apart. Unlike the fuel, that leaves out compiling and explaining.
    Tick / 1,
    /// What a numbered table holds for some code, as a list of at most one.
    Cached / 2,
    /// Takes a table's number, a value that a search has handed out, and code; gives the value.
    Cache / 3,

    /// Records why a calculation is about to fail: a text, and the code for each `%` in it.
    Refuse / 2,
    /// Starts a step: its rule, what that bound, and the code before.
    BeginStep / 3,
    /// Starts one whose inner steps rewrite parts of the code: its name, and that code.
    BeginWhole / 2,
    /// Starts the step of a clause or equation: its number, and then its subject and values.
    BeginMatch / 1,
    /// Ends the last step with its result, and gives that.
    EndStep / 1,
}

impl Primitive {
    /// Whether its operands must be evaluated fully, and not just to their outermost constructors.
    pub fn reads_data(self) -> bool {
        use Primitive::*;
        matches!(
            self,
            CallHost
                | NewVariable
                | CloseLambda
                | CloseCase
                | CloseLet
                | ApplyCode
                | TupleCode
                | Replace
                | Ask
                | Refuse
                | BeginStep
                | BeginWhole
        )
    }
}
