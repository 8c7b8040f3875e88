//! Conditionals. Every branch of one that cannot be decided is read, and what they define is undecided after them.

use std::ops::Range;
use std::sync::Arc;

use super::directive::{Directive, DirectiveLine, Test};
use super::{Expander, Preprocessor, STEP_WORK};
use crate::preprocess::{Action, Branch, Mode};
use crate::text::Code;

impl<E: Expander> Preprocessor<'_, '_, E> {
    pub(super) fn open_conditional(&mut self, test: &Test, range: Range<usize>) {
        let holds = self.test(test);
        self.choose(Branch { outer: self.scan.state.branch, ..Branch::default() }, holds, range);
    }

    /// Carries out an `#elif`, `#else` or `#endif` that ends a branch that was read.
    pub(super) fn close_branch(&mut self, directive: &Directive, range: Range<usize>) {
        let is_end = matches!(directive, Directive::Endif);
        let open = self.scan.state.branch.zip(self.scan.journal().branch(self.scan.state.branch));
        let Some((step, branch)) = open.filter(|(_, branch)| is_end || !branch.is_else) else {
            if self.scan.state.lost.is_none() {
                self.error(Code::UnbalancedConditional, "no `#if` is open for this directive");
            }
            return self.output_directive(range);
        };
        self.scan.state.branch = branch.outer;
        if branch.is_undecided {
            self.leave_undecided(step, range.clone());
        }
        if is_end {
            self.mark_boundary(branch, range);
        } else if !branch.is_last {
            let (next, holds) = self.test_next(branch, directive);
            self.choose(next, holds, range);
        } else if let Some((_, range)) = self.skip(branch, false, range) {
            self.mark_boundary(branch, range);
        }
    }

    /// Leaves the directive of an undecided conditional in the output, where no constant may reach across it.
    fn mark_boundary(&mut self, branch: Branch, range: Range<usize>) {
        if branch.is_undecided {
            self.has_boundary = true;
            self.output_directive(range);
        }
    }

    /// The branch that an `#elif` or `#else` starts, and whether its test holds.
    fn test_next(&mut self, before: Branch, directive: &Directive) -> (Branch, Option<bool>) {
        match directive {
            Directive::Elif(test) => {
                // The driver may never get to this test.
                self.is_doubtful = before.is_undecided;
                (before, self.test(test))
            }
            _ => (Branch { is_else: true, ..before }, Some(true)),
        }
    }

    /// Skips branches until one may be taken, and starts to read it.
    fn choose(&mut self, mut branch: Branch, mut holds: Option<bool>, mut range: Range<usize>) {
        while holds == Some(false) {
            let Some((line, next)) = self.skip(branch, true, range) else { return };
            if matches!(line.directive, Directive::Endif) {
                return self.mark_boundary(branch, next);
            }
            // The grammar takes a later branch for mere tokens if it is not whole statements.
            self.scan.is_suspect |= self.input.is_in_main();
            ((branch, holds), range) = (self.test_next(branch, &line.directive), next);
        }
        self.read_branch(branch, holds.is_some(), range);
    }

    fn read_branch(&mut self, before: Branch, is_last: bool, range: Range<usize>) {
        let is_undecided = before.is_undecided || !is_last;
        let branch = Branch { is_last, is_undecided, may_be_off: is_undecided || self.may_be_off(), ..before };
        self.scan.state.branch = Some(self.record(Action::Branch(branch), range.clone()));
        self.mark_boundary(branch, range);
    }

    /// Skips the branch after the directive at `range`, and takes the one that ends it. If none does, the user is
    /// likely still typing, and the text is read as if the branch were undecided.
    fn skip(
        &mut self,
        branch: Branch,
        at_next_branch: bool,
        range: Range<usize>,
    ) -> Option<(Arc<DirectiveLine>, Range<usize>)> {
        let Some(stop) = self.branch_end(at_next_branch) else {
            self.error(Code::UnbalancedConditional, "this branch is off, and no `#endif` in its file ends it");
            self.input.look_to(self.input.text().len());
            self.scan.work += self.input.text().len() - range.end;
            self.read_branch(branch, false, range);
            return None;
        };
        let skipped = range.end + 1..stop;
        if self.input.is_in_main() {
            self.scan.defer(Mode::Plain, skipped.clone());
        }
        self.record(Action::Skip, skipped);
        self.input.file.at = stop;
        let line = self.take_directive();
        let range = stop..stop + line.length;
        Some((line, range))
    }

    /// Makes all that was defined or undefined since `step` undecided.
    fn leave_undecided(&mut self, step: u32, range: Range<usize>) {
        let made = self.scan.journal().made_in(step..self.scan.state.step).filter(|binding| binding.is_sure);
        let doubts: Vec<_> =
            made.map(|made| Action::Doubt(made.name.clone(), made.definition.map(|_| made.place))).collect();
        self.scan.work += (self.scan.state.step - step) as usize * STEP_WORK / 4;
        doubts.into_iter().for_each(|doubt| _ = self.record(doubt, range.clone()));
    }

    /// Whether a test holds, or `None` if that cannot be decided.
    fn test(&mut self, test: &Test) -> Option<bool> {
        let holds = match test {
            Test::Defined(name, _) if name.is_empty() => {
                self.error(Code::Syntax, "this directive needs a name");
                None
            }
            Test::Defined(name, wanted) => match self.is_defined(name) {
                Some(is_defined) => Some(is_defined == *wanted),
                None => (!wanted && self.is_guard(name)).then_some(true),
            },
            Test::Expression(text) => self.condition(text),
        };
        self.is_doubtful = false;
        holds
    }

    /// Whether the branch ahead starts by defining `name`, and gives it no value that an earlier one might override.
    fn is_guard(&mut self, name: &str) -> bool {
        let (text, encoding, mut at) = (self.input.text(), self.input.file_encoding(), self.input.file.at);
        let mut next = || {
            at += E::lexer().trivia(&text[at..], encoding);
            let line = E::starts_directive(text, at).then(|| self.line_at(at))?;
            at += line.length;
            Some(line)
        };
        let is_guard = match next().as_ref().map(|line| &line.directive) {
            Some(Directive::Define(guard)) if *guard.first().name == *name => {
                match guard.first().body.bytes.trim_ascii() {
                    b"" => guard.first().parameters.is_none(),
                    b"1" => !next().is_some_and(|line| matches!(line.directive, Directive::Endif | Directive::Else)),
                    _ => false,
                }
            }
            _ => false,
        };
        self.scan.work += at - self.input.file.at;
        self.input.look_to(at);
        is_guard
    }
}
