//! The extensions that GHC knows, their other spellings, and the groups that turn them on.

use Extension::*;

macro_rules! extensions {
    ($($name:ident)*) => {
        /// An extension that a pragma may name, whether or not gadtc has it.
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub enum Extension { $($name),* }

        const NAMES: &[(&str, Extension)] = &[$((stringify!($name), $name)),*];
    };
}

extensions! {
    AllowAmbiguousTypes AlternativeLayoutRule AlternativeLayoutRuleTransitional ApplicativeDo Arrows
    AutoDeriveTypeable BangPatterns BinaryLiterals BlockArguments CApiFFI CUSKs
    ConstrainedClassMethods ConstraintKinds Cpp DataKinds DatatypeContexts DeepSubsumption
    DefaultSignatures DeriveAnyClass DeriveDataTypeable DeriveFoldable DeriveFunctor DeriveGeneric
    DeriveLift DeriveTraversable DerivingStrategies DerivingVia DisambiguateRecordFields
    DoAndIfThenElse DuplicateRecordFields EmptyCase EmptyDataDecls EmptyDataDeriving
    ExistentialQuantification ExplicitForAll ExplicitNamespaces ExtendedDefaultRules FieldSelectors
    FlexibleContexts
    FlexibleInstances ForeignFunctionInterface FunctionalDependencies GADTSyntax GADTs
    GHCForeignImportPrim GeneralizedNewtypeDeriving HexFloatLiterals ImplicitParams ImplicitPrelude
    ImportQualifiedPost ImpredicativeTypes IncoherentInstances InstanceSigs InterruptibleFFI
    JavaScriptFFI KindSignatures LambdaCase LexicalNegation LiberalTypeSynonyms LinearTypes MagicHash
    MonadComprehensions MonadFailDesugaring MonoLocalBinds MonoPatBinds MonomorphismRestriction
    MultiParamTypeClasses MultiWayIf NPlusKPatterns NamedFieldPuns NamedWildCards NegativeLiterals
    NondecreasingIndentation NullaryTypeClasses NumDecimals NumericUnderscores OverlappingInstances
    OverloadedLabels OverloadedLists OverloadedRecordDot OverloadedStrings PackageImports
    ParallelArrays ParallelListComp PartialTypeSignatures PatternGuards PatternSynonyms PolyKinds
    PostfixOperators QualifiedDo QuantifiedConstraints QuasiQuotes RankNTypes RebindableSyntax
    RecordWildCards RecursiveDo RelaxedLayout RelaxedPolyRec RequiredTypeArguments RoleAnnotations
    Safe ScopedTypeVariables StandaloneDeriving StandaloneKindSignatures StarIsType StaticPointers
    Strict StrictData TemplateHaskell TemplateHaskellQuotes TraditionalRecordSyntax TransformListComp
    Trustworthy TupleSections TypeAbstractions TypeApplications TypeData TypeFamilies
    TypeFamilyDependencies TypeInType TypeOperators TypeSynonymInstances UnboxedSums UnboxedTuples
    UndecidableInstances UndecidableSuperClasses UnicodeSyntax UnliftedDatatypes UnliftedFFITypes
    UnliftedNewtypes Unsafe ViewPatterns
}

const SYNONYMS: &[(&str, Extension)] = &[
    ("DoRec", RecursiveDo),
    ("GeneralisedNewtypeDeriving", GeneralizedNewtypeDeriving),
    ("PatternSignatures", ScopedTypeVariables),
    ("PolymorphicComponents", RankNTypes),
    ("Rank2Types", RankNTypes),
    ("RecordPuns", NamedFieldPuns),
];

/// The older flags `-fNAME` and `-fno-NAME`.
#[rustfmt::skip]
pub const FLAGS: &[(&str, &[Extension])] = &[
    ("allow-incoherent-instances", &[IncoherentInstances]),
    ("allow-overlapping-instances", &[OverlappingInstances]),
    ("allow-undecidable-instances", &[UndecidableInstances]),
    ("arrows", &[Arrows]),
    ("bang-patterns", &[BangPatterns]),
    ("extended-default-rules", &[ExtendedDefaultRules]),
    ("ffi", &[ForeignFunctionInterface]),
    ("fi", &[ForeignFunctionInterface]),
    ("implicit-params", &[ImplicitParams]),
    ("implicit-prelude", &[ImplicitPrelude]),
    ("monomorphism-restriction", &[MonomorphismRestriction]),
    ("scoped-type-variables", &[ScopedTypeVariables]),
    ("th", &[TemplateHaskell]),
    ("glasgow-exts", &[
        ConstrainedClassMethods, DeriveDataTypeable, DeriveFoldable, DeriveFunctor, DeriveGeneric,
        DeriveTraversable, EmptyDataDecls, ExistentialQuantification, ExplicitNamespaces,
        FlexibleContexts, FlexibleInstances, ForeignFunctionInterface, FunctionalDependencies,
        GeneralizedNewtypeDeriving, ImplicitParams, InterruptibleFFI, KindSignatures,
        LiberalTypeSynonyms, MagicHash, MultiParamTypeClasses, ParallelListComp, PatternGuards,
        PostfixOperators, RankNTypes, RecursiveDo, ScopedTypeVariables, StandaloneDeriving,
        TypeOperators, TypeSynonymInstances, UnboxedTuples, UnicodeSyntax, UnliftedFFITypes,
    ]),
];

/// What is on unless a pragma turns it off. Each leaves the meaning of Haskell 98 alone.
#[rustfmt::skip]
pub const HARMLESS: &[Extension] = &[
    ConstrainedClassMethods, ConstraintKinds, DataKinds, DatatypeContexts, DeriveFunctor,
    DoAndIfThenElse, EmptyCase, EmptyDataDecls, ExistentialQuantification, ExplicitForAll,
    ExplicitNamespaces, FieldSelectors, FlexibleContexts, FlexibleInstances, FunctionalDependencies,
    GADTSyntax,
    GADTs, ImplicitPrelude, InstanceSigs, KindSignatures, LambdaCase, MonomorphismRestriction,
    MultiParamTypeClasses, MultiWayIf, NamedFieldPuns, NondecreasingIndentation, PatternGuards,
    PolyKinds, RankNTypes, StandaloneDeriving, StandaloneKindSignatures, StarIsType,
    TraditionalRecordSyntax, TupleSections, TypeApplications, TypeFamilies, TypeOperators,
    TypeSynonymInstances,
];

/// What is on as well, unless the edition is that of a Report.
pub const BEYOND_THE_REPORTS: &[Extension] =
    &[BangPatterns, PostfixOperators, ScopedTypeVariables, UnicodeSyntax];

/// What `GHC2021` asks for, of those that are otherwise off or only assumed.
#[rustfmt::skip]
pub const GHC_2021: &[Extension] = &[
    BinaryLiterals, DeriveDataTypeable, DeriveFoldable, DeriveGeneric, DeriveLift,
    DeriveTraversable, EmptyDataDeriving, GADTSyntax, GeneralizedNewtypeDeriving, HexFloatLiterals,
    ImportQualifiedPost, NamedWildCards, NumericUnderscores, PolyKinds, PostfixOperators,
];

/// What `GHC2024` adds to those.
pub const GHC_2024: &[Extension] =
    &[DerivingStrategies, DisambiguateRecordFields, MonoLocalBinds, RoleAnnotations];

impl Extension {
    pub(super) const COUNT: usize = NAMES.len();

    pub(super) fn named(name: &str) -> Option<Self> {
        let all = NAMES.iter().map(|&(_, extension)| (extension.name(), extension));
        all.chain(SYNONYMS.iter().copied()).find(|&(known, _)| known == name).map(|found| found.1)
    }

    pub fn name(self) -> &'static str {
        if self == Cpp { "CPP" } else { NAMES[self as usize].0 }
    }

    /// What turning this on turns on too. Turning it off again leaves those on, as in GHC.
    pub(super) fn implied(self) -> &'static [Self] {
        match self {
            RankNTypes | QuantifiedConstraints | ScopedTypeVariables => &[ExplicitForAll],
            LiberalTypeSynonyms | ExistentialQuantification => &[ExplicitForAll],
            AutoDeriveTypeable => &[DeriveDataTypeable],
            DeriveTraversable => &[DeriveFunctor, DeriveFoldable],
            DerivingVia => &[DerivingStrategies],
            DuplicateRecordFields | RecordWildCards => &[DisambiguateRecordFields],
            FlexibleInstances => &[TypeSynonymInstances],
            FunctionalDependencies => &[MultiParamTypeClasses],
            GADTs => &[MonoLocalBinds, GADTSyntax],
            ImpredicativeTypes => &[RankNTypes],
            JavaScriptFFI => &[InterruptibleFFI],
            MonadComprehensions | ParallelArrays => &[ParallelListComp],
            MultiParamTypeClasses => &[ConstrainedClassMethods],
            PolyKinds => &[KindSignatures],
            Strict => &[StrictData],
            TemplateHaskell => &[TemplateHaskellQuotes],
            TypeFamilies => &[MonoLocalBinds, ExplicitNamespaces, KindSignatures],
            TypeFamilyDependencies => &[TypeFamilies],
            TypeInType => &[DataKinds, PolyKinds],
            TypeOperators => &[ExplicitNamespaces],
            UnliftedDatatypes => &[DataKinds, StandaloneKindSignatures],
            _ => &[],
        }
    }
}
