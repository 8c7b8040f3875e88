//! The mistakes that a dialect knows by their look, most of them habits from other languages.

use crate::text::Severity;

/// A slip counts only where there is an error and the code parses on once it is put right, unless it is marked as one
/// that [parses](Self::parsing).
///
/// Its pattern is a regex for a part of one line, from the start of a token. `^` is the start of the line's code. In the
/// line, comments are blanks and the text between quotes is masked. The first unnamed group is what is wrong.
///
/// | In a pattern | Matches |
/// |---|---|
/// | a blank | any blanks between two tokens, or none if the tokens can touch |
/// | `NAME`, `NAMES` | a word, or several with commas between them |
/// | `CODE` | as few tokens as possible, but at least one and no `;` |
/// | `OPERAND` | the last token of an operand: a word, a number or a closing bracket |
/// | `QUOTED` | a literal |
/// | `(?<routine>..)` | the name of a built-in routine, or of one that the file declares |
/// | `(?<variable>..)` | any other name that the file declares or assigns to |
/// | `(?<unknown>..)` | words that are neither of those, nor keywords |
/// | `(?<keyword>..)` | a keyword |
/// | `(?<capitals>..)` | words that are keywords but for their capitals |
///
/// In the replacement and the message, `$1` to `$9` stand for the unnamed groups, `$l` for the first in lower case, and
/// `$r` for the name of the routine that the slip is in.
pub(crate) struct Slip {
    pub pattern: &'static str,
    /// What parses in place of the first group.
    pub right: &'static str,
    pub message: &'static str,
    /// If not, `right` only lets the check go on.
    pub is_fix: bool,
    /// How unlikely it is, on the scale of `check/repair/cost.rs`.
    pub cost: usize,
    pub reads_raw_text: bool,
    pub shows_late: bool,
    pub needs_indented_body: bool,
    pub severity_if_parsed: Option<Severity>,
    pub enclosing_kind: Option<&'static str>,
}

impl Slip {
    /// Its look leaves no doubt, so it comes before a misspelt keyword.
    pub const PLAIN: usize = 7;
    /// A typo has the same look now and then, so a misspelt keyword or a missing `;` comes first.
    pub const LIKELY: usize = 12;
    /// Other slips often have the same look, but it is likelier than a missing bracket.
    pub const POSSIBLE: usize = 15;
    /// It only says what is wrong, so any respelling comes first.
    pub const AFTER_RESPELLINGS: usize = 23;
    /// It only says what is wrong, so a missing comma or bracket comes first too.
    pub const LAST_RESORT: usize = 30;

    /// A slip whose fix is `right`.
    pub const fn fix(pattern: &'static str, right: &'static str, message: &'static str) -> Self {
        Self {
            pattern,
            right,
            message,
            is_fix: true,
            cost: Self::PLAIN,
            reads_raw_text: false,
            shows_late: false,
            needs_indented_body: false,
            severity_if_parsed: None,
            enclosing_kind: None,
        }
    }

    /// A slip that no small change puts right. The check goes on as if `stand_in` had been written.
    pub const fn advice(pattern: &'static str, stand_in: &'static str, message: &'static str) -> Self {
        Self { is_fix: false, ..Self::fix(pattern, stand_in, message) }
    }

    pub const fn costing(self, cost: usize) -> Self {
        Self { cost, ..self }
    }

    /// It is about quotes or comments, so nothing is masked.
    pub const fn in_raw_text(self) -> Self {
        Self { reads_raw_text: true, ..self }
    }

    /// It changes the blocks, so its error may come many lines later.
    pub const fn showing_late(self) -> Self {
        Self { shows_late: true, ..self }
    }

    /// It counts only if the next line is indented further.
    pub const fn before_body(self) -> Self {
        Self { needs_indented_body: true, ..self }
    }

    /// Where it parses, it counts only inside a node of this kind.
    pub const fn inside(self, kind: &'static str) -> Self {
        Self { enclosing_kind: Some(kind), ..self }
    }

    /// It may parse as something else, which the compiler then refuses or warns of. It is also looked for on the lines
    /// that a rule finds suspect.
    pub const fn parsing(self, severity: Severity) -> Self {
        Self { severity_if_parsed: Some(severity), ..self }
    }
}
