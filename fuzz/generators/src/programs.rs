//! Random data types, with folds over them and compositions of those.

use crate::Choices;

#[derive(Clone, Copy, PartialEq)]
pub enum Type {
    Number,
    List,
    Tree,
}

#[derive(Clone, Copy, PartialEq)]
enum Field {
    Number,
    Part,
    Parts,
    MaybePart,
}

/// What an expression may mention, by type.
type Scope = Vec<(Type, String)>;

pub struct Program<'a> {
    pub text: String,
    pub choices: Choices<'a>,
    /// Primitives from `Int` to `Int`, which the functions that are defined from now on may call.
    pub primitives: &'static [&'static str],
    locals: usize,
    constructors: Vec<Vec<Field>>,
    has_algebra: bool,
    /// Each function's name, parameter and result.
    functions: Vec<(String, Type, Type)>,
}

impl Type {
    fn name(self) -> &'static str {
        ["Int", "[Int]", "T Int"][self as usize]
    }
}

impl<'a> Program<'a> {
    /// A type `T a`, whose first constructor is its zero, and `graft`, which replaces that.
    pub fn new(mut choices: Choices<'a>) -> Self {
        let kinds = [Field::Number, Field::Number, Field::Part, Field::Part, Field::Parts, Field::MaybePart];
        let most = if choices.one_in(2) { 4 } else { 6 };
        let mut constructors = vec![Vec::new(), vec![Field::Number, Field::Part]];
        for _ in 0..choices.below(3) {
            constructors.push((0..choices.below(4)).map(|_| kinds[choices.below(most)]).collect());
        }
        let has_algebra = choices.one_in(2);
        let mut program = Self {
            text: String::new(),
            choices,
            primitives: &[],
            locals: 0,
            constructors,
            has_algebra,
            functions: Vec::new(),
        };
        let written = |field| ["a", "(T a)", "[T a]", "(Maybe (T a))"][field as usize].to_string();
        let all: Vec<_> = (0..program.constructors.len())
            .map(|n| program.constructed(n, |_, field, _| written(field)))
            .collect();
        program.text = format!(
            "data T a = {} deriving (Show{})\n",
            all.join(" | "),
            if has_algebra { ", Algebra" } else { "" }
        );
        program.text += "graft :: T a -> T a -> T a\ngraft C0 y = y\n";
        for n in 1..program.constructors.len() {
            let copy = program.constructed(n, |_, field, name| mapped(field, "(`graft` y)", name));
            let pattern = program.constructed(n, |_, _, name| name.into());
            program.text += &format!("graft ({pattern}) y = {copy}\n");
        }
        program
    }

    fn constructed(&mut self, n: usize, mut field: impl FnMut(&mut Self, Field, &str) -> String) -> String {
        let fields = self.constructors[n].clone().into_iter().enumerate();
        fields.fold(format!("C{n}"), |text, (at, kind)| {
            format!("{text} {}", field(self, kind, &format!("p{at}")))
        })
    }

    pub fn pick<T: Clone>(&mut self, items: &[T]) -> T {
        self.choices.pick(items)
    }

    pub fn any_type(&mut self) -> Type {
        self.pick(&[Type::Number, Type::List, Type::Tree])
    }

    pub fn structure(&mut self) -> Type {
        self.pick(&[Type::List, Type::Tree])
    }

    pub fn value(&mut self, ty: Type, depth: usize) -> String {
        match ty {
            Type::Number => format!("({})", self.choices.below(12) as i32 - 3),
            Type::List => format!(
                "[{}]",
                (0..self.choices.below(2 * depth + 1))
                    .map(|_| self.value(Type::Number, 0))
                    .collect::<Vec<_>>()
                    .join(", ")
            ),
            Type::Tree if depth == 0 => "C0".into(),
            Type::Tree => self.tree(|this, ty| this.value(ty, depth - 1)),
        }
    }

    /// The value with `undefined` for one of its numbers, zeros or ends, or for all of it.
    pub fn punctured(&mut self, value: &str) -> String {
        let number =
            |at: usize| value[at + 1..].starts_with(|next: char| next.is_ascii_digit() || next == '-');
        let mut holes: Vec<_> = value.match_indices("C0").map(|(at, _)| at..at + 2).collect();
        for (at, _) in value.match_indices('(').filter(|&(at, _)| number(at)) {
            holes.push(at..at + value[at..].find(')').unwrap() + 1);
        }
        if value.starts_with('[') && self.choices.one_in(2) {
            return format!("({value} ++ undefined)");
        }
        holes.push(0..value.len());
        let (hole, mut text) = (self.pick(&holes), value.to_string());
        text.replace_range(hole, "undefined");
        text
    }

    fn tree(&mut self, mut part: impl FnMut(&mut Self, Type) -> String) -> String {
        let n = self.choices.within(1..self.constructors.len());
        let text = self.constructed(n, |this, field, _| match field {
            Field::Number => part(this, Type::Number),
            Field::Part => part(this, Type::Tree),
            Field::Parts => format!("[{}, {}]", part(this, Type::Tree), part(this, Type::Tree)),
            Field::MaybePart => format!("(Just {})", part(this, Type::Tree)),
        });
        format!("({text})")
    }

    /// It uses up the variables that it mentions, mostly, so that results stay small.
    fn expression(&mut self, ty: Type, scope: &mut Scope, depth: usize) -> String {
        let fitting: Vec<_> = (0..scope.len()).filter(|&n| scope[n].0 == ty).collect();
        if depth == 0 || self.choices.below(5) == 0 {
            return match fitting.get(self.choices.below(fitting.len().max(1))) {
                Some(&n) if self.choices.below(8) == 0 => scope[n].1.clone(),
                Some(&n) => scope.remove(n).1,
                None => self.value(ty, 0),
            };
        }
        let (choice, calls) = (
            self.choices.below(9),
            self.functions.iter().filter(|each| each.2 == ty).cloned().collect::<Vec<_>>(),
        );
        let mut part = |this: &mut Self, ty| this.expression(ty, scope, depth - 1);
        match (ty, choice) {
            (_, 0) => {
                let (test, mut other) = (self.expression(Type::Number, &mut scope.clone(), 0), scope.clone());
                format!(
                    "(if {test} > 2 then {} else {})",
                    self.expression(ty, &mut other, depth - 1),
                    self.expression(ty, scope, depth - 1)
                )
            }
            (_, 1) if !calls.is_empty() => {
                let (name, from, _) = self.pick(&calls);
                format!("({name} {})", part(self, from))
            }
            (_, 2) if depth > 1 => {
                self.locals += 1;
                let (name, value) = (format!("v{}", self.locals), part(self, ty));
                scope.extend([(ty, name.clone()), (ty, name.clone())]);
                let body = self.expression(ty, scope, depth - 1);
                scope.retain(|each| each.1 != name);
                format!("(let {name} :: {}; {name} = {value} in {body})", ty.name())
            }
            (Type::Number, 3 | 4) if !self.primitives.is_empty() => {
                format!("({} {})", self.pick(self.primitives), part(self, ty))
            }
            (Type::Number, _) => format!(
                "({} {} {})",
                part(self, ty),
                self.pick(&["+", "+", "+", "*", "-", "`max`"]),
                part(self, ty)
            ),
            (Type::List, ..6) => format!("({} : {})", part(self, Type::Number), part(self, ty)),
            (Type::List, _) => format!("({} ++ {})", part(self, ty), part(self, ty)),
            (Type::Tree, ..7) => self.tree(part),
            (Type::Tree, _) => format!("(graft {} {})", part(self, ty), part(self, ty)),
        }
    }

    fn combined(&mut self, ty: Type, one: String, other: String) -> String {
        let operator = ["+", "++", "`graft`"][ty as usize];
        match self.choices.below(5) {
            0 => one,
            1 => format!("({other} {operator} {one})"),
            _ => format!("({one} {operator} {other})"),
        }
    }

    /// Defines a new function by structural recursion, or as a fold.
    pub fn traversal(&mut self, from: Type, to: Type) -> String {
        let name = format!("f{}", self.functions.len());
        let is_fold = (from == Type::List || self.has_algebra) && self.choices.below(3) == 0;
        let (recur, sees_parts) = (if is_fold { "id" } else { &name }, !is_fold && self.choices.one_in(2));
        let (mut equations, mut operators) = (String::new(), Vec::new());
        for n in 0..if from == Type::List { 2 } else { self.constructors.len() } {
            let (mut scope, mut parameters) = (Scope::new(), String::new());
            let helpers: Vec<_> =
                self.functions.iter().filter(|each| each.1 == from && sees_parts).cloned().collect();
            let pattern = self.constructed(n, |this, field, part| {
                let results = mapped(field, recur, part);
                let [join, unit] = [["(+)", "0"], ["(++)", "[]"], ["graft", "C0"]][to as usize];
                parameters += &format!(" {part}");
                scope.extend((sees_parts && field == Field::Part).then(|| (from, part.to_string())));
                let on_part = helpers.iter().filter(|_| field == Field::Part);
                scope.extend(on_part.map(|(helper, _, result)| (*result, format!("({helper} {part})"))));
                scope.push(match field {
                    Field::Number if !this.primitives.is_empty() && this.choices.one_in(2) => {
                        (Type::Number, format!("({} {part})", this.pick(this.primitives)))
                    }
                    Field::Number => (Type::Number, part.into()),
                    Field::Part => (to, results),
                    Field::Parts => (to, format!("(foldr {join} {unit} {results})")),
                    Field::MaybePart => (to, format!("(maybe {unit} id {results})")),
                });
                part.into()
            });
            let depth = self.choices.within(1..4) * n.min(1);
            let mut body = self.expression(to, &mut scope, depth);
            for (ty, unused) in scope.into_iter().filter(|each| each.1.starts_with('(')) {
                body = self.combined(to, body, converted(ty, to, &unused));
            }
            let pattern = if from == Type::List { ["[]", "p0 : p1"][n].into() } else { pattern };
            equations += &format!("{name} ({pattern}) = {body}\n");
            operators.push(if parameters.is_empty() { body } else { format!("(\\{parameters} -> {body})") });
        }
        self.text += &format!("{name} :: {} -> {}\n", from.name(), to.name());
        self.text += &match (is_fold, from) {
            (true, Type::List) => format!("{name} = foldr {} {}\n", operators[1], operators[0]),
            (true, _) => format!("{name} = foldT {}\n", operators.join(" ")),
            (false, _) => equations,
        };
        self.functions.push((name.clone(), from, to));
        name
    }

    /// A function of the Prelude, or a new one.
    pub fn stage(&mut self, from: Type, to: Type) -> String {
        let standard: &[_] = match (from, to) {
            (Type::List, Type::List) => &[
                "map (* 2)",
                "filter even",
                "reverse",
                "take 3",
                "drop 1",
                "takeWhile (< 7)",
                "(++ [1])",
                "concatMap (\\a -> [a, 1])",
                "zipWith (+) [1, 2, 3]",
                "scanl (+) 0",
            ],
            (Type::List, Type::Number) => {
                &["sum", "length", "product", "foldl (-) 0", "maximum . (0 :)", "head . (++ [0])"]
            }
            _ => &[],
        };
        if (from, to) == (Type::List, Type::List) && !self.primitives.is_empty() && self.choices.one_in(3) {
            format!("map {}", self.pick(self.primitives))
        } else if !standard.is_empty() && self.choices.one_in(2) {
            self.pick(standard).into()
        } else {
            self.traversal(from, to)
        }
    }

    /// Up to so many stages, applied to the argument.
    pub fn pipeline(&mut self, mut argument: String, mut from: Type, to: Type, most: usize) -> String {
        for _ in 0..self.choices.below(most) {
            let next = self.structure();
            (argument, from) = (format!("({}) ({argument})", self.stage(from, next)), next);
        }
        format!("({}) ({argument})", self.stage(from, to))
    }

    pub fn define(&mut self, name: &str, from: Type, to: &[Type], body: &str) {
        let to: Vec<_> = to.iter().map(|ty| ty.name()).collect();
        self.text += &format!("{name} :: {} -> ({})\n{name} x = {body}\n", from.name(), to.join(", "));
    }
}

fn mapped(field: Field, function: &str, part: &str) -> String {
    match field {
        Field::Number => part.into(),
        Field::Part => format!("({function} {part})"),
        Field::Parts => format!("(map {function} {part})"),
        Field::MaybePart => {
            format!("(case {part} of {{ Nothing -> Nothing; Just t -> Just ({function} t) }})")
        }
    }
}

fn converted(from: Type, to: Type, value: &str) -> String {
    match (from, to) {
        _ if from == to => value.into(),
        (Type::List, _) => converted(Type::Number, to, &format!("(length {value})")),
        (Type::Tree, _) => {
            converted(Type::Number, to, &format!("(case {value} of {{ C1 n _ -> n; _ -> 0 }})"))
        }
        (_, Type::List) => format!("[{value}]"),
        _ => format!("(C1 {value} C0)"),
    }
}
