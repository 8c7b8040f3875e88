; What BAR, LPC and Yoix have from C. Helix adds to the indent of the line above the difference that these patterns
; make between the two lines. It passes over lines above that are aligned, such as the rest of a comment.
[
  (block) (argument_list) (parameter_list) (expression_statement) (variable_declaration) (return_statement)
] @indent

((_ "}" @outdent) @_braced
  (#not-kind-eq? @_braced "array"))

; Before a `)` that auto-pairs has put after an item, Enter goes on with the list.
((_ ")" @outdent .) @_list
  (#match? @_list "(\\n\\s*|\\()\\)$"))

((comment) @anchor @align
  (#not-one-line? @anchor)
  (#set! "scope" "tail"))
([(if_statement condition: (_) @anchor @align) (while_statement condition: (_) @anchor @align)]
  (#set! "scope" "tail"))

; A body without braces, and the end of the head above it.
([
  (if_statement consequence: (_) @indent)
  (while_statement body: (_) @indent)
  (for_statement body: (_) @indent)
  (do_statement body: (_) @indent)
]
  (#not-kind-eq? @indent "block")
  (#set! "scope" "all"))
((if_statement alternative: (_) @indent)
  (#not-kind-eq? @indent "block")
  (#not-kind-eq? @indent "if_statement")
  (#set! "scope" "all"))
([
  (if_statement [")" "else"] @indent @extend . (comment)? @indent @extend . (statement) @_body)
  (while_statement ")" @indent @extend . (comment)? @indent @extend . (statement) @_body)
  (for_statement ")" @indent @extend . (comment)? @indent @extend . (statement) @_body)
  (do_statement "do" @indent @extend . (comment)? @indent @extend . (statement) @_body)
]
  (#not-kind-eq? @_body "block"))

; Labels stand one step inside a `switch`, and its statements two.
(switch_statement body: (_) @indent.always @indent.always)
(switch_statement body: (_ "}" @outdent.always @outdent.always))
((switch_statement body: (_ "{" @outdent @extend))
  (#set! "scope" "tail"))
[(case_label) (default_label)] @outdent

; Unfinished code: a statement without its `;`, a list that ends in a comma or an operator, and a head without its body.
(_ (MISSING ";")) @extend
(ERROR ["(" "{"]) @indent
[(ERROR "}" @outdent) (ERROR "(" . ")" @outdent)]
(ERROR ["if" "else" "while" "for" "do"]) @indent @extend
((ERROR ["if" "while"] . "(" . (_) @anchor @align)
  (#set! "scope" "tail"))
