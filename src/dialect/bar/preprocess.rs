use crate::preprocess::{PlainScanner, Preprocessing};

const SCANNER: PlainScanner =
    PlainScanner { keywords: &["return", "case", "else", "do"], has_macros: true, ..PlainScanner::BARE };

pub(super) static PREPROCESSING: Preprocessing =
    Preprocessing { adds_text: false, ..Preprocessing::new(|scan, sink| SCANNER.scan(scan, sink)) };
