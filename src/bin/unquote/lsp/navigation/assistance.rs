//! What is shown while the user types: highlights, hover, completion and signatures.

use lsp_types::{
    CompletionContext, CompletionItem, CompletionItemKind, CompletionList, CompletionResponse, CompletionTriggerKind,
    DocumentHighlight, DocumentHighlightKind, Documentation, ParameterInformation, ParameterLabel, SignatureHelp,
    SignatureInformation, TextEdit,
};
use tree_sitter_unquote::{Cursor, Heading, NameKind, Reference};

use super::Question;
use crate::lsp::buffer::Buffer;
use crate::lsp::client::Client;
use crate::lsp::hover::Section;

pub(super) fn highlights(cursor: &Cursor<'_>, buffer: &Buffer) -> Vec<DocumentHighlight> {
    let highlight = |found: Reference| DocumentHighlight {
        range: buffer.positions().range(found.location.range),
        kind: Some(if found.is_declaration { DocumentHighlightKind::WRITE } else { DocumentHighlightKind::READ }),
    };
    cursor.highlights().into_iter().map(highlight).collect()
}

pub(super) fn hover(question: &Question, buffer: &Buffer, client: &Client) -> Option<Section> {
    let found = question.cursor().hover()?;
    let code = |text: &str| {
        let fence = "`".repeat(text.split(|character| character != '`').map(str::len).max().unwrap_or(0).max(2) + 1);
        if client.markdown {
            format!("{fence}{}\n{text}\n{fence}", buffer.document.dialect().name())
        } else {
            text.into()
        }
    };
    let prose = |text: &str| if client.markdown { escaped(text) } else { text.into() };
    let file = found.location.filter(|location| location.path != buffer.name()).map(|location| {
        format!(
            "from {}",
            location.path.strip_prefix(question.names.project().root()).unwrap_or(&location.path).display()
        )
    });
    let value = found.value.map(|value| code(&format!("= {value}")));
    let paragraphs = [Some(code(&found.declaration)), value, Some(prose(&found.comment)), file.as_deref().map(prose)];
    let paragraphs: Vec<_> = paragraphs.into_iter().flatten().filter(|text| !text.is_empty()).collect();
    Some(Section { range: found.range, paragraphs })
}

/// A comment is no Markdown: its marks and line ends must stay. An underscore inside a word is no mark.
fn escaped(text: &str) -> String {
    let mut escaped = String::new();
    for (at, character) in text.char_indices() {
        let is_inside_word = text[..at].ends_with(char::is_alphanumeric);
        if "\\`*<[#".contains(character) || (character == '_' && !is_inside_word) {
            escaped.push('\\');
        } else if character == '\n' {
            escaped.push_str("  ");
        }
        escaped.push(character);
    }
    escaped
}

pub(super) fn completions(
    cursor: &Cursor<'_>,
    buffer: &Buffer,
    context: Option<CompletionContext>,
) -> CompletionResponse {
    let mut found = cursor.completions();
    // The `>` of `a > b` is no reason to offer all names.
    if context.is_some_and(|context| context.trigger_kind == CompletionTriggerKind::TRIGGER_CHARACTER) && !found.is_led
    {
        found.items.clear();
    }
    let range = buffer.positions().range(found.range);
    let items = found.items.into_iter().enumerate().map(|(rank, item)| CompletionItem {
        kind: Some(match item.kind {
            NameKind::Function => CompletionItemKind::FUNCTION,
            NameKind::Constant | NameKind::Macro => CompletionItemKind::CONSTANT,
            NameKind::Field => CompletionItemKind::FIELD,
            NameKind::Type | NameKind::Struct => CompletionItemKind::STRUCT,
            NameKind::Enum => CompletionItemKind::ENUM,
            NameKind::Class => CompletionItemKind::CLASS,
            NameKind::Module => CompletionItemKind::MODULE,
            NameKind::Keyword => CompletionItemKind::KEYWORD,
            NameKind::File => CompletionItemKind::FILE,
            NameKind::Folder => CompletionItemKind::FOLDER,
            _ => CompletionItemKind::VARIABLE,
        }),
        detail: Some(item.detail).filter(|detail| !detail.is_empty()),
        sort_text: Some(format!("{rank:04}")),
        text_edit: Some(TextEdit::new(range, item.name.clone()).into()),
        label: item.name,
        ..CompletionItem::default()
    });
    CompletionList { is_incomplete: !found.is_complete, items: items.collect() }.into()
}

pub(super) fn signature_help(cursor: &Cursor<'_>, client: &Client) -> Option<SignatureHelp> {
    let call = cursor.call()?;
    let text = client.capabilities.text_document.as_ref();
    let support = text
        .and_then(|text| text.signature_help.as_ref()?.signature_information.as_ref()?.parameter_information.as_ref());
    let takes_offsets = support.is_some_and(|support| support.label_offset_support == Some(true));
    // The last parameter may stand for any number of arguments.
    let active = |heading: &Heading| {
        let last = heading.parameters.len().checked_sub(1)?;
        (call.argument <= last || heading.is_variadic).then_some(call.argument.min(last) as u32)
    };
    let signature = |heading: &Heading| {
        let label = |range: &std::ops::Range<usize>| match takes_offsets && heading.text.is_ascii() {
            true => ParameterLabel::LabelOffsets([range.start as u32, range.end as u32]),
            false => ParameterLabel::Simple(heading.text[range.clone()].into()),
        };
        let parameters =
            heading.parameters.iter().map(|range| ParameterInformation { label: label(range), documentation: None });
        SignatureInformation {
            label: heading.text.clone(),
            documentation: (!call.comment.is_empty()).then(|| Documentation::String(call.comment.clone())),
            parameters: Some(parameters.collect()),
            active_parameter: active(heading),
        }
    };
    let fitting = call.headings.iter().position(|heading| active(heading).is_some()).unwrap_or(0);
    Some(SignatureHelp {
        signatures: call.headings.iter().map(signature).collect(),
        active_signature: Some(fitting as u32),
        active_parameter: active(&call.headings[fitting]).or(Some(call.argument as u32)),
    })
}
