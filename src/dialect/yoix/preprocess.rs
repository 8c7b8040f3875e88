use crate::preprocess::{PlainScanner, Preprocessing};

const SCANNER: PlainScanner =
    PlainScanner { keywords: &["return", "case", "else", "do", "in", "include", "by"], ..PlainScanner::BARE };

pub(super) static PREPROCESSING: Preprocessing = Preprocessing {
    character_hint: Some(moves_pointer),
    joint: Some(r##"(?:["#]|>>?@)[\x00-\x20()+]*(?:["#]|@<<?|/.*)"##),
    ..Preprocessing::new(|scan, sink| SCANNER.scan(scan, sink))
};

fn moves_pointer(value: u32) -> String {
    format!(
        "a character is a number, so `+` moves the string's pointer by {value} and appends nothing; use double quotes"
    )
}
