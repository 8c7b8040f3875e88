//! Finds whole words in a text.

use std::ops::Range;

use regex::bytes::{Regex, RegexBuilder};

use crate::dialect::Naming;

pub(super) struct Words {
    naming: &'static Naming,
    regex: Option<Regex>,
}

impl Words {
    pub fn new<W: AsRef<[u8]>>(naming: &'static Naming, words: impl IntoIterator<Item = W>) -> Self {
        let escaped = |word: W| word.as_ref().iter().map(|byte| format!("\\x{byte:02x}")).collect::<String>();
        let mut patterns: Vec<_> = words.into_iter().map(escaped).filter(|word| !word.is_empty()).collect();
        // Of two words with one start, the first that fits is taken.
        patterns.sort_by_key(|word| std::cmp::Reverse(word.len()));
        let mut builder = RegexBuilder::new(&patterns.join("|"));
        builder.unicode(false).case_insensitive(naming.ignores_case).size_limit(usize::MAX);
        Self { naming, regex: builder.build().ok().filter(|_| !patterns.is_empty()) }
    }

    pub fn find<'t>(&'t self, text: &'t [u8], within: Range<usize>) -> impl Iterator<Item = Range<usize>> + 't {
        let (start, end) = (within.start.min(text.len()), within.end.min(text.len()));
        let found = self.regex.iter().flat_map(move |regex| regex.find_iter(&text[start..end]));
        found.map(move |word| start + word.start()..start + word.end()).filter(|word| {
            let is_letter = |byte: Option<&u8>| byte.is_some_and(|&byte| self.naming.is_letter(byte));
            let before = &text[..word.start];
            (before == "\u{feff}".as_bytes() || !is_letter(before.last())) && !is_letter(text.get(word.end))
        })
    }

    pub fn are_in(&self, text: &[u8]) -> bool {
        self.find(text, 0..text.len()).next().is_some()
    }
}
