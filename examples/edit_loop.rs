//! Types an escape into a literal one key at a time, as an editor would, and prints what each key changes.
//!
//! Run it with `cargo run --example edit_loop`.

use tree_sitter_unquote::{Dialect, Document, Error};

fn main() -> Result<(), Error> {
    let mut document = Document::new(Dialect::Lpc, r#"string *menu = ({ "tea", "caf" });"#)?;
    let start = document.literals().last().map_or(0, |literal| literal.range().end - 1);
    for (cursor, key) in (start..).zip(br"\u00e9") {
        let changes = document.edit(cursor..cursor, [*key])?;
        for literal in changes.changed.iter().filter_map(|&position| document.literal(position)) {
            let value = literal.value().map_or("refused".into(), |value| value.to_string());
            let remark = literal.diagnostics().pop().map(|diagnostic| diagnostic.message).unwrap_or_default();
            println!("{:<14} {value:<10} {remark}", String::from_utf8_lossy(literal.source()));
        }
    }
    Ok(())
}
