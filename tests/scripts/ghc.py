"""What the scripts that compare gadtc with GHC share."""
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
EXTENSIONS = """GADTs RankNTypes ScopedTypeVariables KindSignatures StandaloneKindSignatures TypeFamilies
TypeOperators DataKinds PolyKinds ConstraintKinds MultiParamTypeClasses FunctionalDependencies
FlexibleContexts FlexibleInstances StandaloneDeriving DeriveFunctor EmptyCase LambdaCase MultiWayIf
BangPatterns TupleSections NamedFieldPuns TypeApplications InstanceSigs UnicodeSyntax
NoMonoLocalBinds""".split()
ALWAYS_ON = [f"-X{extension}" for extension in EXTENSIONS]
