[
  (block) (switch_block) (struct_body) (array) (mapping) (inline_closure) (preproc_define) (disabled_text) (comment)
] @fold
