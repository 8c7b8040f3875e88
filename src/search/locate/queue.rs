//! Which file to search next. A search has to stay about as quick as reading the files, so it cannot search them all.

use std::cmp::Reverse;
use std::path::PathBuf;

use memchr::memmem::Finder;

use crate::lexer::is_word_part;
use crate::text::{Dialect, Encoding};

/// The budget is this share of all the bytes, or [`MIN_BUDGET`] bytes if that is more.
const BUDGET_DIVISOR: usize = 8;
const MIN_BUDGET: usize = 512 << 10;
/// The includes of a file cost about as much as this many bytes of its own.
const FILE_COST: usize = 4 << 10;
/// This many of the files that use a macro with a match are searched for its sake.
const MAX_MACRO_USERS: usize = 16;

/// A file that a [`Locator`](super::Locator) has rated for its search.
pub struct RatedFile {
    pub(super) path: PathBuf,
    pub(super) dialect: Option<Dialect>,
    pub(super) bytes: Vec<u8>,
    pub(super) encoding: Option<Encoding>,
    pub(super) estimate: usize,
}

impl RatedFile {
    fn cost(&self) -> usize {
        self.bytes.len() + FILE_COST
    }
}

impl std::fmt::Debug for RatedFile {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.debug_struct("RatedFile").field("path", &self.path).field("estimate", &self.estimate).finish_non_exhaustive()
    }
}

pub(super) struct Queue {
    /// The likeliest is last.
    files: Vec<RatedFile>,
    /// The estimates of the files that the budget had no room for.
    left_out: Vec<usize>,
    /// The bytes that may still be searched.
    budget: usize,
    /// No file is charged more than this, so that a huge one leaves room for others.
    max_charge: usize,
}

impl Queue {
    pub fn new(files: Vec<RatedFile>) -> Self {
        let budget = (files.iter().map(RatedFile::cost).sum::<usize>() / BUDGET_DIVISOR).max(MIN_BUDGET);
        let mut queue = Self { files, left_out: Vec::new(), budget, max_charge: budget / 3 };
        queue.sort();
        queue
    }

    /// Of equals the smaller goes first, because it is quicker to search and less likely to be there by chance.
    fn sort(&mut self) {
        fn key(file: &RatedFile) -> impl Ord {
            (file.estimate, Reverse((file.bytes.len(), file.path.as_os_str())))
        }
        self.files.sort_by(|first, second| key(first).cmp(&key(second)));
    }

    /// The likeliest file with an estimate of at least `least`. From `urgent` on, it need not fit the budget.
    pub fn pop(&mut self, least: usize, urgent: usize) -> Option<RatedFile> {
        while let Some(file) = self.files.pop_if(|file| file.estimate >= least) {
            let fits = file.cost() <= self.budget || self.budget >= 2 * self.max_charge;
            if fits || file.estimate >= urgent {
                self.budget = self.budget.saturating_sub(file.cost().min(self.max_charge));
                return Some(file);
            }
            self.left_out.push(file.estimate);
        }
        None
    }

    /// How many files with an estimate of at least `least` the budget had no room for.
    pub fn count_left_out(&self, least: usize) -> usize {
        self.left_out.iter().filter(|&&estimate| estimate >= least).count()
    }

    /// A file that uses a macro spells that macro's letters too, although its own bytes do not show them.
    pub fn raise_users_of(&mut self, name: &str, letters: usize) {
        let finder = Finder::new(name);
        let is_user = |bytes: &[u8]| {
            let is_in_word = |at: usize| bytes.get(at).is_some_and(|&byte| is_word_part(byte));
            finder.find_iter(bytes).any(|at| !is_in_word(at.wrapping_sub(1)) && !is_in_word(at + name.len()))
        };
        let users = self.files.iter_mut().rev().filter(|file| is_user(&file.bytes));
        users.take(MAX_MACRO_USERS).for_each(|file| file.estimate += letters);
        self.sort();
    }
}
