//! What a repair needs to know of a dialect beyond its grammar.

use std::ops::Range;

use super::slip::Slip;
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
    /// Of two slips that both mend an error, the earlier one is named.
    pub known_slips: &'static [&'static [Slip]],
    /// Names from other languages, each with what this one has for it. They count only where nothing declares them.
    pub foreign_names: &'static [(&'static str, &'static str)],
    /// A regex for the head of a routine, whose first group is its name. Only slips need it.
    pub routine_head: Option<&'static str>,
}

pub(crate) type OtherLanguage = fn(&[u8], Range<usize>, Encoding) -> Option<(Range<usize>, String)>;

/// Stands for any name or value in text that a repair puts in.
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
        foreign_names: &[],
        routine_head: None,
    };
}

/// Whether a letter put in, left out, replaced or swapped with its neighbour makes one word of the other.
pub(crate) fn is_one_edit_from(word: &str, keyword: &str) -> bool {
    // One edit to a word of three letters or more leaves one of its ends, which is far quicker to test.
    let (one, other) = (word.as_bytes(), keyword.as_bytes());
    let shares_an_end = one.len().max(other.len()) < 3 || one.first() == other.first() || one.last() == other.last();
    word.len().abs_diff(keyword.len()) <= 1 && shares_an_end && strsim::osa_distance(word, keyword) == 1
}
