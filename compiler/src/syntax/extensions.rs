//! The language extensions that a file turns on, and what each means for us.
//!
//! Most only add syntax, which we refuse where it is used. The others change what the syntax that we do read means.

use crate::diagnostic::{Diagnostic, FileId, Span};
use crate::ghc::lists;

#[derive(Clone, Default, Debug)]
pub struct Extensions {
    on: Vec<String>,
    /// Why no declaration can be trusted to mean what it does in Haskell 2010.
    pub veto: Option<Diagnostic>,
    /// Whether the file may have syntax that we do not even recognise.
    pub adds_syntax: bool,
    /// The last pragma that makes errors of GHC's warnings, unless a later one takes that back.
    pub fatal_warnings: Option<Span>,
    /// The pragmas that say whether fields are strict.
    pub on_strictness: Vec<Span>,
}

/// We read all that these allow.
const IMPLEMENTED: &str = "BangPatterns EmptyDataDecls DoAndIfThenElse Haskell2010 ImportQualifiedPost InstanceSigs \
    PatternGuards Safe StrictData Trustworthy UnicodeSyntax Unsafe";

/// What we can read means the same under these, given the care that is taken wherever [`Extensions::has`] asks for one.
const ADDITIONS: &str = "AllowAmbiguousTypes ApplicativeDo Arrows AutoDeriveTypeable BinaryLiterals BlockArguments \
    CApiFFI CPP CUSKs ConstrainedClassMethods ConstraintKinds DataKinds DatatypeContexts DeepSubsumption \
    DefaultSignatures DeriveAnyClass DeriveDataTypeable DeriveFoldable DeriveFunctor DeriveGeneric DeriveLift \
    DeriveTraversable DerivingStrategies DerivingVia DisambiguateRecordFields DuplicateRecordFields EmptyCase \
    EmptyDataDeriving ExistentialQuantification ExplicitForAll ExplicitNamespaces ExtendedDefaultRules \
    ExtendedLiterals FlexibleContexts FlexibleInstances ForeignFunctionInterface FunctionalDependencies GADTSyntax \
    GADTs GHC2021 GHC2024 GHCForeignImportPrim GeneralisedNewtypeDeriving GeneralizedNewtypeDeriving Haskell98 \
    HexFloatLiterals ImplicitParams ImpredicativeTypes IncoherentInstances InterruptibleFFI KindSignatures \
    LambdaCase LiberalTypeSynonyms LinearTypes MagicHash MonadFailDesugaring MonoLocalBinds MultiParamTypeClasses \
    MultiWayIf NPlusKPatterns NamedFieldPuns NamedWildCards NoFieldSelectors NoImplicitPrelude NondecreasingIndentation \
    NullaryTypeClasses NumericUnderscores OverlappingInstances OverloadedLabels OverloadedRecordDot \
    OverloadedStrings PackageImports ParallelListComp PartialTypeSignatures PatternSignatures PatternSynonyms PolyKinds \
    PolymorphicComponents PostfixOperators QualifiedDo QuantifiedConstraints QuasiQuotes Rank2Types RankNTypes \
    RecordPuns RecordWildCards RecursiveDo RoleAnnotations ScopedTypeVariables StandaloneDeriving \
    StandaloneKindSignatures StaticPointers TemplateHaskell TemplateHaskellQuotes TupleSections TypeAbstractions \
    TypeApplications TypeData TypeFamilies TypeFamilyDependencies TypeInType TypeOperators TypeSynonymInstances \
    UnboxedSums UnboxedTuples UndecidableInstances UndecidableSuperClasses UnliftedDatatypes UnliftedFFITypes \
    UnliftedNewtypes ViewPatterns";

/// These are on by default, and harmless to turn on, or, for the last, off.
const DEFAULTS: &str = "FieldSelectors ImplicitPrelude MonomorphismRestriction TraditionalRecordSyntax StarIsType \
    NoStarIsType";

/// Each with what GHC takes it to imply, as far as we ask.
const IMPLICATIONS: [(&str, &str); 10] = [
    ("GADTs", "MonoLocalBinds"),
    ("GHC2024", "MonoLocalBinds"),
    ("TypeFamilies", "MonoLocalBinds"),
    ("TypeFamilyDependencies", "MonoLocalBinds"),
    ("TemplateHaskellQuotes", "TemplateHaskell"),
    ("Rank2Types", "RankNTypes"),
    ("ImpredicativeTypes", "RankNTypes"),
    ("UnboxedSums", "MagicHash"),
    ("UnboxedTuples", "MagicHash"),
    ("NoFieldSelectors", "DuplicateRecordFields"),
];

/// These change the meaning of a file whether they are on or off, so one that is both is in doubt.
const TWO_SIDED: &str = "StrictData MonoLocalBinds ImplicitPrelude";

impl Extensions {
    /// Reads the pragmas among the comments that open a file.
    pub fn of<'t>(pragmas: impl Iterator<Item = (usize, &'t str)>, file: FileId) -> Self {
        let mut extensions = Self::default();
        for (start, pragma) in pragmas {
            let span = Span { file, start: start as u32, end: (start + pragma.len()) as u32 };
            let code = pragma
                .lines()
                .map(|line| line.split(" --").next().filter(|_| !pragma.contains("OPTIONS")).unwrap_or(line));
            let words =
                code.flat_map(|line| line.split(|each: char| each.is_whitespace() || "{}#,".contains(each)));
            let mut words = words.map(|word| word.trim_end_matches('-')).filter(|word| !word.is_empty());
            match &words.next().unwrap_or_default().to_ascii_uppercase()[..] {
                "LANGUAGE" => words.for_each(|name| extensions.turn_on(name, span)),
                "OPTIONS_GHC" | "OPTIONS" => words.for_each(|flag| extensions.follow_flag(flag, span)),
                _ => {}
            }
        }
        extensions
    }

    fn follow_flag(&mut self, flag: &str, span: Span) {
        match named_by_flag(flag) {
            Some(name) => self.turn_on(name, span),
            None if flag.starts_with("-Werror") => self.fatal_warnings = Some(span),
            None if flag == "-Wwarn" => self.fatal_warnings = None,
            None => {}
        }
    }

    fn turn_on(&mut self, name: &str, span: Span) {
        let implied = IMPLICATIONS.iter().filter(|each| each.0 == name).map(|each| each.1);
        self.on.extend(implied.chain([name]).map(String::from));
        self.on_strictness.extend(name.ends_with("StrictData").then_some(span));
        let is_harmless = |name| lists(IMPLEMENTED, name) || lists(ADDITIONS, name);
        let is_in_doubt = TWO_SIDED.split(' ').any(|each| self.has(each) && self.has(&format!("No{each}")));
        let turns_off = name.strip_prefix("No").is_some_and(|name| {
            is_harmless(name) && name != "BangPatterns" || name == "Strict" && !self.has(name)
        });
        self.adds_syntax |= !lists(IMPLEMENTED, name);
        if is_in_doubt || !(is_harmless(name) || turns_off || lists(DEFAULTS, name)) {
            let veto = Diagnostic::new(format!("the extension `{name}` is not supported"), span)
                .label("it may change what any declaration means")
                .hint("move the functions to calculate into a module that does not use it");
            self.veto.get_or_insert(veto.beyond_subset());
        }
    }

    pub fn has(&self, name: &str) -> bool {
        self.on.iter().any(|each| each == name)
    }
}

fn named_by_flag(flag: &str) -> Option<&str> {
    match flag {
        "-cpp" => Some("CPP"),
        "-fno-implicit-prelude" => Some("NoImplicitPrelude"),
        "-fno-monomorphism-restriction" => Some("NoMonomorphismRestriction"),
        "-fglasgow-exts" => Some(flag),
        _ => flag.strip_prefix("-X"),
    }
}
