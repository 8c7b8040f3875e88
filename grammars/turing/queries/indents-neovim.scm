[
  (procedure_declaration) (function_declaration) (process_declaration) (body_declaration) (module_declaration)
  (monitor_declaration) (class_declaration) (if_statement) (loop_statement) (for_statement) (case_statement)
  (case_arm) (begin_statement) (handler) (record_type) (union_type) (union_arm) (argument_list) (parameter_list)
  (initializer)
] @indent.begin

["end" "endif" "endloop" "endfor" ")"] @indent.branch @indent.end
["elsif" "elseif" "else"] @indent.branch

(comment) @indent.auto
