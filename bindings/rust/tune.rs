//! Part of build.rs: rewrites a generated parser so that it runs faster. The trees stay the same.

const SPARSE_TABLE: &str = "};\n\nstatic const uint16_t ts_small_parse_table[] = {\n";
const AFTER_TABLES: &str = "static const TSParseActionEntry ts_parse_actions[]";

pub fn tune(generated: &str) -> String {
    let source =
        with_dense_table(&generated.replace("\r\n", "\n")).expect("the parser is as tree-sitter 0.27 writes it");
    // The generator switches optimisation off for a lexer of over 300 states, to save a few seconds of compiling.
    let lines = source.lines().filter(|line| !(line.starts_with("#pragma") && line.contains("optimize")));
    lines.fold(String::from(include_str!("fast_lexer.h")), |text, line| text + line + "\n")
}

/// Gives every state a full row of the parse table. The generator keeps most states as lists, which the runtime
/// searches at every step.
fn with_dense_table(source: &str) -> Option<String> {
    let (head, rest) = source.split_once(SPARSE_TABLE)?;
    let (sparse, tail) = (rest.split_once("};\n")?.0, &rest[rest.find(AFTER_TABLES)?..]);
    let definition = head.lines().find(|line| line.starts_with("#define LARGE_STATE_COUNT "))?;
    let mut state: usize = definition.rsplit(' ').next()?.parse().ok()?;
    let mut dense = head.replacen(definition, "#define LARGE_STATE_COUNT STATE_COUNT", 1);

    // Each state is a line `[offset] = groups,`, and each group a line `VALUE(n), symbols,` and one for each symbol.
    for row in sparse.split("  [").skip(1) {
        dense += &format!("  [{state}] = {{");
        let mut value = "";
        for line in row.lines().skip(1).map(str::trim) {
            match line.split_once(", ") {
                Some((group, _)) => value = group,
                None => dense += &format!("[{}] = {value}, ", line.trim_end_matches(',')),
            }
        }
        dense += "},\n";
        state += 1;
    }
    let tail = tail.lines().filter(|line| !line.contains("ts_small_parse_table"));
    Some(tail.fold(dense + "};\n\n", |text, line| text + line + "\n"))
}
