[
  (block) (struct_body) (block_body) (list_body) (enumerator_list) (array_initializer) (argument_list)
  (parameter_list)
] @indent

["}" ")"] @outdent

; A body without braces.
((if_statement consequence: (_) @_body) @indent
  (#not-kind-eq? @_body "block"))
((while_statement body: (_) @_body) @indent
  (#not-kind-eq? @_body "block"))
((for_statement body: (_) @_body) @indent
  (#not-kind-eq? @_body "block"))
((if_statement consequence: (_) @_body "else" @outdent)
  (#not-kind-eq? @_body "block"))

[(case_label) (default_label) (label)] @outdent
