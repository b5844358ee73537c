//! Declarations of data types and synonyms.

use super::Resolver;
use super::type_syntax::Variables;
use crate::built_in::define_constructor;
use crate::diagnostic::{Diagnostic, Span};
use crate::environment::{Constructor, TypeInfo, TypeKind};
use crate::error::Result;
use crate::syntax::ast::{self, Data, Name};
use crate::types::Type;
use hashbrown::HashMap;
use petgraph::graph::DiGraph;
use squiggol_vm::symbol::Symbol;
use squiggol_vm::term::{self, TypeName};

pub(super) struct Synonym<'s> {
    pub ty: TypeName,
    pub parameters: &'s [Name],
    pub body: &'s ast::Type,
}

impl Resolver<'_> {
    pub(super) fn declare_type(
        &mut self,
        name: Name,
        parameters: &[Name],
        kind: TypeKind,
    ) -> Result<TypeName> {
        self.require_distinct("places among the parameters", parameters.iter().copied())?;
        let parameters = parameters.iter().map(|each| self.typing.store.rigid(Some(each.symbol))).collect();
        let ty = self.new_type(name.symbol, Some(name.span), parameters, kind);
        self.publish_type(name, ty).map(|()| ty)
    }

    pub(super) fn new_type(
        &mut self,
        name: Symbol,
        span: Option<Span>,
        parameters: Vec<Type>,
        kind: TypeKind,
    ) -> TypeName {
        let (module, members) = (Some(self.module), Vec::new());
        self.env.types.push(TypeInfo { name, module, span, parameters, kind, members });
        TypeName(self.env.types.len() as u32 - 1)
    }

    pub(super) fn parameters(&self, ty: TypeName, names: &[Name]) -> Variables {
        let names = names.iter().map(|name| name.symbol).collect();
        Variables { names, types: self.env[ty].parameters.clone(), is_closed: true }
    }

    /// Each is expanded after those that it mentions.
    pub(super) fn define_synonyms(&mut self, synonyms: &[Synonym]) -> Result<()> {
        let mut graph = DiGraph::<&Synonym, ()>::new();
        let nodes: HashMap<_, _> =
            synonyms.iter().map(|synonym| (synonym.ty, graph.add_node(synonym))).collect();
        for synonym in synonyms {
            let mut pending = vec![synonym.body];
            while let Some(ty) = pending.pop() {
                pending.extend(&ty.arguments);
                let found = self.scope().types.get(ty.head.qualifier, ty.head.symbol);
                if let Some(&mentioned) = found.and_then(|entry| nodes.get(&entry.item)) {
                    graph.add_edge(mentioned, nodes[&synonym.ty], ());
                }
            }
        }
        let order = petgraph::algo::toposort(&graph, None).map_err(|cycle| {
            Diagnostic::new("a type synonym cannot contain itself", graph[cycle.node_id()].body.span)
                .hint("declare a recursive type with `data` or `newtype`")
        })?;
        for synonym in order.into_iter().map(|node| graph[node]) {
            let mut variables = self.parameters(synonym.ty, synonym.parameters);
            let body =
                self.part(synonym.body.span, false, |this| this.any_type(synonym.body, &mut variables))?;
            self.env[synonym.ty].kind =
                body.map_or_else(TypeKind::Unread, |body| TypeKind::Synonym(Some(body)));
        }
        Ok(())
    }

    pub(super) fn define_data(&mut self, ty: TypeName, data: &Data) -> Result<()> {
        let (mut variables, mut all) = (self.parameters(ty, &data.parameters), Vec::new());
        // No constructor is declared unless all can be.
        for syntax in &data.constructors {
            let fields = syntax.fields.iter().map(|field| self.proper_type(&field.ty, &mut variables));
            all.push(fields.collect::<Result<_>>()?);
        }
        let family = term::Constructor {
            first: self.terms.next_constant(),
            siblings: data.constructors.len() as u32,
            is_newtype: data.is_newtype,
        };
        for (syntax, fields) in std::iter::zip(&data.constructors, all) {
            let constructor = Constructor {
                ty,
                fields,
                strict: syntax.fields.iter().map(|field| field.strict || data.is_newtype).collect(),
                labels: Vec::new(),
                is_infix: syntax.infix,
                is_newtype: data.is_newtype,
            };
            let id = self.declare_value(syntax.name, syntax.fields.len(), Some(family))?;
            define_constructor(self.env, self.typing, id, constructor);
        }
        Ok(())
    }
}
