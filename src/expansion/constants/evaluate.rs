//! The value and the diagnostics of a run.

use std::ops::Range;

use crate::document::Document;
use crate::literal::{Form, LiteralKind, Reader, Stored};
use crate::preprocess::{Certainty, Chunk, ChunkSpelling, Mode, Operand, Origin, Scan, Token, TokenKind, TokenSource};
use crate::text::{Code, Diagnostic, Severity};

/// What was found among the tokens.
pub(in crate::expansion) enum Candidate<'t> {
    Run {
        tokens: &'t [Token],
        /// For each token, whether a sum of numbers starts there.
        sums: &'t [bool],
        range: Range<usize>,
        /// The range holds nothing but the run. That is not so if a macro gives both the run and other code.
        is_whole: bool,
    },
    CharacterBesideText(&'t Token),
}

#[derive(Clone)]
pub(in crate::expansion) struct Note {
    pub diagnostic: Diagnostic,
    /// The step of the main file's definition in which the faulty literal starts.
    pub cause: Option<u32>,
}

/// A run with its value.
#[derive(Clone)]
pub(in crate::expansion) struct Joined {
    pub range: Range<usize>,
    pub is_whole: bool,
    pub kind: LiteralKind,
    pub form: &'static Form,
    pub stored: Stored,
    pub parts: Vec<Part>,
    pub in_macro: bool,
    /// It consists only of strings that are written side by side in the file.
    pub is_written: bool,
}

#[derive(Clone)]
pub(in crate::expansion) struct Part {
    pub units: Range<usize>,
    pub site: Range<usize>,
    /// `None` if the part is the digits of a number.
    pub chunk: Option<Chunk>,
}

struct Evaluator<'j, 'a> {
    scan: &'j Scan<'a>,
    /// `None` if only the value is wanted, or the compiler may never see these tokens.
    notes: Option<&'j mut Vec<Note>>,
    scratch: Vec<u32>,
}

impl Joined {
    /// Evaluates a candidate, and adds its diagnostics to `notes`. Only a run has a result.
    pub fn new(scan: &Scan<'_>, candidate: &Candidate<'_>, notes: Option<&mut Vec<Note>>) -> Option<Self> {
        let tokens = candidate.tokens();
        let is_certain =
            tokens.iter().all(|token| token.certainty == Certainty::Sure && token.via != TokenSource::Header);
        let mut evaluator = Evaluator { scan, notes: notes.filter(|_| is_certain), scratch: Vec::new() };
        match candidate {
            Candidate::Run { sums, range, is_whole, .. } => {
                return evaluator.run(tokens, sums, range.clone(), *is_whole);
            }
            Candidate::CharacterBesideText(token) => _ = evaluator.character(token),
        }
        None
    }

    /// Whether the tree has literals where this was found. What `#if 0` hides has none.
    pub fn is_in(&self, document: &Document) -> bool {
        let mut written =
            self.parts.iter().filter(|part| matches!(part.chunk, Some(Chunk { spelling: ChunkSpelling::Site, .. })));
        written.next().is_none_or(|part| document.literal_at(part.site.start).is_some())
    }
}

impl Candidate<'_> {
    fn tokens(&self) -> &[Token] {
        match self {
            Self::Run { tokens, .. } => tokens,
            Self::CharacterBesideText(token) => std::slice::from_ref(token),
        }
    }
}

impl Evaluator<'_, '_> {
    fn run(&mut self, tokens: &[Token], sums: &[bool], range: Range<usize>, is_whole: bool) -> Option<Joined> {
        let (mut units, mut parts, mut forms) = (Vec::new(), Vec::<Part>::new(), Vec::new());
        let (mut is_known, mut is_neighbour, mut sum) = (true, false, None::<i64>);
        for (token, &starts_sum) in tokens.iter().zip(sums) {
            is_known &= token.certainty != Certainty::Doubtful;
            let start = units.len();
            if starts_sum {
                sum = Some(0);
                parts.push(Part { units: start..start, site: token.site.clone(), chunk: None });
                forms.push((None, false));
            }
            let number = match &token.kind {
                TokenKind::Integer(number) => Some(*number),
                TokenKind::Text(chunk) if sum.is_some() && chunk.form.kind == LiteralKind::Character => {
                    self.decode(token, chunk, &mut units).then(|| units.get(start).map(|&unit| unit.into())).flatten()
                }
                TokenKind::Text(chunk) => {
                    is_known &= self.decode(token, chunk, &mut units);
                    parts.push(Part {
                        units: start..units.len(),
                        site: token.site.clone(),
                        chunk: Some(chunk.clone()),
                    });
                    forms.push((Some(chunk.form), std::mem::replace(&mut is_neighbour, true)));
                    sum = None;
                    continue;
                }
                TokenKind::Name => {
                    self.undefined(token);
                    is_known = false;
                    continue;
                }
                kind => {
                    is_neighbour &= matches!(kind, TokenKind::Nothing | TokenKind::Boundary);
                    continue;
                }
            };
            sum = sum.zip(number).and_then(|(sum, number)| sum.checked_add(number));
            is_known &= sum.is_some();
            if let (Some(sum), Some(digits)) = (sum, parts.last_mut()) {
                units.truncate(digits.units.start);
                units.extend(sum.to_string().bytes().map(u32::from));
                (digits.units.end, digits.site.end) = (units.len(), token.site.end);
            }
        }
        if is_known && parts.len() > 1 {
            let operand = |(part, &(form, is_neighbour)): (&Part, &(Option<&Form>, bool))| Operand {
                kind: form.map(|form| form.kind),
                units: &units[part.units.clone()],
                is_neighbour,
                site: part.site.clone(),
            };
            let operands: Vec<_> = parts.iter().zip(&forms).map(operand).collect();
            if let Some(refusal) = (self.scan.rules.refusal)(&operands, range.clone()) {
                is_known = false;
                self.note(refusal, None);
            }
        }
        let own = forms.iter().find_map(|&(form, _)| form)?;
        let is_string =
            |form: &&Form| form.unit == own.unit && matches!(form.kind, LiteralKind::String | LiteralKind::Bytes);
        let (kind, form) = match self.scan.lexer.forms.iter().find(is_string).filter(|_| parts.len() > 1) {
            Some(usual) => (usual.kind, if own.kind == usual.kind { own } else { usual }),
            None => (own.kind_for(units.len()), own),
        };
        let stored = match units.iter().map(|&unit| u8::try_from(unit)).collect() {
            _ if !is_known => Stored::Refused,
            Ok(bytes) => Stored::Narrow(bytes),
            Err(_) => Stored::Wide(units.into()),
        };
        let is_written =
            tokens.iter().all(|token| token.via == TokenSource::Source && matches!(token.kind, TokenKind::Text(_)));
        Some(Joined { range, is_whole, kind, form, stored, parts, in_macro: self.scan.mode == Mode::Body, is_written })
    }

    /// Appends a chunk's units, and returns whether the compiler takes it.
    fn decode(&mut self, token: &Token, chunk: &Chunk, units: &mut Vec<u32>) -> bool {
        let site = &self.scan.source[token.site.clone()];
        let (text, context) = chunk.text(site, self.scan.encoding, self.scan.mode == Mode::Body);
        let reader = Reader::run(text, context, &mut self.scratch, false);
        units.extend(text[reader.borrowed.clone()].iter().map(|&byte| u32::from(byte)));
        units.extend_from_slice(reader.units);
        let worst = reader.worst;
        if let ChunkSpelling::Elsewhere(mapped) = &chunk.spelling
            && worst > Some(Severity::Hint)
            && self.notes.is_some()
        {
            // Whoever wrote a literal in one piece is warned of it there.
            let is_one_piece = mapped.origins.windows(2).all(|pair| pair[1].follows(pair[0]));
            let details = Reader::run(text, context, &mut self.scratch, true).details.unwrap_or_default();
            let mut faults = details.diagnostics.into_iter().filter(|fault| Some(fault.severity) == worst);
            if let Some(fault) = faults.find(|fault| fault.severity == Severity::Error || !is_one_piece) {
                let message = format_args!("in what this expands to, {}", fault.message);
                self.note(
                    Diagnostic::new(fault.severity, fault.code, token.site.clone(), message),
                    Some(mapped.origins[0]),
                );
            }
        }
        worst != Some(Severity::Error)
    }

    fn undefined(&mut self, name: &Token) {
        let message = match name.via {
            TokenSource::Source => format!(
                "`{}` stands beside a string and is no macro",
                self.scan.encoding.display(&self.scan.source[name.site.clone()])
            ),
            _ => "this expands to a name that stands beside a string and is no macro".into(),
        };
        self.note(Diagnostic::new(Severity::Warning, Code::UndefinedMacro, name.site.clone(), message), None);
    }

    fn character(&mut self, token: &Token) -> Option<()> {
        let (TokenKind::Text(chunk), Some(hint), Some(_)) = (&token.kind, self.scan.rules.character_hint, &self.notes)
        else {
            return None;
        };
        let mut units = Vec::new();
        let &[value] = self.decode(token, chunk, &mut units).then_some(&units[..])? else { return None };
        let mut hint = Diagnostic::new(Severity::Hint, Code::CharacterPlusString, token.site.clone(), hint(value));
        if let (TokenSource::Source, [b'\'', inner @ .., b'\'']) = (token.via, &self.scan.source[token.site.clone()]) {
            let inner = if inner == b"\"" { b"\\\"" } else { inner };
            hint.fix = (!inner.contains(&b'\n')).then(|| format!("\"{}\"", self.scan.encoding.display(inner)));
        }
        self.note(hint, None);
        Some(())
    }

    fn note(&mut self, diagnostic: Diagnostic, origin: Option<Origin>) {
        let Some(notes) = &mut self.notes else { return };
        let mut here = notes.iter().rev().take_while(|note| note.diagnostic.range.start == diagnostic.range.start);
        if here.any(|note| note.diagnostic.code == diagnostic.code) {
            return;
        }
        let events = self.scan.journal().events.get(..self.scan.state.step as usize).unwrap_or_default();
        let cause = origin.filter(|origin| origin.file == Origin::MAIN).and_then(|origin| {
            let step = events.partition_point(|event| event.site.end <= origin.offset as usize);
            events.get(step)?.site.contains(&(origin.offset as usize)).then_some(step as u32)
        });
        notes.push(Note { diagnostic, cause });
    }
}
