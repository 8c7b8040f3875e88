use crate::preprocess::{PlainScanner, Preprocessing};

const SCANNER: PlainScanner = PlainScanner {
    keywords: &["if", "then", "else", "case", "of", "while", "until", "do", "and", "or", "in", "to", "downto"],
    ignores_case: true,
    ..PlainScanner::BARE
};

pub(super) static PREPROCESSING: Preprocessing = Preprocessing {
    joint: Some(r"[\x00-\x20()+0-9]|(?:\{|\(\*|//).*"),
    ..Preprocessing::new(|scan, sink| SCANNER.scan(scan, sink))
};
