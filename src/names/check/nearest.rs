//! The name that a misspelt one was likely meant to be.

use crate::dialect::Arity;
use crate::names::flag::Flag;
use crate::names::kind::{NameKind, Space};
use crate::names::mention::{Mention, Role};
use crate::names::place::{DefinitionRef, Place};
use crate::names::query::Query;
use crate::names::resolver::Resolver;
use crate::names::table::Use;

/// A name with fewer letters than this may differ in only one.
const TWO_SLIPS_FROM: usize = 7;

/// A visible name that is near the misspelt one. The order of the fields is that of their weight.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Candidate {
    slips: usize,
    /// It cannot stand in this place, as a variable cannot where a routine is called.
    is_misfit: bool,
    /// The slips if letter case counts too.
    exact_slips: usize,
    /// How many letters are in one name and not in the other. Two letters that have changed places count as none.
    other_letters: usize,
    /// How far away in the file it is last or next used.
    distance: usize,
    name: String,
}

impl Resolver<'_> {
    pub(super) fn nearest_name(&self, place: &Place, mention: &Mention, used: &Use) -> Option<String> {
        let (file, typed) = (&self.main_file, self.main_file.bytes(used.name));
        let visible = self.resolve(
            place,
            mention,
            Query { kind: used.kind.filter(|kind| *kind == NameKind::Label), ..Query::EVERYTHING }.strict(),
        );
        let is_usable =
            |found: &&DefinitionRef| !matches!(mention.role, Role::Member { .. }) || found.is_exported(false);
        let own = visible
            .found
            .iter()
            .filter(is_usable)
            .map(|found| (found.name(), found.definition().kind, found.definition().arity));
        // Some built-in name is near to any short word.
        let builtins =
            visible.builtins.iter().filter(|_| typed.len() > 2 || matches!(mention.role, Role::Member { .. })).map(
                |builtin| {
                    (
                        builtin.name.as_bytes(),
                        NameKind::of_builtin(builtin.kind),
                        builtin.arities().reduce(|one, other| one.or(other)),
                    )
                },
            );
        let offset = file.text.source_range(used.name.range()).start;
        let macros = self.unit.preprocessed.macro_names(offset).map(|name| (name.as_bytes(), NameKind::Macro, None));
        let macros = macros.filter(|_| !matches!(mention.role, Role::Member { .. }));
        let candidate = |(name, kind, arity): (&[u8], NameKind, Option<Arity>)| {
            let slips = slips(typed, name).filter(|_| !self.naming.same(typed, name))?;
            let is_wrong_count = kind == NameKind::Function
                && used.argument_count.zip(arity).is_some_and(|(count, arity)| !arity.allows(count));
            Some(Candidate {
                slips,
                is_misfit: is_wrong_count || !self.fits_place(used, mention, kind)?,
                exact_slips: if self.naming.ignores_case {
                    slips
                } else {
                    strsim::generic_damerau_levenshtein(typed, name)
                },
                other_letters: other_letters(typed, name),
                distance: self.distance_to(name, used),
                name: file.text.decoded(name),
            })
        };
        let keywords = self.naming.keywords.split_ascii_whitespace().filter(|_| used.flags.has(Flag::Called));
        let keywords = keywords.map(|word| (word.as_bytes(), NameKind::Keyword, None));
        own.chain(builtins).chain(macros).chain(keywords).filter_map(candidate).min().map(|best| best.name)
    }

    /// Whether a name of some kind fits the place of a use. `None` if the compiler would not even look for it there.
    fn fits_place(&self, used: &Use, mention: &Mention, kind: NameKind) -> Option<bool> {
        let wanted = match mention.role {
            Role::Plain(wanted) if !matches!(kind, NameKind::Macro | NameKind::Keyword) => wanted,
            _ => return Some(true),
        };
        let is_closure_of_variable = used.flags.has(Flag::Words) && kind.space(self.naming) == Space::Values;
        if wanted.space(self.naming) != kind.space(self.naming) && !is_closure_of_variable {
            return None;
        }
        Some(match wanted {
            NameKind::Type => kind.is_type() || kind == NameKind::Module,
            _ if used.flags.has(Flag::Called) => kind == NameKind::Function,
            _ if used.flags.has(Flag::Assigned) => kind != NameKind::Constant && !kind.is_type(),
            _ => kind != NameKind::Type,
        })
    }

    fn distance_to(&self, name: &[u8], used: &Use) -> usize {
        let (file, table) = (&self.main_file, &self.main_file.table);
        let spans = table.uses.iter().map(|other| other.name).chain(table.definitions.iter().map(|found| found.name));
        let namesakes =
            spans.filter(|span| span.range().len() == name.len() && self.naming.same(file.bytes(*span), name));
        namesakes.map(|span| span.start().abs_diff(used.name.start())).min().unwrap_or(usize::MAX)
    }
}

/// How many letters must be added, dropped, changed or swapped to make one name of the other, if those are few.
pub(super) fn slips(typed: &[u8], name: &[u8]) -> Option<usize> {
    let most = if typed.len() < TWO_SLIPS_FROM { 1 } else { 2 };
    if typed.len().abs_diff(name.len()) > most || other_letters(typed, name) > 2 * most {
        return None;
    }
    let [typed, name] = [typed, name].map(|word| String::from_utf8_lossy(word).to_ascii_lowercase());
    // Any two names of one letter are one slip apart, which says nothing.
    Some(strsim::osa_distance(&typed, &name)).filter(|&slips| slips <= most && slips < typed.len().max(name.len()))
}

fn other_letters(one: &[u8], other: &[u8]) -> usize {
    let mut counts = [0isize; 128];
    for (word, sign) in [(one, 1), (other, -1)] {
        word.iter().for_each(|letter| counts[usize::from(letter.to_ascii_lowercase() & 0x7f)] += sign);
    }
    counts.iter().map(|count| count.unsigned_abs()).sum()
}
