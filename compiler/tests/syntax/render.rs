//! Shows a tree on one line, with brackets around every node. Chains are in angle brackets.

use squiggol_compiler::syntax::ast::*;
use squiggol_vm::symbol::Symbols;

pub struct Renderer<'a>(pub &'a Symbols);

impl Renderer<'_> {
    pub fn module(&self, module: &Module) -> String {
        let header = module.header.iter().map(|header| {
            format!("module {}{}", self.name(&header.name), self.items(header.exports.as_deref()))
        });
        let imports = module.imports.iter().map(|import| self.import(import));
        let declarations = module.declarations.iter().map(|declaration| self.declaration(declaration));
        let body = header.chain(imports).chain(declarations).collect::<Vec<_>>().join("; ");
        if module.braced { format!("{{{body}}}") } else { body }
    }

    pub fn expression(&self, expression: &Expr) -> String {
        let show = |expression: &Expr| self.expression(expression);
        match &expression.kind {
            ExprKind::Variable(name) => self.name(name),
            ExprKind::Constructor(name) => format!("#{}", self.name(name)),
            ExprKind::Forced(name) => format!("(forced {})", self.name(name)),
            ExprKind::Wildcard => "_".into(),
            ExprKind::Literal(value) => literal(value),
            ExprKind::Apply(function, arguments) => {
                format!("({}{})", show(function), spaced(arguments, show))
            }
            ExprKind::Chain(links) => self.chain(links),
            ExprKind::LeftSection(links, operator) => {
                format!("(left {} {})", self.chain(links), show(operator))
            }
            ExprKind::RightSection(operator, links) => {
                format!("(right {} {})", show(operator), self.chain(links))
            }
            ExprKind::Lambda(patterns, body) => {
                format!("(lambda{} -> {})", self.patterns(patterns), show(body))
            }
            ExprKind::Let(declarations, body) => format!("(let {} {})", self.block(declarations), show(body)),
            ExprKind::If(parts) => format!("(if{})", spaced(&parts[..], show)),
            ExprKind::Case(scrutinee, alternatives) => {
                let alternatives = joined(alternatives, "; ", |alternative| {
                    self.pattern(&alternative.pattern) + &self.rhs(&alternative.rhs)
                });
                format!("(case {} {{{alternatives}}})", show(scrutinee))
            }
            ExprKind::Do(statements) => format!("(do {})", self.statements(statements)),
            ExprKind::Tuple(components) => format!("({})", joined(components, ", ", show)),
            ExprKind::List(items) => format!("[{}]", joined(items, ", ", show)),
            ExprKind::Range { from, then, to } => {
                let [then, to] = [then, to].map(|part| part.as_deref().map_or("_".into(), show));
                format!("(range {} {then} {to})", show(from))
            }
            ExprKind::Comprehension(item, qualifiers) => {
                format!("[{} | {}]", show(item), self.statements(qualifiers))
            }
            ExprKind::Construction(name, fields) => {
                format!("#{}{}", self.name(name), self.fields(fields, show))
            }
            ExprKind::Update(record, fields) => show(record) + &self.fields(fields, show),
            ExprKind::Annotated(value, ty) => format!("({} :: {})", show(value), self.qualified(ty)),
            ExprKind::Quote(code) => format!("(quote {})", show(code)),
            ExprKind::Splice(code) => format!("(splice {})", show(code)),
            ExprKind::LetMatch(equations, body) => {
                let equations = joined(equations, "; ", |equation| {
                    let condition =
                        spaced(equation.condition.as_slice(), |test| format!("<== {}", show(test)));
                    format!("{} = {}{condition}", show(&equation.pattern), show(&equation.subject))
                });
                format!("(letm {{{equations}}} {})", show(body))
            }
        }
    }

    fn fields<T>(&self, fields: &[(Name, T)], show: impl Fn(&T) -> String) -> String {
        format!(
            "{{{}}}",
            joined(fields, ", ", |(name, value)| format!("{} = {}", self.name(name), show(value)))
        )
    }

    fn chain(&self, links: &[Link]) -> String {
        let links = joined(links, " ", |link| match link {
            Link::Operand(expression) | Link::Operator(expression) => self.expression(expression),
            Link::Minus(_) => "negate".into(),
        });
        format!("<{links}>")
    }

    fn statements(&self, statements: &[Statement]) -> String {
        joined(statements, "; ", |statement| match statement {
            Statement::Bind(pattern, value) => {
                format!("{} <- {}", self.pattern(pattern), self.expression(value))
            }
            Statement::Let(declarations) => format!("let {}", self.block(declarations)),
            Statement::Expr(expression) => self.expression(expression),
        })
    }

    fn patterns(&self, patterns: &[Pattern]) -> String {
        spaced(patterns, |pattern| self.pattern(pattern))
    }

    fn pattern(&self, pattern: &Pattern) -> String {
        let show = |pattern: &Pattern| self.pattern(pattern);
        match &pattern.kind {
            PatternKind::Variable(name) => self.name(name),
            PatternKind::Wildcard => "_".into(),
            PatternKind::Literal(value) => literal(value),
            PatternKind::Constructor(name, fields) if fields.is_empty() => format!("#{}", self.name(name)),
            PatternKind::Constructor(name, fields) => {
                format!("(#{}{})", self.name(name), self.patterns(fields))
            }
            PatternKind::Record(name, fields) => format!("#{}{}", self.name(name), self.fields(fields, show)),
            PatternKind::Chain(first, rest) => {
                let rest = spaced(rest, |(name, operand)| format!("#{} {}", self.name(name), show(operand)));
                format!("<{}{rest}>", show(first))
            }
            PatternKind::Tuple(components) => format!("({})", joined(components, ", ", show)),
            PatternKind::List(items) => format!("[{}]", joined(items, ", ", show)),
            PatternKind::As(name, inner) => format!("{}@{}", self.name(name), show(inner)),
            PatternKind::Lazy(inner) => format!("~{}", show(inner)),
            PatternKind::Bang(inner) => format!("!{}", show(inner)),
            PatternKind::Code(code) => format!("(code {})", self.expression(code)),
        }
    }

    fn rhs(&self, rhs: &Rhs) -> String {
        let bodies = spaced(&rhs.bodies, |Guarded { guards, body }| match guards.is_empty() {
            true => format!("= {}", self.expression(body)),
            false => format!("| {} = {}", self.statements(guards), self.expression(body)),
        });
        if rhs.locals.is_empty() { bodies } else { format!("{bodies} where {}", self.block(&rhs.locals)) }
    }

    fn block(&self, declarations: &[Declaration]) -> String {
        format!("{{{}}}", joined(declarations, "; ", |declaration| self.declaration(declaration)))
    }

    fn declaration(&self, declaration: &Declaration) -> String {
        use DeclarationKind::*;
        match &declaration.kind {
            Signature(names, ty) => format!("signature{} :: {}", self.names(names), self.qualified(ty)),
            Fixity(fixity, names) => {
                format!("{:?} {}{}", fixity.associativity, fixity.precedence, self.names(names))
            }
            Equation(name, patterns, rhs) => self.name(name) + &self.patterns(patterns) + &self.rhs(rhs),
            PatternBinding(pattern, rhs) => format!("bind {}{}", self.pattern(pattern), self.rhs(rhs)),
            Data(data) => self.data(data),
            Synonym { name, parameters, body } => {
                format!("type {}{} = {}", self.name(name), self.names(parameters), self.ty(body))
            }
            Class { context, name, parameter, body } => {
                let (name, parameter) = (self.name(name), self.name(parameter));
                format!("class {}{name} {parameter} {}", self.context(context), self.block(body))
            }
            Instance { context, class, head, body } => {
                let (class, head) = (self.name(class), self.ty(head));
                format!("instance {}{class} {head} {}", self.context(context), self.block(body))
            }
            Primitive(name, ty, effect) => {
                format!("{} {} :: {}", effect.keyword(), self.name(name), self.qualified(ty))
            }
            Default(types) => format!("default{}", spaced(types, |ty| self.ty(ty))),
            Unread(_) => "unread".into(),
            Replacement(name, calculation) => {
                format!("replace {} {}", self.name(name), self.expression(calculation))
            }
        }
    }

    fn data(&self, data: &Data) -> String {
        let constructors = spaced(&data.constructors, |constructor| {
            let fields = spaced(&constructor.fields, |field| flag(field.strict, "!") + &self.ty(&field.ty));
            format!("| {}{}{fields}", flag(constructor.infix, "infix "), self.name(&constructor.name))
        });
        let keyword = if data.is_newtype { "newtype" } else { "data" };
        let deriving = flag(!data.deriving.is_empty(), " deriving") + &self.names(&data.deriving);
        format!("{keyword} {}{}{constructors}{deriving}", self.name(&data.name), self.names(&data.parameters))
    }

    fn qualified(&self, qualified: &Qualified) -> String {
        self.context(&qualified.context) + &self.ty(&qualified.ty)
    }

    fn context(&self, context: &[Assertion]) -> String {
        joined(context, "", |Assertion { class, ty }| format!("{} {} => ", self.name(class), self.ty(ty)))
    }

    fn ty(&self, ty: &Type) -> String {
        let head = flag(ty.head_is_variable, "'") + &self.name(&ty.head);
        let arguments = spaced(&ty.arguments, |argument| self.ty(argument));
        if arguments.is_empty() { head } else { format!("({head}{arguments})") }
    }

    fn import(&self, import: &Import) -> String {
        let module = flag(import.qualified, "qualified ") + &self.name(&import.module);
        let alias = spaced(import.alias.as_slice(), |alias| format!("as {}", self.name(alias)));
        format!(
            "import {module}{alias}{}{}",
            flag(import.hiding, " hiding"),
            self.items(import.items.as_deref())
        )
    }

    fn items(&self, items: Option<&[Item]>) -> String {
        let item = |Item { name, kind, .. }: &Item| match kind {
            ItemKind::Value => self.name(name),
            ItemKind::Type(members) => format!("type {}{}", self.name(name), self.names(members)),
            ItemKind::TypeWithAll => format!("type {} ..", self.name(name)),
            ItemKind::Module => format!("module {}", self.name(name)),
        };
        items.map_or(String::new(), |items| format!(" ({})", joined(items, ", ", item)))
    }

    fn names(&self, names: &[Name]) -> String {
        spaced(names, |name| self.name(name))
    }

    fn name(&self, name: &Name) -> String {
        joined(name.qualifier.as_slice(), "", |&module| format!("{}/", self.0.text(module)))
            + self.0.text(name.symbol)
    }
}

fn literal(literal: &Literal) -> String {
    match literal {
        Literal::Integer(number) => number.to_string(),
        Literal::Fraction(number) => format!("{number:?}"),
        Literal::Char(code) => format!("'{code}'"),
        Literal::String(codes) => format!("\"{}\"", joined(codes, " ", u32::to_string)),
    }
}

fn flag(is_set: bool, text: &str) -> String {
    if is_set { text.into() } else { String::new() }
}

fn joined<T>(items: &[T], separator: &str, show: impl Fn(&T) -> String) -> String {
    items.iter().map(show).collect::<Vec<_>>().join(separator)
}

/// Each item with a space before it.
fn spaced<T>(items: &[T], show: impl Fn(&T) -> String) -> String {
    joined(items, "", |item| format!(" {}", show(item)))
}
