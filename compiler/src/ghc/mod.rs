//! What we know of GHC: the names that its library has beyond ours, and how it hands a file to a preprocessor.

pub mod lines;

/// A line for each module: its name, and what it exports. `tests/ghc_exports.py` prints it.
const EXPORTS: &str = include_str!("exports.txt");

/// These take a list last, where GHC's take any `Foldable` or `Traversable`.
const TAKING_A_CONTAINER_LAST: &str = "all and any asum concat concatMap elem find fold foldM foldM_ foldMap foldl \
    foldl' foldl1 foldlM foldr foldr' foldr1 foldrM length mapAccumL mapAccumR mapM mapM_ maximum maximumBy minimum \
    minimumBy msum notElem null or product sequence sequenceA sequenceA_ sequence_ sum toList traverse traverse_";
const TAKING_A_CONTAINER_FIRST: &str = "for for_ forM forM_";

pub fn exports(module: &str, name: &str, is_type: bool) -> bool {
    let names = EXPORTS.lines().find_map(|line| line.strip_prefix(module)?.strip_prefix(' '));
    names
        .unwrap_or_default()
        .split(' ')
        .any(|each| each.strip_prefix(if is_type { "type:" } else { "" }) == Some(name))
}

/// Whether GHC's function of this name is more general than ours.
pub fn takes_any_container(name: &str) -> bool {
    takes_container_last(name) || TAKING_A_CONTAINER_FIRST.split(' ').any(|each| each == name)
}

pub fn takes_container_last(name: &str) -> bool {
    TAKING_A_CONTAINER_LAST.split(' ').any(|each| each == name)
}
