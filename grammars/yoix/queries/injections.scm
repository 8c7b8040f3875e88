((regex_literal (string_content) @injection.content)
  (#set! injection.language "regex"))
