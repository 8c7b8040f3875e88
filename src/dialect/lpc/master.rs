//! What a master object tells the driver, read from its code. Nothing is run, so only constants are known for sure.

use std::fmt::Write;
use std::ops::Range;

use super::SPEC;
use super::tokens::integer;
use crate::dialect::Master;
use crate::lexer::Class;
use crate::literal::{Context, Reader};
use crate::text::Encoding;

/// Each hook by its name, which is left if its header was not found, and by its number.
const INCLUDE_DIRS: (&str, i64) = ("H_INCLUDE_DIRS", 12);
const AUTO_INCLUDE: (&str, i64) = ("H_AUTO_INCLUDE", 19);

/// Each of these runs the code of another object.
const CALLS: &str = "-> call_other call_strict call_direct call_direct_strict call_resolved call_direct_resolved
    load_object clone_object";
/// Code with one of these may get its text from a file.
const READS: &str = "read_file read_bytes restore_object";

/// `code` has its headers put in and its macros expanded.
pub(super) fn read(code: &[u8]) -> Master {
    let code = Code { text: code, tokens: SPEC.lexer().tokens(code, 0..code.len(), Encoding::UTF_8).collect() };
    let inherits = code.find("inherit").filter_map(|at| code.constant(at + 1..code.end_of_expression(at + 1)));
    let folders = code.hook(INCLUDE_DIRS).into_iter().filter(|value| code.is(value.start + 1, "{"));
    Master {
        inherits: inherits.collect(),
        include_folders: folders.flat_map(|list| code.strings(list)).collect(),
        auto_include: auto_include(&code).filter(|_| !hides_hooks(&code) && !delegates_setup(&code)),
        libraries: libraries(&code),
    }
}

/// The path that `get_simul_efun` returns, and then those of the files that stand in for it. The first is empty if the
/// function computes it or chooses among several.
fn libraries(code: &Code<'_>) -> Vec<String> {
    let bodies = code.definition("get_simul_efun");
    let mut values: Vec<_> = bodies.iter().flat_map(|body| code.returned(body)).collect();
    let (mut paths, mut backups, mut done) = (Vec::new(), Vec::new(), 0);
    while let Some(value) = values.get(done).map(|value| code.ungrouped(value.clone())) {
        done += 1;
        if value.is_empty() || (value.len() == 1 && code.is(value.start, "0")) {
            continue;
        } else if let Some(path) = code.constant(value.clone()) {
            paths.push(path);
            continue;
        }
        let is_list = code.is(value.start + 1, "{") && code.end(value.start + 1, |_| false) + 1 == value.end;
        let sources = if is_list {
            // The later files of a list serve only programs that are already compiled.
            let first = code.expression(value.start + 2);
            backups.extend(code.strings(first.end..value.end));
            vec![first]
        } else {
            code.sources(value)
        };
        paths.extend(sources.is_empty().then(String::new));
        values.extend(sources.into_iter().filter(|source| !values.contains(source)).collect::<Vec<_>>());
    }
    let is_spare = |path: &String| ["spare", "backup"].iter().any(|word| path.contains(word));
    let is_same = |one: &str, other: &str| {
        let [one, other] = [one, other].map(|path| path.trim_start_matches('/').trim_end_matches(".c"));
        one == other
    };
    paths.sort_by_key(is_spare);
    if paths.iter().any(|path| !is_same(path, &paths[0]) && (!is_spare(path) || is_spare(&paths[0]))) {
        paths.insert(0, String::new());
    }
    [paths, backups].concat()
}

/// Whether a hook may be set in a way that cannot be followed.
fn hides_hooks(code: &Code<'_>) -> bool {
    let is_known = |hook: Range<usize>| {
        let token = code.bytes(hook.start);
        hook.len() == 1 && (token.starts_with(b"H_") || integer(token).is_some())
    };
    let is_hidden = |at: usize| match code.bytes(at) {
        b"inherit" => code.constant(at + 1..code.end_of_expression(at + 1)).is_none(),
        b"symbol_function" => code.is(at + 2, "\"set_driver_hook\""),
        // A closure of the efun may be called with any hook.
        b"#'set_driver_hook" | b"#'efun::set_driver_hook" => true,
        // Drivers before LDMud 3.2.9 have this efun in place of the hook.
        _ => code.is_among(at, "set_auto_include_string"),
    };
    (0..code.tokens.len()).any(is_hidden) || !code.hooks().all(|(hook, _)| is_known(hook))
}

/// Whether another object may set the hooks. Nearly every master calls other objects, so the more it sets itself, the
/// less of its code is suspected.
fn delegates_setup(code: &Code<'_>) -> bool {
    // The closure of a hook runs only after the set-up.
    let later: Vec<_> = code.hooks().map(|(_, value)| value).collect();
    let start = code.definition("inaugurate_master");
    let suspects = if later.is_empty() {
        return (0..code.tokens.len()).any(|at| code.calls_out(at));
    } else if code.hook(AUTO_INCLUDE).is_empty() {
        start.into_iter().chain(code.definition("create")).flat_map(|body| code.reachable(body, &later)).collect()
    } else {
        start
    };
    suspects.into_iter().flatten().any(|at| code.calls_out(at) && !later.iter().any(|value| value.contains(&at)))
}

fn auto_include(code: &Code<'_>) -> Option<String> {
    let values = code.hook(AUTO_INCLUDE);
    if let [value] = &values[..]
        && let Some(text) = code.constant(value.clone())
    {
        return Some(text + "\n");
    }
    let is_defined_elsewhere = |value: &Range<usize>| {
        let name = code.bytes(value.start).strip_prefix(b"#'").filter(|_| value.len() == 1);
        name.is_some_and(|name| code.definition(&String::from_utf8_lossy(name)).is_empty())
    };
    if values.iter().any(is_defined_elsewhere) {
        return None;
    }
    let mut text = String::new();
    for part in values.into_iter().flat_map(|value| code.reachable(value, &[])) {
        if part.clone().any(|at| code.calls_out(at) || code.is_among(at, READS) || code.is_unknown_text(at, &part)) {
            return None;
        }
        for string in code.strings(part) {
            let lines = possible_code(&string)?;
            if !lines.is_empty() {
                // The time of the boot is not known, so this branch is neither on nor off.
                writeln!(text, "#if __BOOT_TIME__\n{lines}#endif").expect("a String takes any text");
            }
        }
    }
    Some(text)
}

/// The lines of a string that may bring names into a program. `None` if such a line is completed as the master runs.
fn possible_code(string: &str) -> Option<String> {
    let mut lines = String::new();
    for line in string.split_inclusive('\n') {
        let is_whole = line.ends_with(['\n', ';']) && !line.contains('%');
        let mut words = line
            .split(|letter: char| !letter.is_alphanumeric() && !"_%".contains(letter))
            .filter(|word| !word.is_empty());
        match (line.starts_with('#'), words.next(), words.next()) {
            (true, Some("define" | "undef" | "include"), _) if is_whole => lines += line,
            // The name is known, and no value is given to a macro of an undecided branch anyway.
            (true, Some("define"), Some(name)) if !name.contains('%') && !line.ends_with(name) => {
                lines += &format!("#define {name} 0")
            }
            (true, Some("define" | "include"), _) => return None,
            (true, ..) => continue,
            (false, ..) if line.contains("inherit ") && !is_whole => return None,
            (false, Some(_), Some(_)) if is_whole && line.trim_end().ends_with([';', '}']) => lines += line,
            (false, ..) => continue,
        }
        if !lines.ends_with('\n') {
            lines.push('\n');
        }
    }
    Some(lines)
}

/// A text as tokens. All ranges here count tokens.
struct Code<'a> {
    text: &'a [u8],
    tokens: Vec<(Class, Range<usize>)>,
}

impl Code<'_> {
    fn bytes(&self, at: usize) -> &[u8] {
        self.tokens.get(at).map_or(&[], |(_, range)| &self.text[range.clone()])
    }

    fn is(&self, at: usize, token: &str) -> bool {
        self.bytes(at) == token.as_bytes()
    }

    /// Whether a token is one of some words, or the closure of one.
    fn is_among(&self, at: usize, words: &str) -> bool {
        let token = self.bytes(at);
        let name = token.strip_prefix(b"#'efun::").or_else(|| token.strip_prefix(b"#'")).unwrap_or(token);
        words.split_ascii_whitespace().any(|word| word.as_bytes() == name)
    }

    /// Whether a token runs the code of another object.
    fn calls_out(&self, at: usize) -> bool {
        self.is_among(at, CALLS) || (self.is(at, ".") && self.is(at + 2, "("))
    }

    /// Whether a token looks like a macro that has no known value, and is all of `part` or of what is returned.
    fn is_unknown_text(&self, at: usize, part: &Range<usize>) -> bool {
        let name = self.bytes(at);
        let is_macro = name.first().is_some_and(u8::is_ascii_uppercase) && !name.iter().any(u8::is_ascii_lowercase);
        let starts = at == part.start || self.is(at - 1, "return");
        is_macro && starts && self.definition(&String::from_utf8_lossy(name)).is_empty()
    }

    fn find(&self, token: &str) -> impl Iterator<Item = usize> {
        (0..self.tokens.len()).filter(move |&at| self.is(at, token))
    }

    /// How many brackets a token opens.
    fn nesting(&self, at: usize) -> isize {
        match self.bytes(at) {
            b"(" | b"[" | b"{" => 1,
            b")" | b"]" | b"}" => -1,
            _ => 0,
        }
    }

    /// The first token from `start` on that closes a bracket from before it, or that passes a test outside all brackets.
    fn end(&self, start: usize, is_end: impl Fn(usize) -> bool) -> usize {
        let mut depth = 0;
        let ends = |&at: &usize| {
            depth += self.nesting(at);
            depth < 0 || (depth == 0 && is_end(at))
        };
        (start..self.tokens.len()).find(ends).unwrap_or(self.tokens.len())
    }

    fn end_of_expression(&self, start: usize) -> usize {
        self.end(start, |at| self.is(at, ";") || self.is(at, ","))
    }

    /// The expression that starts at a token.
    fn expression(&self, start: usize) -> Range<usize> {
        start..self.end_of_expression(start)
    }

    /// An expression without the parentheses that only group it.
    fn ungrouped(&self, mut part: Range<usize>) -> Range<usize> {
        let is_group = |at: usize| self.is(at, "(") && !matches!(self.bytes(at + 1), b"{" | b"[" | b":");
        while is_group(part.start) && self.end(part.start + 1, |_| false) + 1 == part.end {
            part = part.start + 1..part.end - 1;
        }
        part
    }

    /// The hook and the value of each call that sets one.
    fn hooks(&self) -> impl Iterator<Item = (Range<usize>, Range<usize>)> {
        self.find("set_driver_hook").map(|at| {
            let hook = self.expression(at + 2);
            (self.ungrouped(hook.clone()), self.expression(hook.end + 1))
        })
    }

    /// Each value that a hook is set to.
    fn hook(&self, (name, number): (&str, i64)) -> Vec<Range<usize>> {
        let is_it = |at: usize| self.is(at, name) || integer(self.bytes(at)) == Some(number);
        self.hooks().filter(|(hook, _)| hook.len() == 1 && is_it(hook.start)).map(|(_, value)| value).collect()
    }

    /// The body of the function with this name, and each value that a variable with this name is given.
    fn definition(&self, name: &str) -> Vec<Range<usize>> {
        let part = |at: usize| {
            if self.is(at + 1, "=") || self.is(at + 1, "+=") {
                return Some(at + 2..self.end_of_expression(at + 2));
            }
            let body =
                self.is(at + 1, "(").then(|| self.end(at + 2, |_| false) + 1).filter(|&body| self.is(body, "{"))?;
            Some(body..self.end(body + 1, |_| false))
        };
        self.find(name).filter_map(part).collect()
    }

    /// Each value that the body of a function returns.
    fn returned(&self, body: &Range<usize>) -> Vec<Range<usize>> {
        body.clone().filter(|&at| self.is(at, "return")).map(|at| self.expression(at + 1)).collect()
    }

    /// The expressions from which a variable or a call gets a path unchanged. There are none for any other value.
    fn sources(&self, value: Range<usize>) -> Vec<Range<usize>> {
        let name = String::from_utf8_lossy(self.bytes(value.start));
        let is_call = self.is(value.start + 1, "(") && self.end(value.start + 2, |_| false) + 1 == value.end;
        if is_call && self.is_among(value.start, "load_object find_object object_name load_name") {
            return vec![self.expression(value.start + 2)];
        } else if is_call {
            return self.definition(&name).iter().flat_map(|body| self.returned(body)).collect();
        }
        let scope = if self.global_names().contains(&name.as_bytes()) {
            0..self.tokens.len()
        } else {
            self.body_around(value.start)
        };
        let mut given = self.definition(&name);
        given.retain(|part| scope.contains(&part.start));
        let is_plain = value.len() == 1 && given.iter().all(|part| self.is(part.start - 1, "="));
        if is_plain { given } else { Vec::new() }
    }

    /// The outermost brackets around a token.
    fn body_around(&self, inner: usize) -> Range<usize> {
        let (mut start, mut depth) = (0, 0);
        for at in 0..inner {
            start = if depth == 0 { at } else { start };
            depth = (depth + self.nesting(at)).max(0);
        }
        start..self.end(start + 1, |_| false)
    }

    /// Some code, and that of the functions and global variables which it names outside `skipped`, at any depth.
    fn reachable(&self, start: Range<usize>, skipped: &[Range<usize>]) -> Vec<Range<usize>> {
        let mut unseen = self.global_names();
        let (mut found, mut done) = (vec![start], 0);
        while let Some(part) = found.get(done).cloned() {
            for word in part.filter(|at| !skipped.iter().any(|range| range.contains(at))).map(|at| self.bytes(at)) {
                let name = word.strip_prefix(b"#'").unwrap_or(word);
                if let Some(index) = unseen.iter().position(|known| *known == name) {
                    found.extend(self.definition(&String::from_utf8_lossy(unseen.swap_remove(index))));
                }
            }
            done += 1;
        }
        found
    }

    /// The names that are declared outside all brackets.
    fn global_names(&self) -> Vec<&[u8]> {
        let (mut names, mut depth) = (Vec::new(), 0);
        for (at, (class, _)) in self.tokens.iter().enumerate() {
            // The branches of an undecided conditional may each close the same bracket.
            depth = (depth + self.nesting(at)).max(0);
            let is_declared = matches!(self.bytes(at + 1), b"(" | b"=" | b";" | b",");
            if depth == 0 && matches!(class, Class::Word) && is_declared && !names.contains(&self.bytes(at)) {
                names.push(self.bytes(at));
            }
        }
        names
    }

    /// The value of each run of strings that stand side by side or are joined by `+`.
    fn strings(&self, part: Range<usize>) -> Vec<String> {
        let (mut found, mut joins) = (Vec::<String>::new(), false);
        for at in part {
            match (self.string(at), found.last_mut().filter(|_| joins)) {
                (Some(value), Some(last)) => *last += &value,
                (Some(value), None) => found.push(value),
                (None, _) if matches!(self.bytes(at), b"+" | b"(" | b")") => continue,
                (None, _) => {
                    joins = false;
                    continue;
                }
            }
            joins = true;
        }
        found
    }

    /// The value of some code that is nothing but such a run.
    fn constant(&self, part: Range<usize>) -> Option<String> {
        let is_piece = |at| self.string(at).is_some() || matches!(self.bytes(at), b"+" | b"(" | b")");
        part.clone().all(is_piece).then(|| self.strings(part).pop())?
    }

    fn string(&self, at: usize) -> Option<String> {
        let (Class::Literal(form), _) = self.tokens.get(at)? else { return None };
        let (context, mut units) = (Context { form, encoding: Encoding::UTF_8, in_macro: false }, Vec::new());
        let mut reader = Reader::run(self.bytes(at), context, &mut units, false);
        (form.opener == "\"" && !reader.is_refused())
            .then(|| reader.owned_units().iter().copied().filter_map(char::from_u32).collect())
    }
}
