//! The macros and headers that GHC 9.0.2 provides on 64-bit Linux. They are the same on every
//! machine, so that a translation is too.

use crate::macros::Macro;

#[rustfmt::skip]
const PLAIN: &[(&str, &str)] = &[
    ("__GLASGOW_HASKELL__", "900"), ("__GLASGOW_HASKELL_PATCHLEVEL1__", "2"),
    ("__GLASGOW_HASKELL_FULL_VERSION__", "\"9.0.2\""), ("__GLASGOW_HASKELL_TH__", "1"),
    ("__IO_MANAGER_MIO__", "1"), ("__SSE__", "1"), ("__SSE2__", "1"), ("linux_BUILD_OS", "1"),
    ("linux_HOST_OS", "1"), ("x86_64_BUILD_ARCH", "1"), ("x86_64_HOST_ARCH", "1"),
];

#[rustfmt::skip]
const PACKAGES: &[(&str, &str)] = &[
    ("Cabal", "3.4.1.0"), ("array", "0.5.4.0"), ("base", "4.15.1.0"), ("binary", "0.8.8.0"),
    ("bytestring", "0.10.12.1"), ("containers", "0.6.4.1"), ("deepseq", "1.4.5.0"),
    ("directory", "1.3.6.2"), ("exceptions", "0.10.4"), ("filepath", "1.4.2.1"), ("ghc", "9.0.2"),
    ("ghc_bignum", "1.1"), ("ghc_boot", "9.0.2"), ("ghc_boot_th", "9.0.2"),
    ("ghc_compact", "0.1.0.0"), ("ghc_heap", "9.0.2"), ("ghc_prim", "0.7.0"), ("ghci", "9.0.2"),
    ("haskeline", "0.8.2"), ("hpc", "0.6.1.0"), ("integer_gmp", "1.1"), ("libiserv", "9.0.2"),
    ("mtl", "2.2.2"), ("parsec", "3.1.14.0"), ("pretty", "1.1.3.6"), ("process", "1.6.13.2"),
    ("stm", "2.5.0.0"), ("template_haskell", "2.17.0.0"), ("terminfo", "0.4.1.5"),
    ("text", "1.2.5.0"), ("time", "1.9.3"), ("transformers", "0.5.6.2"), ("unix", "2.7.2.2"),
    ("xhtml", "3000.2.2.1"),
];

/// How the name of each macro that tests a version begins.
pub const VERSION_TEST: &str = "MIN_VERSION_";

/// The text of a macro that tells whether its arguments are at most the numbers of `version`.
fn at_most(version: &str, arity: usize) -> String {
    let parameters = &["a", "b", "c", "d"][..arity];
    let numbers: Vec<_> = version.split('.').chain(std::iter::repeat("0")).take(arity).collect();
    let test = parameters.iter().zip(numbers).rev().fold("1".to_owned(), |rest, (own, number)| {
        format!("(({own}) < {number} || ({own}) == {number} && {rest})")
    });
    format!("({}) {test}", parameters.join(","))
}

pub fn macros() -> impl Iterator<Item = (String, Macro)> {
    let plain = PLAIN.iter().map(|&(name, value)| (name.to_owned(), value.to_owned()));
    let packages = PACKAGES.iter().flat_map(|(name, version)| {
        [
            (format!("VERSION_{name}"), format!("\"{version}\"")),
            (format!("{VERSION_TEST}{name}"), at_most(version, 3)),
        ]
    });
    let compiler = (format!("{VERSION_TEST}GLASGOW_HASKELL"), at_most("9.0.2", 4));
    let parse = |text: &str| Macro::parse(text).expect("these macros are well formed");
    plain.chain(packages).chain([compiler]).map(move |(name, text)| (name, parse(&text)))
}

/// The text of a header that comes with GHC or Cabal, as far as Haskell code uses it.
pub fn header(name: &str) -> Option<&'static str> {
    match name {
        "ghcversion.h" | "ghcplatform.h" | "cabal_macros.h" => Some(""),
        "MachDeps.h" => Some(
            "#define WORD_SIZE_IN_BITS 64\n#define SIZEOF_HSINT 8\n#define SIZEOF_HSWORD 8\n\
             #define SIZEOF_HSCHAR 4\n#define SIZEOF_HSDOUBLE 8\n#define SIZEOF_HSFLOAT 4\n",
        ),
        _ => None,
    }
}

/// Whether a header that was not found is one of those that GHC installs.
pub fn is_ghc_header(name: &str) -> bool {
    ["Hs", "ghc", "Rts", "rts/", "CTypes.h", "Typeable.h"].iter().any(|it| name.starts_with(it))
}
