[
  (block) (switch_block) (struct_body) (array) (mapping) (struct_literal) (inline_closure) (argument_list)
  (parameter_list)
] @indent.begin

["}" "]" ")" ":)"] @indent.branch @indent.end

; A body without braces.
((if_statement consequence: (_) @_body) @indent.begin
  (#not-match? @_body "^\\{"))
((while_statement body: (_) @_body) @indent.begin
  (#not-match? @_body "^\\{"))
((for_statement body: (_) @_body) @indent.begin
  (#not-match? @_body "^\\{"))
((foreach_statement body: (_) @_body) @indent.begin
  (#not-match? @_body "^\\{"))
(if_statement "else" @indent.branch)

[(case_label) (default_label)] @indent.branch

(comment) @indent.auto
