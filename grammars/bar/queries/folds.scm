[
  (block) (struct_body) (block_body) (list_body) (enumerator_list) (array_initializer) (cdata_literal) (comment)
] @fold
