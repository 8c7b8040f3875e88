; What every grammar has. Each dialect's own patterns come behind these, and the later pattern wins.
(identifier) @variable
(comment) @comment
(number_literal) @number
(string_literal) @string
(character_literal) @character
(escape_sequence) @string.escape
