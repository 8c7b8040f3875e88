//! A quick guess at how much of a message a file spells. It orders the files, so that few have to be preprocessed.
//!
//! It looks for the message's groups of four letters in the raw source, and counts the letters of the longest chain of
//! them that lie near one another and in the right order.

use std::collections::VecDeque;

use super::letters::{Message, lower_case};
use crate::text::Encoding;

/// The letters in a group. They fill a `u32`.
const GROUP: usize = 4;
const HASH_BITS: u32 = 15;
/// The code between two pieces of one message is taken to have at most this many bytes.
const MAX_CODE_BYTES: usize = 200;
/// A chain loses this many letters at each break, so that groups which are there by chance add little.
const BREAK_COST: usize = 2;
/// Only the latest chains are extended, which bounds the time for a text that repeats itself.
const MAX_CHAINS: usize = 32;

/// The byte that stands for each byte in a group. It is 0 for those that may lie between two letters of a value.
static FOLDED: [u8; 256] = {
    let (mut table, mut byte) = ([0; 256], b' ' as usize + 1);
    while byte < table.len() {
        if !matches!(byte as u8, b'"' | b'\'' | b'+' | b'%' | b'\\') {
            table[byte] = (byte as u8).to_ascii_lowercase();
        }
        byte += 1;
    }
    table
};

struct Group {
    key: u32,
    /// The indices of its first and its last letter in the message.
    first: usize,
    last: usize,
}

/// Groups that were seen in the order of the message.
struct Chain {
    letters: usize,
    /// The index of its last letter in the message.
    last: usize,
    /// The offset of that letter in the source.
    at: usize,
}

pub(super) struct Estimator {
    /// Sorted by key.
    groups: Vec<Group>,
    /// Whether any group has this hash.
    hashes: Box<[bool; 1 << HASH_BITS]>,
    is_ascii: bool,
}

fn hash(key: u32) -> usize {
    (key.wrapping_mul(0x9e37_79b1) >> (u32::BITS - HASH_BITS)) as usize
}

/// One byte for a character. Two characters beyond ASCII may share one, which only raises the estimate.
fn narrow(character: char) -> u8 {
    if character.is_ascii() { character as u8 } else { 0x80 | (u32::from(lower_case(character)) % 127) as u8 }
}

impl Estimator {
    pub fn new(message: &Message) -> Self {
        let folded = message.letters.iter().map(|letter| FOLDED[usize::from(narrow(letter.character))]);
        let kept: Vec<_> = folded.enumerate().filter(|&(_, byte)| byte != 0).collect();
        let group = |letters: &[(usize, u8)]| Group {
            key: letters.iter().fold(0, |key, &(_, byte)| key << 8 | u32::from(byte)),
            first: letters[0].0,
            last: letters[GROUP - 1].0,
        };
        let mut groups: Vec<_> = kept.windows(GROUP).map(group).collect();
        groups.sort_by_key(|group| group.key);
        let mut hashes = Box::new([false; 1 << HASH_BITS]);
        groups.iter().for_each(|group| hashes[hash(group.key)] = true);
        let is_ascii = message.letters.iter().all(|letter| letter.character.is_ascii());
        Self { groups, hashes, is_ascii }
    }

    /// Roughly the most letters of the message that one expression spells, in a file as it is stored.
    pub fn estimate(&self, bytes: &[u8], declared: Option<Encoding>) -> usize {
        // The NUL bytes of UTF-16 are skipped like white space.
        if self.is_ascii || bytes.is_ascii() {
            return self.longest_chain(bytes);
        }
        let text = Encoding::detect(bytes, declared).decode(bytes).unwrap_or_default();
        self.longest_chain(&text.chars().map(narrow).collect::<Vec<_>>())
    }

    fn longest_chain(&self, source: &[u8]) -> usize {
        let (mut chains, mut longest, mut key) = (VecDeque::new(), 0, 0u32);
        for (at, &byte) in source.iter().enumerate() {
            let folded = FOLDED[usize::from(byte)];
            let is_line_end = byte == b'n' && source[..at].ends_with(b"\\");
            let is_letter = folded != 0 && !is_line_end;
            key = if is_letter { key << 8 | u32::from(folded) } else { key };
            if self.hashes[hash(key)] && is_letter {
                longest = longest.max(self.extend_chains(&mut chains, key, at));
            }
        }
        longest
    }

    /// Adds a chain for each group with this key, which ends at `at`. Returns the letters of the longest.
    #[inline(never)]
    fn extend_chains(&self, chains: &mut VecDeque<Chain>, key: u32, at: usize) -> usize {
        let (first, mut longest) = (self.groups.partition_point(|group| group.key < key), 0);
        for group in self.groups[first..].iter().take_while(|group| group.key == key).take(MAX_CHAINS / 4) {
            let near = chains.iter().rev().take_while(|chain| at - chain.at <= MAX_CODE_BYTES);
            let own = group.last + 1 - group.first;
            let extended = near.filter(|chain| chain.last < group.last && chain.at < at).map(|chain| {
                let added = if chain.last < group.first { own - BREAK_COST } else { group.last - chain.last };
                chain.letters + added
            });
            let letters = extended.fold(own, usize::max);
            if chains.len() == MAX_CHAINS {
                chains.pop_front();
            }
            chains.push_back(Chain { letters, last: group.last, at });
            longest = longest.max(letters);
        }
        longest
    }
}
