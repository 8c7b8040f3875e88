use std::ops::Range;

use anyhow::Result;
use tree_sitter_unquote::{Constant, Literal, LiteralKind, Value};

use crate::Status;
use crate::args::Decode;
use crate::batch::{self, Report};
use crate::output::record::Subject;

/// A literal or a constant.
pub(super) struct Item<'a> {
    pub kind: LiteralKind,
    pub range: Range<usize>,
    pub value: Option<Value<'a>>,
    is_literal: bool,
}

pub fn decode(Decode { files, expand }: &Decode) -> Result<Status> {
    let (status, _) = batch::run(files, |path, source, report| {
        let (document, home) = source.parse(files)?;
        let subject = Subject::new(path, &document);
        let mut analysis = home.analyse(&document)?;
        if !expand {
            subject.note_faults(&analysis.syntax_diagnostics(&document), report);
            return document
                .literals()
                .try_for_each(|literal| Item::of_literal(&literal).print(&subject, files.json, report));
        }
        subject.note_faults(&analysis.diagnostics_before_names(&document), report);
        let constants = analysis.expansion(&document).constants(&document);
        constants.iter().try_for_each(|constant| Item::of_constant(constant).print(&subject, files.json, report))
    })?;
    Ok(status)
}

impl<'a> Item<'a> {
    pub fn of_literal(literal: &Literal<'a>) -> Self {
        Self { kind: literal.kind(), range: literal.range(), value: literal.value(), is_literal: true }
    }

    pub fn of_constant(constant: &'a Constant<'_>) -> Self {
        let is_literal = constant.literal().is_some();
        Self { kind: constant.kind(), range: constant.range(), value: constant.value(), is_literal }
    }

    pub fn describe(&self) -> String {
        match self.value {
            Some(value) => format!("{} {value}", self.kind.name()),
            None if self.is_literal => format!("{} (refused by the compiler)", self.kind.name()),
            None => format!("{} (not known, or refused by the compiler)", self.kind.name()),
        }
    }

    fn print(self, subject: &Subject<'_>, json: bool, report: &mut Report) -> Result<()> {
        if json {
            report.json(&subject.record(self.kind, self.range, self.value))
        } else {
            report.line(format_args!("{}: {}", subject.place(self.range.start), self.describe()))
        }
    }
}
