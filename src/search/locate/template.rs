//! An expression as what it prints: known text, with holes for the values that are known only at run time.

use std::ops::Range;

use crate::dialect::FormatSyntax;

/// Where a part of an expression stands.
#[derive(Clone)]
pub(super) struct Span {
    /// Its bytes in the file. For a part of a macro's expansion, they are the whole use of the macro.
    pub site: Range<usize>,
    /// Its bytes in the expanded text.
    pub expanded: Range<usize>,
}

impl Span {
    pub fn to(&self, last: &Self) -> Self {
        Self {
            site: self.site.start.min(last.site.start)..self.site.end.max(last.site.end),
            expanded: self.expanded.start.min(last.expanded.start)..self.expanded.end.max(last.expanded.end),
        }
    }
}

#[derive(Clone)]
pub(super) enum Part {
    Text(String, Span),
    Hole(Span),
    /// A hole of a format whose argument is not known, with its spelling and the number of arguments that it takes.
    Specifier(String, usize),
}

#[derive(Clone)]
pub(super) struct Template {
    /// Empty if the whole template is one hole, as most expressions are.
    pub parts: Vec<Part>,
    pub span: Span,
}

impl Template {
    pub fn hole(span: Span) -> Self {
        Self { parts: Vec::new(), span }
    }

    /// Any literal may reach a `printf` through a variable or a wrapper, so its specifiers are always holes. If it is
    /// printed as it stands, the holes match their own spelling.
    pub fn literal(text: &str, span: Span, format: Option<&FormatSyntax>) -> Self {
        let (mut parts, mut at) = (Vec::new(), 0);
        for specifier in format.into_iter().flat_map(|format| format.specifiers(text)) {
            let (range, arguments) = (specifier.range, specifier.arguments);
            // In "50% of", the blank is no modifier.
            if !text[..range.end - 1].ends_with("% ") {
                parts.push(Part::Text(text[at..range.start].into(), span.clone()));
                at = range.end;
                parts.push(Part::Specifier(text[range].into(), arguments));
            }
        }
        parts.push(Part::Text(text[at..].into(), span.clone()));
        Self { parts, span }
    }

    pub fn has_text(&self) -> bool {
        !self.parts.is_empty()
    }

    /// Whether the text after the last hole among some parts starts with `%`.
    pub fn has_percent_after(&self, parts: Range<usize>) -> bool {
        let last_hole = parts.rev().find(|&index| !matches!(self.parts[index], Part::Text(..)));
        let after = last_hole.map_or(&[][..], |index| &self.parts[index + 1..]);
        let mut texts = after.iter().map_while(|part| if let Part::Text(text, _) = part { Some(text) } else { None });
        texts.find(|text| !text.is_empty()).is_some_and(|text| text.starts_with('%'))
    }

    /// Adds what is printed next.
    pub fn append(&mut self, mut next: Self) {
        match (self.has_text(), next.has_text()) {
            (true, false) => self.parts.push(Part::Hole(next.span.clone())),
            (false, true) => self.parts.push(Part::Hole(self.span.clone())),
            _ => {}
        }
        self.parts.append(&mut next.parts);
        self.span = self.span.to(&next.span);
    }

    /// Pairs the specifiers with the arguments that follow the format, if there are just enough.
    pub fn bind(&mut self, arguments: &[Self]) {
        let count = |part: &Part| if let Part::Specifier(_, arguments) = part { *arguments } else { 0 };
        let Some(last) = arguments.last() else { return };
        if self.parts.iter().map(count).sum::<usize>() != arguments.len() {
            return;
        }
        let mut taken = 0;
        for part in self.parts.iter_mut().filter(|part| count(part) > 0) {
            taken += count(part);
            *part = Part::Hole(arguments[taken - 1].span.clone());
        }
        self.span = self.span.to(&last.span);
    }
}
