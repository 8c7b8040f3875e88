[
  (block) (switch_block) (array_initializer) (dictionary_initializer) (multiline_literal) (verbatim_literal)
  (comment)
] @fold
