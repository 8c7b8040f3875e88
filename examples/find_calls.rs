//! Lists the LPC calls that are passed a string with a match, however the source spells it.
//!
//! Run it with `cargo run --example find_calls`.

use tree_sitter_unquote::{Dialect, Document, Error, ValueQuery};

const QUERY: &str = r#"
(call_expression
  function: (identifier) @function
  arguments: (argument_list (string_literal) @text)
  (#value-match? @text "enter the caf."))
"#;

fn main() -> Result<(), Error> {
    let document = Document::new(Dialect::Lpc, include_str!("tavern.c"))?;
    let query = ValueQuery::new(Dialect::Lpc, QUERY)?;
    for found in query.matches(&document)? {
        if let [function, text] = found.captures.as_slice()
            && let Some(value) = text.literal.and_then(|literal| literal.value())
        {
            let name = String::from_utf8_lossy(&document.source()[function.node.byte_range()]);
            println!("line {}: {name} is passed {value}", function.node.start_position().row + 1);
        }
    }
    Ok(())
}
