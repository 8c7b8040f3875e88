/** @file LPC before macros are expanded, as one function for every driver's dialect. */

/// <reference types="tree-sitter-cli/dsl" />

import { runRules, runs, separated } from '../common/lists.js';
import { LAST_CUT } from '../common/recovery.js';
import { anchorTokens, cStatements } from '../common/statements.js';
import { definitions } from './definitions.js';
import { expressions } from './expressions.js';
import { literals } from './literals.js';
import { directives, preprocessor } from './preprocessor.js';
import { statements, unopenedBlock } from './statements.js';
import { RESERVED } from './tokens.js';
import { types } from './types.js';

/**
 * @param {'lpc'} dialect the parser's name; `lpc` is LDMud 3.6
 * @returns {ReturnType<typeof grammar>}
 */
export const defineGrammar = (dialect) => grammar({
  name: dialect,

  externals: ($) => [
    ...anchorTokens($),
    'static',
    'in',
    $._brace_fits,
    $._declarator_ahead,
    $._unterminated,
    $._joining_quote,
    $._macro_joining_quote,
    $._lone_character,
    $._symbol_name,
    $._array_quotes,
    $._closure_colon,
    $._decimal_point,
    $._cast_ahead,
    $._function_macro_name,
    $._directive_end,
    $._zero,
    $.disabled_text,
    $._whole_branch,
    $._partial_branch,
    $._branch_end,
  ],

  extras: ($) => [/[ \t-\r\x1a\ufeff\u2000-\u200a\u3000]/, $.comment, $.line_splice, $._anywhere, ...directives($)],

  word: ($) => $.identifier,

  reserved: { global: () => RESERVED },

  supertypes: ($) => [$.definition, $.type, $.statement, $.expression],

  inline: ($) => [$._function_head, $._expressions, $._name, $._macro, $._lvalue, $._postfix, $._type_name, $._string],

  conflicts: ($) => [
    // `f(bytes)`
    [$.type, $._bytes_name],
    // `if (a) EACH(b) c(); else`
    [$._headed_statement, $.macro_statement],
    // `object ROOM here;` and `object ROOM;`
    [$.type, $.object_type],
    [$.object_type],
    // `T|int a;` and `A|B;`
    [$._macro_union, $.expression],
    // `struct t { FIELDS MORE }` and `struct t { TYPE NAME; }`
    [$.field_declaration, $._member_macro],
  ],

  rules: {
    // After a `}` too many, the rest of a function stands among the definitions.
    source_file: ($) => seq(separated(unopenedBlock($), optional(runs($, 'definition'))), optional(LAST_CUT)),

    // The generator takes the end of the file for the grammar's first token, and merges fewer states for a keyword.
    empty_statement: cStatements.empty_statement,

    ...runRules('definition'),

    definition: ($) => choice(
      $.function_definition,
      $.function_prototype,
      $.variable_declaration,
      $.struct_definition,
      $.inherit_declaration,
      $.default_declaration,
      $.macro_invocation,
      $.empty_statement,
    ),

    _name: ($) => choice($.identifier, $._macro),

    _macro: ($) => alias($._macro_name, $.identifier),

    ...definitions,
    ...types,
    ...statements,
    ...expressions,
    ...preprocessor,
    ...literals,
  },
});
