[
  (block) (struct_body) (block_body) (list_body) (enumerator_list) (array_initializer) (argument_list)
  (parameter_list)
] @indent

["}" ")"] @outdent

[(case_label) (default_label) (label)] @outdent
