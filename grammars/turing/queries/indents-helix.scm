; Helix adds to the indent of the line above the difference that these patterns make between the two lines. It passes
; over lines above that are aligned, such as the rest of a comment.
[
  (procedure_declaration) (function_declaration) (process_declaration) (body_declaration) (module_declaration)
  (monitor_declaration) (class_declaration) (if_statement) (loop_statement) (for_statement) (case_statement)
  (begin_statement) (handler) (record_type) (union_type) (argument_list) (parameter_list) (initializer)
  (type_declaration) (variable_declaration) (constant_declaration) (external_declaration) (import_list) (export_list)
  (assignment_statement) (put_statement) (get_statement) (result_statement) (exit_statement) (assert_statement)
] @indent

[(case_arm) (union_arm)] @indent @extend

["end" "endif" "endloop" "endfor" "elsif" "elseif" "else"] @outdent

; Before a `)` that auto-pairs has put after an item, Enter goes on with the list.
((_ ")" @outdent .) @_list
  (#match? @_list "(\\n\\s*|\\()\\)$"))

; The rest of a head stands further in than the body.
(if_statement condition: (_) @indent.always @indent.always)
(elsif_clause condition: (_) @indent)
[
  (procedure_declaration parameters: (_) @indent.always @indent.always)
  (function_declaration parameters: (_) @indent.always @indent.always)
]

[(if_directive) (elsif_directive) (else_directive) (end_if_directive)] @anchor @align
((comment) @anchor @align
  (#not-one-line? @anchor)
  (#set! "scope" "tail"))

; Unfinished code: a word that opens a list, and an operator or comma with nothing after it.
(ERROR ["record" "of" ":" ":=" "," "+" "-" "*" "/" "and" "or"] @indent @extend .)
(_ (MISSING) .) @extend
