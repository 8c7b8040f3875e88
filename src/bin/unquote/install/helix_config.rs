//! Adds entries to a languages.toml and takes them out again, keeping everything that is the user's.
//!
//! Each line that is added ends in a mark. Taking an entry out removes the marked lines, and its table if nothing else
//! is in it. A value that the user has changed stays, whether it is marked or not.

use anyhow::{Context, Result, ensure};
use toml_edit::{ArrayOfTables, DocumentMut, Item, Table};

const SERVERS: &str = "language-server";
const MARK: &str = " # by unquote install";

pub(super) struct Config {
    document: DocumentMut,
    original: String,
    is_changed: bool,
    /// Comments that stood above removed tables.
    orphans: String,
    /// The entries in which the user's own settings were left as they are.
    pub kept: Vec<String>,
}

impl Config {
    pub fn parse(text: &str) -> Result<Self> {
        Ok(Self {
            document: text.parse()?,
            original: text.into(),
            is_changed: false,
            orphans: String::new(),
            kept: Vec::new(),
        })
    }

    pub fn text(&self) -> Result<String> {
        if !self.is_changed {
            return Ok(self.original.clone());
        }
        let text = self.document.to_string() + &self.orphans;
        let comment_marks = |text: &str| text.replace(MARK, "").matches('#').count();
        ensure!(
            comment_marks(&text) >= comment_marks(&self.original),
            "a comment would be lost; move it away from inline tables and from the lines that unquote added"
        );
        // toml_edit writes line feeds.
        Ok(if self.original.contains("\r\n") { text.replace("\r\n", "\n").replace('\n', "\r\n") } else { text })
    }

    pub fn set_server(&mut self, name: &str, wanted: Table, is_present: bool) -> Result<()> {
        // The key holds the comments above it.
        let (key, servers) =
            self.document.remove_entry(SERVERS).unwrap_or_else(|| (SERVERS.into(), implicit_table().into()));
        let mut servers = servers.into_table().ok().context("`language-server` is not a table")?;
        let old =
            servers.remove(name).map(|item| item.into_table().ok().with_context(|| format!("`{name}` is not a table")));
        if let Some(table) = self.merge(name, old.transpose()?, wanted, is_present) {
            servers.insert(name, Item::Table(table));
        }
        if !servers.is_empty() || !servers.is_implicit() {
            self.document.insert_formatted(&key, Item::Table(servers));
        }
        Ok(())
    }

    pub fn set_language(&mut self, wanted: Table, is_present: bool) -> Result<()> {
        let name = wanted["name"].as_str().unwrap_or_default().to_string();
        let mut languages: Vec<Table> = match self.document.remove("language") {
            Some(Item::Value(toml_edit::Value::Array(none))) if none.is_empty() => Vec::new(),
            Some(item) => {
                item.into_array_of_tables().ok().context("`language` is not a list of tables")?.into_iter().collect()
            }
            None => Vec::new(),
        };
        let at = languages.iter().position(|table| table.get("name").and_then(Item::as_str) == Some(&name));
        let merged = self.merge(&name, at.map(|at| languages.remove(at)), wanted, is_present);
        let at = at.unwrap_or(languages.len());
        languages.splice(at..at, merged);
        if !languages.is_empty() {
            self.document.insert("language", Item::ArrayOfTables(ArrayOfTables::from_iter(languages)));
        }
        Ok(())
    }

    /// The table as it should be, or `None` if it should go.
    fn merge(&mut self, name: &str, old: Option<Table>, wanted: Table, is_present: bool) -> Option<Table> {
        if is_present {
            let mut table = old.unwrap_or_else(|| self.new_table());
            self.fill(name, &mut table, wanted);
            return Some(table);
        }
        let mut table = old?;
        let is_ours = |key: &str, item: &Item| is_marked(item) && (key == "command" || same(item, wanted.get(key)));
        if table.iter().all(|(key, item)| is_ours(key, item)) && !table.is_empty() {
            self.orphans.extend(comments(&table));
            self.is_changed = true;
            return None;
        }
        // Helix refuses a language without these, so where they are ours they stay beside the user's settings.
        let before = table.len();
        let is_needed = |key: &str| matches!(key, "name" | "scope" | "file-types" | "command") && table_is_ours(&table);
        let removable: Vec<String> = table
            .iter()
            .filter(|&(key, item)| is_ours(key, item) && !is_needed(key))
            .map(|(key, _)| key.into())
            .collect();
        table.retain(|key, _| !removable.iter().any(|name| name == key));
        self.is_changed |= table.len() < before;
        self.kept.push(name.into());
        Some(table)
    }

    /// A table after all the others, and after the comments at the end of the file.
    fn new_table(&mut self) -> Table {
        let mut table = Table::new();
        let trailing = self.document.trailing().as_str().unwrap_or_default().to_string();
        if !trailing.trim().is_empty() {
            table.decor_mut().set_prefix(format!("{}\n\n", trailing.trim_end_matches(['\r', '\n'])));
            self.document.set_trailing("");
        }
        table.set_position(Some(isize::MAX));
        table
    }

    fn fill(&mut self, name: &str, table: &mut Table, wanted: Table) {
        let mut differs = false;
        for (key, mut item) in wanted {
            match table.get(&key) {
                old if same(&item, old) => continue,
                // The binary may have moved.
                Some(old) if key == "command" && is_marked(old) => {}
                Some(_) => {
                    differs = true;
                    continue;
                }
                None => {}
            }
            if let Some(value) = item.as_value_mut() {
                value.decor_mut().set_suffix(MARK);
            }
            table[key.as_str()] = item;
            self.is_changed = true;
        }
        self.kept.extend(differs.then(|| name.into()));
    }
}

fn implicit_table() -> Table {
    let mut table = Table::new();
    table.set_implicit(true);
    table
}

fn is_marked(item: &Item) -> bool {
    item.as_value().and_then(|value| value.decor().suffix()?.as_str()) == Some(MARK)
}

/// Whether the table itself was added here, and not just lines of it.
fn table_is_ours(table: &Table) -> bool {
    table.iter().next().is_some_and(|(_, first)| is_marked(first))
}

fn same(item: &Item, other: Option<&Item>) -> bool {
    let bare = |item: &Item| item.as_value().map(|value| value.clone().decorated("", "").to_string());
    bare(item) == other.and_then(bare)
}

/// The comments above a table and above its lines.
fn comments(table: &Table) -> Vec<String> {
    let keys = table.iter().filter_map(|(key, _)| table.key(key)).map(|key| key.leaf_decor());
    let prefixes = [table.decor()].into_iter().chain(keys).filter_map(|decor| decor.prefix()?.as_str());
    prefixes.filter(|prefix| prefix.contains('#')).map(|prefix| prefix.trim_end().to_string() + "\n").collect()
}
