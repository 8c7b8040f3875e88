//! Part of build.rs: rewrites a generated parser so that it runs faster. The trees stay the same.

use std::fmt::Write;

const LEXERS: &str = "static bool ts_lex(";
const AFTER_LEXERS: &str = "static const TSLexerMode ts_lex_modes[";
const SPARSE_TABLE: &str = "};\n\nstatic const uint16_t ts_small_parse_table[] = {\n";
const AFTER_TABLES: &str = "static const TSParseActionEntry ts_parse_actions[]";
const DENSE_COUNT: &str = "#define LARGE_STATE_COUNT ";

/// A state with up to this many symbols, not counting extras, is found about as fast in a list as in a full row.
const MAX_LISTED_SYMBOLS: usize = 8;

/// `None` if the parser is not as tree-sitter 0.27 writes it.
pub fn tune(generated: &str) -> Option<String> {
    let generated = generated.replace("\r\n", "\n");
    let (head, rest) = generated.split_at(generated.find(LEXERS)?);
    let (lexers, rest) = rest.split_at(rest.find(AFTER_LEXERS)?);
    let (dense, rest) = rest.split_once(SPARSE_TABLE)?;
    let (sparse, tail) = (rest.split_once("};\n")?.0, &rest[rest.find(AFTER_TABLES)?..]);

    let first_sparse = head.lines().find_map(|line| line.strip_prefix(DENSE_COUNT))?.parse().ok()?;
    let states = read_states(sparse, first_sparse)?;
    let full_rows =
        states.iter().rposition(|state| state.own_symbols() > MAX_LISTED_SYMBOLS).map_or(0, |last| last + 1);
    // C has no empty arrays, so one list always stays.
    let (rows, lists) = states.split_at(full_rows.min(states.len().checked_sub(1)?));

    let mut tuned = String::from(include_str!("fast_lexer.h"));
    for line in head.lines() {
        if line.starts_with(DENSE_COUNT) {
            writeln!(tuned, "{DENSE_COUNT}{}", first_sparse + rows.len()).ok()?;
        } else if !(line.starts_with("#pragma") && line.contains("optimize")) {
            // The generator switches optimisation off for a lexer of over 300 states, to save some compiling.
            writeln!(tuned, "{line}").ok()?;
        }
    }
    write_lexers(&mut tuned, lexers)?;
    tuned += dense;
    write_rows(&mut tuned, rows).ok()?;
    tuned += SPARSE_TABLE;
    write_lists(&mut tuned, lists).ok()?;
    Some(tuned + tail)
}

/// Puts the macros of fast_lexer.h in the place of the generator's.
fn write_lexers(tuned: &mut String, lexers: &str) -> Option<()> {
    let mut lines = lexers.lines().map(str::trim).peekable();
    while let Some(line) = lines.next() {
        if line == "ADVANCE_MAP(" {
            // A state's list of characters, which is searched one by one, becomes a switch.
            *tuned += "switch (lookahead) {\n";
            for entry in lines.by_ref().take_while(|&entry| entry != ");") {
                let (character, state) = entry.trim_end_matches(',').rsplit_once(", ")?;
                writeln!(tuned, "case {character}: FAST_ADVANCE({state});").ok()?;
            }
            *tuned += "}\n";
        } else if let Some(state) = line.strip_prefix("case ") {
            let accepts = lines.peek()?.starts_with("ACCEPT_TOKEN(");
            writeln!(tuned, "FAST_STATE({}, {accepts})", state.strip_suffix(':')?).ok()?;
        } else if ["START_LEXER(", "ACCEPT_TOKEN(", "END_STATE("].iter().any(|call| line.starts_with(call)) {
            writeln!(tuned, "FAST_{line}").ok()?;
        } else if line != "eof = lexer->eof(lexer);" {
            let line = line.replace(" ADVANCE(", " FAST_ADVANCE(").replace(" SKIP(", " FAST_SKIP(");
            writeln!(tuned, "{}", line.replace("(eof)", "(FAST_EOF)").replace("!eof ", "!FAST_EOF ")).ok()?;
        }
    }
    Some(())
}

/// A parse state that the generator keeps as a list, which the runtime searches at every step.
struct State<'a> {
    number: usize,
    groups: Vec<Group<'a>>,
}

/// The symbols that share an action or a next state.
struct Group<'a> {
    value: &'a str,
    symbols: Vec<&'a str>,
    /// Whether these are comments, directives and the like, which every state has and few steps need.
    is_extra: bool,
}

impl State<'_> {
    fn own_symbols(&self) -> usize {
        self.groups.iter().filter(|group| !group.is_extra).map(|group| group.symbols.len()).sum()
    }
}

/// Each state is a line `[offset] = groups,`, and each group a line `VALUE(n), symbols,` and one for each symbol.
fn read_states(sparse: &str, first: usize) -> Option<Vec<State<'_>>> {
    let mut states = Vec::<State<'_>>::new();
    for line in sparse.lines() {
        if let Some(symbol) = line.strip_prefix("      ") {
            states.last_mut()?.groups.last_mut()?.symbols.push(symbol.strip_suffix(',')?);
        } else if let Some(group) = line.strip_prefix("    ") {
            let value = group.split_once(", ")?.0;
            let state = states.last_mut()?;
            let is_extra = match value.strip_suffix(')')?.split_once('(')? {
                ("STATE", next) => next.parse() == Ok(state.number),
                ("ACTIONS", _) => false,
                _ => return None,
            };
            state.groups.push(Group { value, symbols: Vec::new(), is_extra });
        } else {
            states.push(State { number: first + states.len(), groups: Vec::new() });
        }
    }
    for group in states.iter_mut().flat_map(|state| &mut state.groups) {
        group.is_extra |= group.symbols.contains(&"sym_comment") || group.symbols.contains(&"sym__anywhere");
    }
    Some(states)
}

fn write_rows(tuned: &mut String, states: &[State<'_>]) -> std::fmt::Result {
    for state in states {
        write!(tuned, "  [{}] = {{", state.number)?;
        for Group { value, symbols, .. } in &state.groups {
            symbols.iter().try_for_each(|symbol| write!(tuned, "[{symbol}] = {value}, "))?;
        }
        *tuned += "},\n";
    }
    Ok(())
}

/// Writes the lists with their extras last, and then the table of where each starts.
fn write_lists(tuned: &mut String, states: &[State<'_>]) -> std::fmt::Result {
    let (mut starts, mut length) = (String::new(), 0);
    for State { groups, .. } in states {
        write!(starts, "{length}, ")?;
        write!(tuned, "  {}, ", groups.len())?;
        let (extras, own): (Vec<_>, Vec<_>) = groups.iter().partition(|group| group.is_extra);
        for Group { value, symbols, .. } in own.into_iter().chain(extras) {
            write!(tuned, "{value}, {}, {}, ", symbols.len(), symbols.join(", "))?;
            length += 2 + symbols.len();
        }
        length += 1;
        tuned.push('\n');
    }
    writeln!(tuned, "}};\n\nstatic const uint32_t ts_small_parse_table_map[] = {{{starts}}};\n")
}
