//! What is compiled: a named text, and which language it is in.

use crate::{Error, Options, codes};
use gadtc_syntax::{MALFORMED, Style};
use std::io::Read;
use std::path::{Path, PathBuf};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Language {
    Haskell(Style),
    Ml,
    TargetText,
}

/// A source file or a target text.
#[derive(Clone, Debug)]
pub struct Input {
    pub(crate) name: String,
    pub(crate) text: String,
    pub(crate) language: Language,
    /// Where it was read from. Its imports are looked for from there.
    pub(crate) path: Option<PathBuf>,
}

impl Input {
    /// Source, which is ML if `name` ends in `.sml`, literate Haskell if it ends in `.lhs`, and
    /// otherwise Haskell. Diagnostics show the name.
    pub fn source(name: impl Into<String>, text: impl Into<String>) -> Self {
        let name = name.into();
        let language = source_language(&name).unwrap_or(Language::Haskell(Style::Plain));
        Self { name, text: text.into(), language, path: None }
    }

    /// Target text, in any calculus.
    pub fn target_text(name: impl Into<String>, text: impl Into<String>) -> Self {
        let text = text.into().replace(MALFORMED, "\u{fffd}");
        Self { name: name.into(), text, language: Language::TargetText, path: None }
    }

    /// Reads a file. It is source if its name ends in `.hs`, `.lhs` or `.sml`, and must otherwise
    /// open with a `calculus` line.
    pub fn read(path: impl AsRef<Path>) -> Result<Self, Error> {
        Self::read_with(path, &Options::default())
    }

    /// Like [`Self::read`], within the [size limit](Options::max_file_size) of `options`.
    pub fn read_with(path: impl AsRef<Path>, options: &Options) -> Result<Self, Error> {
        let input = Self::read_any(path.as_ref(), options)?;
        if source_language(&input.name).is_some() {
            return Ok(input);
        }
        if gadtc_text::opens_with_calculus(&input.text) {
            return Ok(Self { path: input.path, ..Self::target_text(input.name, input.text) });
        }
        let message = format!(
            "`{}` is not named `.hs`, `.lhs` or `.sml`, and does not open with a `calculus` line",
            input.name
        );
        Err(Error::placeless(codes::UNKNOWN_FORMAT, message))
    }

    /// Reads a file, whatever it holds.
    pub(crate) fn read_any(path: &Path, options: &Options) -> Result<Self, Error> {
        let name = path.display().to_string();
        let file =
            options.file_source().open(path).map_err(|error| Error::file("read", &name, &error))?;
        Ok(Self { path: Some(path.into()), ..Self::from_reader(name, file, options)? })
    }

    /// [`Self::from_bytes`] on all that `reader` gives, within the size limit of `options`.
    pub fn from_reader(
        name: impl Into<String>,
        reader: impl Read,
        options: &Options,
    ) -> Result<Self, Error> {
        let (name, limit, mut bytes) = (name.into(), options.limits.file_size, Vec::new());
        reader
            .take(u64::from(limit) + 1)
            .read_to_end(&mut bytes)
            .map_err(|error| Error::file("read", &name, &error))?;
        if bytes.len() > limit as usize {
            let message =
                format!("`{name}` is larger than the {limit} bytes that `--max-file-size` allows");
            return Err(Error::placeless(codes::FILE_TOO_LARGE, message));
        }
        Ok(Self::from_bytes(name, bytes))
    }

    /// Decodes `bytes`. They are target text if they open with a `calculus` line and `name` is
    /// not that of a source file, and source otherwise.
    pub fn from_bytes(name: impl Into<String>, bytes: Vec<u8>) -> Self {
        let (name, text) = (name.into(), with_line_feeds(decode(bytes)));
        if source_language(&name).is_none() && gadtc_text::header(&text).is_some() {
            Self::target_text(name, text)
        } else {
            Self::source(name, text)
        }
    }
}

fn source_language(name: &str) -> Option<Language> {
    match Path::new(name).extension()?.to_str()?.to_ascii_lowercase().as_str() {
        "hs" => Some(Language::Haskell(Style::Plain)),
        "lhs" => Some(Language::Haskell(Style::Literate)),
        "sml" => Some(Language::Ml),
        _ => None,
    }
}

/// A file whose lines all end in a bare carriage return, with line feeds in their place.
fn with_line_feeds(text: String) -> String {
    if text.contains('\n') { text } else { text.replace('\r', "\n") }
}

/// UTF-8, or UTF-16 if a byte-order mark says so. What is malformed becomes [`MALFORMED`],
/// which is harmless in a comment and an error anywhere else.
fn decode(bytes: Vec<u8>) -> String {
    let wide = |rest: &[u8], unit: fn([u8; 2]) -> u16| {
        let units = rest.as_chunks().0.iter().map(|&pair| unit(pair));
        char::decode_utf16(units).map(|decoded| decoded.unwrap_or(MALFORMED)).collect()
    };
    let narrow = |bytes: &[u8]| {
        let chunks = bytes.utf8_chunks().flat_map(|chunk| {
            chunk.valid().chars().chain(chunk.invalid().first().map(|_| MALFORMED))
        });
        chunks.collect()
    };
    match &bytes[..] {
        [0xFF, 0xFE, rest @ ..] => wide(rest, u16::from_le_bytes),
        [0xFE, 0xFF, rest @ ..] => wide(rest, u16::from_be_bytes),
        [0xEF, 0xBB, 0xBF, rest @ ..] => narrow(rest),
        _ => String::from_utf8(bytes).unwrap_or_else(|error| narrow(error.as_bytes())),
    }
}
