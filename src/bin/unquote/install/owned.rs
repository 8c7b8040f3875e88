//! The files that an installation brings, told from the user's by a list of what was written.
//!
//! The list is `unquote-files.txt` in the editor's folder: a heading, then `CHECKSUM PATH` for each file.

use std::collections::BTreeMap;
use std::path::{Component, Path};

use anyhow::{Result, ensure};

use super::plan::{Plan, read, read_text};

const LIST: &str = "unquote-files.txt";
const HEADING: &str = "# Written by `unquote install`, format 1.";

/// Paths below the editor's folder, with `/` between their parts.
pub(super) type Files = BTreeMap<String, Vec<u8>>;

/// Makes `files` the installed ones. A file that was not written here, or was changed since, is the user's and stays.
pub(super) fn install(root: &Path, mut files: Files, plan: &mut Plan) -> Result<()> {
    let listed = read_list(root)?;
    for path in listed.keys() {
        files.entry(path.clone()).or_default();
    }
    let mut list = String::new();
    for (name, content) in files {
        let path = root.join(&name);
        if read(&path)?.is_some_and(|old| old != content && listed.get(&name) != Some(&checksum(&old))) {
            plan.note(format!("kept {}, which is your own", path.display()));
            continue;
        }
        if !content.is_empty() {
            list += &format!("{} {name}\n", checksum(&content));
        }
        plan.set(root, path, content)?;
    }
    plan.set(root, root.join(LIST), if list.is_empty() { Vec::new() } else { format!("{HEADING}\n{list}").into() })
}

fn read_list(root: &Path) -> Result<BTreeMap<String, String>> {
    let (path, mut listed) = (root.join(LIST), BTreeMap::new());
    let text = read_text(&path)?;
    let unknown = || format!("{} is not a list that this version wrote, so nothing was changed", path.display());
    ensure!(text.lines().next().is_none_or(|first| first == HEADING), unknown());
    for line in text.lines().skip(1) {
        let (sum, name) = line.split_once(' ').unwrap_or_default();
        let stays_inside = Path::new(name).components().all(|part| matches!(part, Component::Normal(_)));
        ensure!(!name.is_empty() && stays_inside, unknown());
        listed.insert(name.into(), sum.into());
    }
    Ok(listed)
}

/// 64-bit FNV-1a. The standard library's hash may change between releases.
fn checksum(content: &[u8]) -> String {
    let hash = content
        .iter()
        .fold(0xcbf2_9ce4_8422_2325_u64, |hash, &byte| (hash ^ u64::from(byte)).wrapping_mul(0x100_0000_01b3));
    format!("{hash:016x}")
}
