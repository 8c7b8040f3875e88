//! The colours of `unquote highlight`.

use anstyle::{AnsiColor, Style};

pub struct HighlightStyle {
    /// A capture name. It also stands for the longer names that start with it.
    pub name: &'static str,
    pub terminal: Style,
    /// For a light page and for a dark one.
    pub css: [&'static str; 2],
}

const fn style(name: &'static str, terminal: Style, light: &'static str, dark: &'static str) -> HighlightStyle {
    HighlightStyle { name, terminal, css: [light, dark] }
}

pub const STYLES: &[HighlightStyle] = &[
    style("attribute", AnsiColor::Yellow.on_default(), "#8a5a00", "#e5c07b"),
    style("boolean", AnsiColor::Cyan.on_default(), "#006b75", "#56c2cc"),
    style("character", AnsiColor::Green.on_default(), "#1a7030", "#98c379"),
    style("character.special", AnsiColor::Red.on_default(), "#c0202c", "#ff7b72"),
    style("comment", AnsiColor::BrightBlack.on_default().italic(), "#66707a", "#8b949e"),
    style("constant", AnsiColor::Cyan.on_default(), "#006b75", "#56c2cc"),
    style("function", AnsiColor::Blue.on_default(), "#0550ae", "#6cb6ff"),
    style("function.builtin", AnsiColor::BrightCyan.on_default(), "#00788c", "#7fdbff"),
    style("keyword", AnsiColor::Magenta.on_default(), "#8230a0", "#d38aea"),
    style("label", AnsiColor::Yellow.on_default(), "#8a5a00", "#e5c07b"),
    style("module", AnsiColor::Yellow.on_default(), "#8a5a00", "#e5c07b"),
    style("number", AnsiColor::Cyan.on_default(), "#006b75", "#56c2cc"),
    style("operator", Style::new(), "inherit", "inherit"),
    style("punctuation", Style::new(), "inherit", "inherit"),
    style("string", AnsiColor::Green.on_default(), "#1a7030", "#98c379"),
    style("string.escape", AnsiColor::Red.on_default().bold(), "#c0202c", "#ff7b72"),
    style("type", AnsiColor::Yellow.on_default(), "#8a5a00", "#e5c07b"),
    style("variable", Style::new(), "inherit", "inherit"),
    style("variable.builtin", AnsiColor::Cyan.on_default(), "#006b75", "#56c2cc"),
];

impl HighlightStyle {
    pub fn named(name: &str) -> Option<&'static Self> {
        STYLES.iter().find(|style| style.name == name)
    }

    /// The style with the longest name that a capture's name starts with.
    pub fn of_capture(mut name: &str) -> Option<&'static Self> {
        loop {
            if let Some(style) = Self::named(name) {
                return Some(style);
            }
            name = name.rsplit_once('.')?.0;
        }
    }

    pub fn class(&self) -> String {
        self.name.replace('.', "-")
    }
}

pub fn style_sheet() -> String {
    let rule = |style: &HighlightStyle| {
        format!(".{} {{ color: light-dark({}, {}) }}\n", style.class(), style.css[0], style.css[1])
    };
    let page = "html { color-scheme: light dark; background: light-dark(#fff, #16191d); color: light-dark(#1f2328, #dde3ea) }\n\
                h2 { font: bold 1em monospace }\n";
    page.to_string() + &STYLES.iter().filter(|style| !style.terminal.is_plain()).map(rule).collect::<String>()
}
