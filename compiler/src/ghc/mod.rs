//! What we know of GHC: the names that its library has beyond ours, and how it hands a file to a preprocessor.

pub mod lines;

/// A line for each module: its name, and what it exports. `tests/ghc_exports.py` prints it.
const EXPORTS: &str = include_str!("exports.txt");

/// These take a list last, where GHC's take any `Foldable` or `Traversable`.
const TAKING_A_CONTAINER_LAST: &str = "all and any asum concat concatMap elem find fold foldM foldM_ foldMap foldl \
    foldl' foldl1 foldlM foldr foldr' foldr1 foldrM length mapAccumL mapAccumR mapM mapM_ maximum maximumBy minimum \
    minimumBy msum notElem null or product sequence sequenceA sequenceA_ sequence_ sum toList traverse traverse_";
const TAKING_A_CONTAINER_FIRST: &str = "for for_ forM forM_";

/// These are made to be imported whole, and so define no name of the Prelude's anew.
const BESIDE_THE_PRELUDE: &str = "Control.Arrow Control.Concurrent Control.DeepSeq Control.Exception \
    Control.Monad.Except Control.Monad.IO.Class Control.Monad.Reader Control.Monad.ST Control.Monad.State \
    Control.Monad.Writer Data.Array Data.Bifunctor Data.Coerce Data.Complex Data.Functor.Identity Data.IORef Data.Int \
    Data.Ix Data.Kind Data.Proxy Data.STRef Data.Traversable Data.Typeable Data.Void Data.Word Debug.Trace \
    GHC.Generics System.CPUTime System.Directory System.Environment System.Exit System.IO System.IO.Error Text.Printf";

/// Whether the name is among those that the text has between spaces.
pub fn lists(names: &str, name: &str) -> bool {
    names.split(' ').any(|each| each == name)
}

pub fn spares_the_prelude(module: &str) -> bool {
    lists(BESIDE_THE_PRELUDE, module)
}

pub fn exports(module: &str, name: &str, is_type: bool) -> bool {
    exporters(name, is_type).any(|each| each == module)
}

/// The module to import for a value that the Prelude lacks.
pub fn home_of(name: &str) -> Option<&'static str> {
    let home = exporters(name, false).min_by_key(|&module| (module != "Prelude", module != "Data.List"));
    home.filter(|&module| module != "Prelude")
}

/// One search of the whole table finds them all.
fn exporters(name: &str, is_type: bool) -> impl Iterator<Item = &'static str> {
    let word = format!(" {}{name}", if is_type { "type:" } else { "" });
    let ends = EXPORTS.match_indices(&word).map(|(start, word)| start + word.len());
    let ends: Vec<_> = ends.filter(|&end| EXPORTS[end..].starts_with(char::is_whitespace)).collect();
    ends.into_iter().filter_map(|end| EXPORTS[..end].rsplit('\n').next()?.split(' ').next())
}

/// Whether GHC's function of this name is more general than ours.
pub fn takes_any_container(name: &str) -> bool {
    takes_container_last(name) || lists(TAKING_A_CONTAINER_FIRST, name)
}

pub fn takes_container_last(name: &str) -> bool {
    lists(TAKING_A_CONTAINER_LAST, name)
}
