; Every string and character literal, in any of the five grammars. Only a literal has the field `open`.
(_ . open: _) @literal
