[
  (block) (switch_block) (struct_body) (array) (mapping) (struct_literal) (inline_closure) (argument_list)
  (parameter_list)
] @indent

["}" "]" ")" ":)"] @outdent

; A body without braces.
((foreach_statement body: (_) @_body) @indent
  (#not-kind-eq? @_body "block"))

[(case_label) (default_label)] @outdent
