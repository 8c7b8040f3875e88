//! What a repair needs to know of a dialect beyond its grammar.

use std::ops::Range;

use crate::text::Encoding;

pub(crate) struct Syntax {
    /// The tokens that open a block, whose lines are indented below the opener's.
    pub block_openers: &'static [&'static str],
    pub block_closers: &'static [&'static str],
    /// Words that may stand as far left as the opener of their block.
    pub middles: &'static [&'static str],
    /// The openers of blocks that may stand only at the top, or in a block that one of `containers` opens.
    pub outermost: &'static [&'static str],
    pub containers: &'static [&'static str],
    /// What brings unfinished code to an end. The first that fits is taken, so none may fit for ever.
    /// [`NAME`] stands for any name or value.
    pub finishers: &'static [&'static str],
    /// What ends or separates statements.
    pub terminator: Option<&'static str>,
    /// Whether `end` takes the word of its opener, or the name that this declares.
    pub names_its_ends: bool,
    /// The keywords and punctuation that are named nodes, each with its node's name.
    pub named_tokens: &'static [(&'static str, &'static str)],
    pub ignores_case: bool,
    /// Given the source and a line with a syntax error, the sign on it of a related language, and what to say.
    pub other_language: Option<OtherLanguage>,
    pub known_slips: &'static [Slip],
}

/// A slip that is told by its look. It counts only where there is an error, and if the code parses without it.
pub(crate) struct Slip {
    /// A regex for a part of a line, with its line feed, from the start of a token to past the error.
    /// Group 1 is what is wrong.
    pub pattern: &'static str,
    /// What parses in its place. Here and in the message, `$2` stands for a group.
    pub right: &'static str,
    pub message: &'static str,
    /// If not, `right` only lets the check go on.
    pub is_fix: bool,
    /// How unlikely it is, on the scale of `check/repair/cost.rs`.
    pub cost: usize,
}

impl Slip {
    /// Its look leaves no doubt, so it comes before a misspelt keyword.
    const PLAIN: usize = 7;
    /// A typo has the same look now and then, so a misspelt keyword or a missing `;` comes first.
    pub const LIKELY: usize = 12;
    /// Other slips often have the same look, but it is likelier than a missing bracket.
    pub const POSSIBLE: usize = 15;
    /// It only says what is wrong, so any respelling comes first.
    pub const AFTER_RESPELLINGS: usize = 23;
    /// It only says what is wrong, so a missing comma or bracket comes first too.
    pub const LAST_RESORT: usize = 30;

    pub const fn new(pattern: &'static str, right: &'static str, message: &'static str) -> Self {
        Self { pattern, right, message, is_fix: true, cost: Self::PLAIN }
    }

    pub const fn without_fix(self) -> Self {
        Self { is_fix: false, ..self }
    }

    pub const fn costing(self, cost: usize) -> Self {
        Self { cost, ..self }
    }
}

pub(crate) type OtherLanguage = fn(&[u8], Range<usize>, Encoding) -> Option<(Range<usize>, String)>;

pub(crate) const NAME: &str = "x";

impl Syntax {
    pub const LIKE_C: Self = Self {
        block_openers: &["{"],
        block_closers: &["}"],
        middles: &["case", "default"],
        outermost: &[],
        containers: &[],
        finishers: &[")", "]", ":)", "}", ";", ":", NAME, "(", "{", "while", "catch"],
        terminator: Some(";"),
        names_its_ends: false,
        named_tokens: &[],
        ignores_case: false,
        other_language: None,
        known_slips: &[],
    };
}

/// Whether a letter put in, left out, replaced or swapped with its neighbour makes one word of the other.
pub(crate) fn is_one_edit_from(word: &str, keyword: &str) -> bool {
    // One edit to a word of three letters or more leaves one of its ends, which is far quicker to test.
    let (one, other) = (word.as_bytes(), keyword.as_bytes());
    let shares_an_end = one.len().max(other.len()) < 3 || one.first() == other.first() || one.last() == other.last();
    word.len().abs_diff(keyword.len()) <= 1 && shares_an_end && strsim::osa_distance(word, keyword) == 1
}
