[(block) (switch_block) (array_initializer) (dictionary_initializer) (argument_list) (parameter_list)] @indent

["}" ")"] @outdent

; A body without braces.
((for_each_statement body: (_) @_body) @indent
  (#not-kind-eq? @_body "block"))

[(case_label) (default_label)] @outdent
