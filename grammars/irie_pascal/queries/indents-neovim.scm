[
  (compound_statement) (repeat_statement) (case_statement) (record_type) (variant_part) (constant_section)
  (type_section) (variable_section) (argument_list) (parameter_list)
] @indent.begin

["end" "until" ")"] @indent.branch @indent.end

; A body without `begin`.
((if_statement consequence: (_) @_body) @indent.begin
  (#not-match? @_body "(?i)^begin\\b"))
((while_statement body: (_) @_body) @indent.begin
  (#not-match? @_body "(?i)^begin\\b"))
((for_statement body: (_) @_body) @indent.begin
  (#not-match? @_body "(?i)^begin\\b"))
((with_statement body: (_) @_body) @indent.begin
  (#not-match? @_body "(?i)^begin\\b"))
((case_arm body: (_) @_body) @indent.begin
  (#not-match? @_body "(?i)^begin\\b"))
(if_statement "else" @indent.branch)

(comment) @indent.auto
