; The statements that BAR, LPC and Yoix have from C. A body without braces is indented.
((if_statement consequence: (_) @_body) @indent
  (#not-kind-eq? @_body "block"))
((while_statement body: (_) @_body) @indent
  (#not-kind-eq? @_body "block"))
((for_statement body: (_) @_body) @indent
  (#not-kind-eq? @_body "block"))

((if_statement consequence: (_) @_body "else" @outdent)
  (#not-kind-eq? @_body "block"))
