//! The scanner of the dialects that have no preprocessor, or only macros of one token. It follows no include,
//! because in these dialects an included file cannot change a constant.

use std::ops::Range;

use super::{Action, Token, TokenSource};
use super::{Certainty, Chunk, ChunkSpelling, Event, Macro, Macros, MappedText, Mode, Origin, Scan, Sink, TokenKind};
use crate::lexer::Class;
use crate::text::{Code, Encoding, Severity, UTF8_MARK};

/// A longer chain of macros that each name the next is taken for a circle.
const MAX_ALIASES: usize = 64;

pub(crate) struct PlainScanner {
    /// The keywords that an expression may follow, in lower case.
    pub keywords: &'static [&'static str],
    pub ignores_case: bool,
    /// A keyword after which quotes hold a file's name, with no escapes.
    pub names_file: Option<&'static str>,
    /// Whether a line that starts with `#` is a directive, of which `#define NAME TOKEN` is understood.
    pub has_macros: bool,
}

impl PlainScanner {
    pub const BARE: Self = Self { keywords: &[], ignores_case: false, names_file: None, has_macros: false };

    pub fn scan(&self, scan: &mut Scan<'_>, sink: Sink<'_>) {
        if self.has_macros {
            self.read_prelude(scan);
        }
        let (source, mut at) = (scan.source, scan.rest.unwrap_or_default());
        while at < source.len() {
            let start = at;
            if self.has_macros
                && source[at] == b'#'
                && (at == 0 || source[at - 1] == b'\n' || source[..at] == *UTF8_MARK)
            {
                at = self.directive(scan, source, at, Origin::MAIN);
                continue;
            }
            let (kind, length) = self.token(scan, &source[at..]);
            at += length;
            let Some(kind) = kind else {
                scan.write(&source[start..at]);
                continue;
            };
            let token = Token { kind, site: start..at, via: TokenSource::Source, certainty: Certainty::Sure };
            let token = self.expand(scan, token);
            scan.rest = Some(at);
            if sink(scan, token).is_break() {
                return;
            }
        }
    }

    /// The token at the start of `text`, or `None` for a blank or a comment, with its length.
    fn token(&self, scan: &Scan<'_>, text: &[u8]) -> (Option<TokenKind>, usize) {
        let (class, length) = scan.lexer.token(text, scan.encoding);
        let kind = match class {
            Class::Blank | Class::LineEnd | Class::Comment => None,
            Class::Word => return self.word(text, length),
            Class::Literal(form) => Some(TokenKind::Text(Chunk { form, spelling: ChunkSpelling::Site })),
            Class::Number | Class::Operand => Some(TokenKind::Name),
            Class::Punctuation | Class::Illegal => Some(TokenKind::of_punctuation(&text[..length])),
        };
        (kind, length)
    }

    fn word(&self, text: &[u8], length: usize) -> (Option<TokenKind>, usize) {
        let word = &text[..length];
        let is = |keyword: &&str| match self.ignores_case {
            true => word.eq_ignore_ascii_case(keyword.as_bytes()),
            false => word == keyword.as_bytes(),
        };
        if self.names_file.as_ref().is_some_and(is) {
            let line = text.split(|&byte| byte == b'\n').next().unwrap_or_default();
            return (
                Some(TokenKind::LOOSE),
                memchr::memchr_iter(b'"', line).nth(1).map_or(line.len(), |quote| quote + 1),
            );
        }
        (Some(if self.keywords.iter().any(is) { TokenKind::LOOSE } else { TokenKind::Name }), length)
    }

    fn read_prelude(&self, scan: &mut Scan<'_>) {
        for header in scan.prelude() {
            let enter = || Event { action: Action::Enter(header.clone()), file: Origin::MAIN, range: 0..0, site: 0..0 };
            let (file, mut at) = (scan.record(enter) + 1, 0);
            while at < header.text.len() {
                at = self.directive(scan, &header.text, at, file) + 1;
            }
        }
    }

    /// Carries out the directive at `start`, and returns the end of its line.
    fn directive(&self, scan: &mut Scan<'_>, text: &[u8], start: usize, file: u32) -> usize {
        let (mut words, mut at) = (Vec::<(TokenKind, Range<usize>)>::new(), start + 1);
        let is_definition = |words: &[(TokenKind, Range<usize>)]| text[words[0].1.clone()] == *b"define";
        while text.get(at).is_some_and(|&byte| byte != b'\n') && (words.is_empty() || is_definition(&words)) {
            let (kind, length) = self.token(scan, &text[at..]);
            words.extend(kind.map(|kind| (kind, at..at + length)));
            at += length;
        }
        let end = memchr::memchr(b'\n', &text[at.min(text.len())..]).map_or(text.len(), |length| at + length);
        let (Mode::Whole, [_, (TokenKind::Name, name), token @ ..]) = (scan.mode, &words[..]) else { return end };
        if token.len() > 1 {
            scan.write(&text[start..end]);
            return end;
        }
        let mut body = MappedText::default();
        let (spelling, range) = token.first().map_or((&b"1"[..], name), |(_, range)| (&text[range.clone()], range));
        body.push(spelling, Encoding::UTF_8, Origin::new(file, range.start - start));
        let (name, name_range) = (String::from_utf8_lossy(&text[name.clone()]), name.start - start..name.end - start);
        let action = Action::Define(Macros::of(Macro { name: name.into(), name_range, body, ..Macro::default() }));
        let site = if file == Origin::MAIN { start..end } else { 0..0 };
        scan.record(|| Event { action, file, range: start..end, site });
        end
    }

    fn expand(&self, scan: &mut Scan<'_>, mut token: Token) -> Token {
        let (source, mut mapped) = (scan.source, None::<MappedText>);
        for aliases in 0.. {
            let text = mapped.as_ref().map_or(&source[token.site.clone()], |mapped| &mapped.bytes);
            let is_name = self.has_macros && matches!(token.kind, TokenKind::Name);
            let binding = is_name.then(|| scan.journal().binding(text, scan.state.step)).flatten();
            let Some((definition, origin)) = binding.and_then(|binding| binding.definition) else {
                scan.write(text);
                break;
            };
            if aliases == MAX_ALIASES {
                let message = "this macro leads back to itself, so it has no value";
                scan.report(Severity::Warning, Code::ExpansionLimit, token.site.clone(), message);
                scan.write(text);
                break;
            }
            let mut body = MappedText::default();
            body.append_from(&definition.body, 0..definition.body.len(), origin);
            token.kind = self.token(scan, &body.bytes).0.unwrap_or(TokenKind::Nothing);
            (token.via, scan.is_changed, mapped) = (TokenSource::Macro, true, Some(body));
        }
        if let (TokenKind::Text(chunk), Some(mapped)) = (&mut token.kind, mapped) {
            chunk.spelling = ChunkSpelling::Elsewhere(Box::new(mapped));
        }
        token
    }
}
