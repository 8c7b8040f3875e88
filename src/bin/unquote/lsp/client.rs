//! What the client can take, and how it counts.

use lsp_types::{ClientCapabilities, InitializeParams, MarkupKind, PositionEncodingKind};

use super::positions::Columns;

pub(super) struct Client {
    pub capabilities: ClientCapabilities,
    pub columns: Columns,
    pub markdown: bool,
    /// It opens a project's files in the encoding that the settings name, as our plug-in for Neovim does.
    pub follows_encoding: bool,
    name: String,
}

impl Client {
    pub fn new(params: InitializeParams) -> Self {
        let capabilities = params.capabilities;
        let (general, text) = (capabilities.general.as_ref(), capabilities.text_document.as_ref());
        let encodings = general.and_then(|general| general.position_encodings.as_deref()).unwrap_or_default();
        let formats = text.and_then(|text| text.hover.as_ref()?.content_format.as_ref());
        Self {
            columns: if encodings.contains(&PositionEncodingKind::UTF8) { Columns::Utf8 } else { Columns::Utf16 },
            markdown: formats.is_none_or(|formats| formats.contains(&MarkupKind::Markdown)),
            follows_encoding: params.initialization_options.is_some_and(|options| options["followsEncoding"] == true),
            name: params.client_info.map(|info| info.name.to_lowercase()).unwrap_or_default(),
            capabilities,
        }
    }

    /// The protocol says that it does. To Neovim and Helix it is text, unless Neovim has a file without line feeds.
    pub fn lone_cr_ends_line(&self, text: &[u8]) -> bool {
        match self.name.as_str() {
            "neovim" => text.contains(&b'\r') && !text.contains(&b'\n'),
            "helix" => false,
            _ => true,
        }
    }

    pub fn takes_nested_symbols(&self) -> bool {
        let text = self.capabilities.text_document.as_ref();
        text.and_then(|text| text.document_symbol.as_ref()?.hierarchical_document_symbol_support) == Some(true)
    }

    pub fn takes_action_literals(&self) -> bool {
        let text = self.capabilities.text_document.as_ref();
        text.and_then(|text| text.code_action.as_ref()?.code_action_literal_support.as_ref()).is_some()
    }

    pub fn takes_versioned_edits(&self) -> bool {
        let edit = self.capabilities.workspace.as_ref().and_then(|workspace| workspace.workspace_edit.as_ref());
        edit.is_some_and(|edit| edit.document_changes == Some(true))
    }

    /// Whether it can ask the user before it makes a rename's edits.
    pub fn confirms_renames(&self) -> bool {
        let edit = self.capabilities.workspace.as_ref().and_then(|workspace| workspace.workspace_edit.as_ref());
        let rename = self.capabilities.text_document.as_ref().and_then(|text| text.rename.as_ref());
        self.takes_versioned_edits()
            && edit.is_some_and(|edit| edit.change_annotation_support.is_some())
            && rename.and_then(|rename| rename.honors_change_annotations) != Some(false)
    }

    pub fn applies_edits(&self) -> bool {
        self.capabilities.workspace.as_ref().and_then(|workspace| workspace.apply_edit) == Some(true)
    }

    pub fn shows_progress(&self) -> bool {
        self.capabilities.window.as_ref().and_then(|window| window.work_done_progress) == Some(true)
    }

    pub fn watches_files(&self) -> bool {
        let workspace = self.capabilities.workspace.as_ref();
        workspace.and_then(|workspace| workspace.did_change_watched_files?.dynamic_registration) == Some(true)
    }
}
