(comment) @comment.inner
(comment)+ @comment.outer
(number_literal) @number.inner
(statement) @statement.outer
(if_statement) @conditional.outer
(if_statement condition: (_) @conditional.inner)
(for_statement) @loop.outer

(call_expression) @call.outer
(argument_list "(" . _+ @call.inner . ")")

; Each argument takes a comma with it: the first the one after it, the others the one before them.
(argument_list . (_) @parameter.inner @parameter.outer . ","? @parameter.outer)
(argument_list "," @parameter.outer . (comment)* . (_) @parameter.inner @parameter.outer)
