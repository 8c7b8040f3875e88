; Helix adds to the indent of the line above the difference that these patterns make between the two lines. It passes
; over lines above that are aligned, such as the rest of a comment.
[
  (compound_statement) (repeat_statement) (case_statement) (record_type) (variant) (argument_list) (parameter_list)
  (assignment_statement) (type_definition) (variable_declaration) (set_constructor) (enumerated_type)
] @indent

[(constant_section) (type_section) (variable_section) (variant_part) (default_arm)] @indent @extend

["end" "until"] @outdent

; Before a `)` that auto-pairs has put after an item, Enter goes on with the list.
((_ ")" @outdent .) @_list
  (#match? @_list "(\\n\\s*|\\()\\)$"))

[(if_statement condition: (_) @indent) (while_statement condition: (_) @indent)]

; A body without `begin`, and the end of the head above it.
([
  (if_statement consequence: (_) @indent)
  (while_statement body: (_) @indent)
  (for_statement body: (_) @indent)
  (with_statement body: (_) @indent)
  (case_arm body: (_) @indent)
]
  (#not-kind-eq? @indent "compound_statement")
  (#set! "scope" "all"))
((if_statement alternative: (_) @indent)
  (#not-kind-eq? @indent "compound_statement")
  (#not-kind-eq? @indent "if_statement")
  (#set! "scope" "all"))
((_ ["then" "else" "do" ":"] @indent @extend . (comment)? @indent @extend . (statement) @_body)
  (#not-kind-eq? @_body "compound_statement"))

((comment) @anchor @align
  (#not-one-line? @anchor)
  (#set! "scope" "tail"))

; Unfinished code: a head without its body, a word that opens a list, and an operator or comma with nothing after it.
(_ ["then" "else" "do" ":"] @indent @extend .)
(ERROR ["const" "type" "var" "label" "of" "record" ":=" "=" "+" "-" "*" "/" "and" "or"] @indent @extend .)
(_ (MISSING) .) @extend
