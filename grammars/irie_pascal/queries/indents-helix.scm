[
  (compound_statement) (repeat_statement) (case_statement) (record_type) (variant_part) (constant_section)
  (type_section) (variable_section) (argument_list) (parameter_list)
] @indent

["end" "until" ")"] @outdent

; A body without `begin`.
((if_statement consequence: (_) @_body) @indent
  (#not-kind-eq? @_body "compound_statement"))
((while_statement body: (_) @_body) @indent
  (#not-kind-eq? @_body "compound_statement"))
((for_statement body: (_) @_body) @indent
  (#not-kind-eq? @_body "compound_statement"))
((with_statement body: (_) @_body) @indent
  (#not-kind-eq? @_body "compound_statement"))
((case_arm body: (_) @_body) @indent
  (#not-kind-eq? @_body "compound_statement"))
((if_statement consequence: (_) @_body "else" @outdent)
  (#not-kind-eq? @_body "compound_statement"))
