; What every grammar has. Each dialect's own patterns come after these, and the later pattern wins.
; A list below `; table:` is written from the dialect's builtins.tsv, by `UPDATE_QUERIES=1 cargo test builtins`.
(identifier) @variable
(type_identifier) @type
(comment) @comment
(number_literal) @number
(string_literal) @string
(character_literal) @character
(escape_sequence) @string.escape
