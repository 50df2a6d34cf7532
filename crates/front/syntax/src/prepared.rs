//! What is done to a file before it is lexed: its prose is taken out, and it is preprocessed.

mod excerpts;

pub use excerpts::{Excerpt, LineHead};

use crate::ast::{Extension, Module};
use crate::extensions::Pragmas;
use crate::lexer::{self, Directives, Language};
use crate::{Flag, Options, Style, parser};
use gadtc_base::{Diagnostic, FileId, Span};
use gadtc_cpp::{Output, Places, ReadHeader, Request};
use std::path::Path;

/// What reaches a file from outside it.
pub struct Surroundings<'a> {
    pub path: &'a Path,
    /// The file's own pragmas come after these.
    pub flags: &'a [Flag],
    pub read_header: ReadHeader<'a>,
}

/// A file that can be parsed, any number of times, without reading another.
#[derive(Clone, Debug)]
pub struct Prepared {
    file: FileId,
    options: Options,
    pragmas: Pragmas,
    /// The code, unless that is the text as written.
    code: Option<String>,
    /// Where the code was written, unless each byte is still in its place.
    places: Option<Places>,
    pub warnings: Vec<Diagnostic>,
}

impl Prepared {
    pub fn new(
        file: FileId,
        text: &str,
        options: Options,
        Surroundings { path, flags, read_header }: Surroundings<'_>,
    ) -> Result<Self, Vec<Diagnostic>> {
        let without_prose = |directives| match options.style {
            Style::Plain => Ok(None),
            Style::Literate => lexer::blank_prose(file, text, directives).map(Some),
        };
        let code = without_prose(Directives::Blanked)?;
        let mut pragmas = Pragmas::default();
        flags.iter().filter(|it| !it.is_default_edition()).for_each(|it| it.apply(&mut pragmas));
        let (extensions, words) = lexer::header(file, code.as_deref().unwrap_or(text), pragmas);
        if flags.iter().any(Flag::is_default_edition) {
            pragmas = Pragmas::default();
            flags.iter().for_each(|flag| flag.apply(&mut pragmas));
            // A Report would make each `(x +)` a lambda. Only `seq` could tell, which is too little
            // cause for a file's text to depend on whether its project was found.
            if extensions.has(Extension::PostfixOperators) {
                pragmas.language(Extension::PostfixOperators.name());
            }
        }
        if !extensions.has(Extension::Cpp) {
            return Ok(Self { file, options, pragmas, code, places: None, warnings: Vec::new() });
        }
        let own: Vec<_> = words.iter().filter_map(|it| Flag::parse(it, Path::new(""))).collect();
        let settings: Vec<_> =
            flags.iter().chain(&own).filter_map(Flag::for_preprocessor).collect();
        let code = without_prose(Directives::Kept)?;
        let (text, limit) = (code.as_deref().unwrap_or(text), options.limits.file_size);
        let request = Request { file, path, text, settings: &settings, read_header, limit };
        let Output { text, places, warnings } =
            gadtc_cpp::preprocess(request).map_err(|error| vec![error])?;
        Ok(Self { file, options, pragmas, code: Some(text), places: Some(places), warnings })
    }

    /// See [`parse_module`](crate::parse_module). `text` is the file as written, and so is every
    /// place in the result.
    pub fn parse(&self, text: &str) -> Result<Module, Vec<Diagnostic>> {
        let (code, options) = (self.code.as_deref().unwrap_or(text), self.options);
        let mut lexed = lexer::lex(self.file, code, options, Language::Header(self.pragmas));
        if let Some(places) = &self.places {
            let (tokens, errors) = match &mut lexed {
                Ok(lexed) => (&mut lexed.tokens[..], &mut lexed.errors),
                Err(errors) => (&mut [][..], errors),
            };
            tokens.iter_mut().for_each(|token| token.span = places.as_written(token.span));
            for error in errors {
                error.primary.span = places.as_written(error.primary.span);
                error.labels.iter_mut().for_each(|it| it.span = places.as_written(it.span));
            }
        }
        parser::Text { lexed: &lexed?, text, options }.module(Span::new(self.file, 0..text.len()))
    }
}
