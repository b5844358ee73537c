//! Questions about what is in scope.

use crate::{Engine, Location, Result};

/// One meaning of a name, as [`Engine::describe`] gives it.
#[derive(Clone, PartialEq, Eq, Debug)]
#[non_exhaustive]
pub struct Description {
    /// The signature of a value, or the declaration of a type or class.
    pub declaration: String,
    /// The comment above its definition, without the dashes. It is empty if there is none.
    pub comment: String,
    /// Where it is defined, unless it is built in. A module of the library is named like `<Data.List>`.
    pub location: Option<Location>,
}

impl Engine {
    /// The most general type of an expression, as Haskell writes it. Nothing is evaluated.
    ///
    /// ```
    /// assert_eq!(squiggol::Engine::new().type_of("map (+ 1)")?, "Num a => [a] -> [a]");
    /// # Ok::<(), squiggol::Error>(())
    /// ```
    pub fn type_of(&self, expression: &str) -> Result<String> {
        self.call(|work| Ok(work.session.type_of(expression)?))
    }

    /// What a name means in an expression: the type or class, and then the value. It is an error if there is neither.
    ///
    /// ```
    /// let engine = squiggol::Engine::new();
    /// engine.load("twice.hs", "-- Adds a number to itself.\ntwice x = x + x")?;
    /// let twice = &engine.describe("twice")?[0];
    /// assert_eq!(twice.declaration, "twice :: Num a => a -> a");
    /// assert_eq!(twice.comment, "Adds a number to itself.");
    /// # Ok::<(), squiggol::Error>(())
    /// ```
    pub fn describe(&self, name: &str) -> Result<Vec<Description>> {
        self.call(|work| {
            let meanings = work.session.describe(name)?.into_iter().map(|each| {
                let location =
                    each.span.map(|span| Location::new(work.session.source(span.file), span.range().start));
                Description { declaration: each.declaration, comment: each.comment, location }
            });
            Ok(meanings.collect())
        })
    }

    /// The unqualified names of all values, types and classes that an expression can use, sorted.
    ///
    /// ```
    /// assert!(squiggol::Engine::new().names()?.contains(&"innermost".into()));
    /// # Ok::<(), squiggol::Error>(())
    /// ```
    pub fn names(&self) -> Result<Vec<String>> {
        self.call(|work| Ok(work.session.names()?))
    }
}
