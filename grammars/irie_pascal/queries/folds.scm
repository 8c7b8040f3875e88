[
  (procedure_declaration) (function_declaration) (compound_statement) (repeat_statement) (case_statement)
  (record_type) (constant_section) (type_section) (variable_section) (comment)
] @fold
