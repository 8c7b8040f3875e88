; The statements that BAR, LPC and Yoix have from C. A body without braces is indented.
((if_statement consequence: (_) @_body) @indent.begin
  (#not-match? @_body "^\\{"))
((while_statement body: (_) @_body) @indent.begin
  (#not-match? @_body "^\\{"))
((for_statement body: (_) @_body) @indent.begin
  (#not-match? @_body "^\\{"))

(if_statement "else" @indent.branch)
