/** @file LPC's statements, and the macros that stand for one. */

/// <reference types="tree-sitter-cli/dsl" />

import { commas, runRules, runs, separated } from '../common/lists.js';
import { closing, cutOff, cutRules, gap, gapRules } from '../common/recovery.js';
import { block, branches, condition, cStatements, doLoop, forLoop, governed } from '../common/statements.js';
import { parenthesized, terminated } from '../common/syntax.js';
import { OPERATORS } from './tokens.js';
import { declaredType, plainType, typeMacro } from './types.js';

/** @type {RuleBuilders<string, never>} */
export const statements = {
  block: ($) => block($, optional(runs($, 'statement'))),

  _unopened_block: ($) => seq(gap('{'), optional(runs($, 'statement')), optional($._brace_fits), closing('}')),

  ...gapRules(['{']),

  ...runRules('statement'),

  _local_declaration: ($) => terminated(locals($)),

  statement: ($) => choice(
    alias($._local_declaration, $.variable_declaration),
    $.block,
    $.empty_statement,
    $.expression_statement,
    $.if_statement,
    $.while_statement,
    $.do_statement,
    $.for_statement,
    $.foreach_statement,
    $.switch_statement,
    $.return_statement,
    $.break_statement,
    $.continue_statement,
    $.macro_statement,
  ),

  ...cStatements,

  ...cutRules([':', ':)']),

  if_statement: ($) => choice(
    prec.right(seq('if', branches($))),
    // Such a macro brings its own parentheses.
    prec.right(seq('if', branches($, field('condition', alias($._macro_call, $.call_expression))))),
    // Only the `else` shows that a macro heads the statement after it.
    prec.dynamic(-1, seq(
      'if',
      condition($),
      field('consequence', alias($._headed_statement, $.macro_statement)),
      'else',
      field('alternative', $.statement),
    )),
  ),

  _headed_statement: ($) => prec(-1, seq(
    $._macro_call,
    field('body', alias($._call_statement, $.expression_statement)),
  )),

  _call_statement: ($) => terminated(alias($._plain_call, $.call_expression)),

  _plain_call: ($) => seq(field('function', $.identifier), field('arguments', $.argument_list)),

  do_statement: ($) => doLoop($),

  for_statement: ($) => forLoop($, commas(choice($.expression, $.loop_variable))),

  loop_variable: ($) => seq(typedName($), optional(seq('=', field('value', $.expression)))),

  _foreach_variable: ($) => typedName($),

  foreach_statement: ($) => seq(
    'foreach',
    parenthesized(
      commas(field('variable', choice($._name, alias($._foreach_variable, $.loop_variable)))),
      choice('in', ':'),
      field('collection', choice($.expression, $.range)),
    ),
    field('body', governed($)),
  ),

  range: ($) => seq(field('low', $.expression), '..', field('high', $.expression)),

  switch_statement: ($) => seq(
    'switch',
    parenthesized(field('value', $._expressions)),
    field('body', choice($.switch_block, alias(cutOff('}'), $.switch_block))),
  ),

  switch_block: ($) => block($, repeat(choice($.case_label, $.default_label, $.statement))),

  case_label: ($) => seq('case', field('value', choice($.expression, $.range)), closing(':')),

  // Before anything but a block, a call in lower case is an ordinary one that lacks its `;`. The exceptions
  // are the two names that are macros wherever they occur.
  macro_statement: ($) => choice(
    prec(-1, choice(field('function', $._macro), $._macro_call)),
    seq(choice(field('function', $._macro), $._macro_call), field('body', alias($.switch_block, $.block))),
    seq(field('function', $.identifier), field('arguments', $.argument_list), field('body', $.block)),
    $._negated_statement,
  ),

  _negated_statement: ($) => prec.right(seq(
    field('function', alias(choice('unless', 'until'), $.identifier)),
    branches($),
  )),

  _macro_call: ($) => seq(
    field('function', $._macro),
    field('arguments', alias($._macro_arguments, $.argument_list)),
  ),

  _macro_arguments: ($) => parenthesized(commas(optional(choice(
    $.expression,
    $.spread_argument,
    $.type,
    $.macro_code,
    $.scoped_identifier,
    alias($.loop_variable, $.parameter),
    alias($._typed_parameters, $.parameter_list),
    alias(choice(...OPERATORS), $.operator),
  )))),

  _typed_parameters: ($) => parenthesized(commas(alias($._typed_parameter, $.parameter))),

  _typed_parameter: ($) => seq(field('type', $.type), field('name', $._name)),

  macro_code: ($) => prec.right(seq(
    choice(
      seq(choice($.expression, alias($.loop_variable, $.variable_declaration)), ';'),
      seq('else', $.statement),
      $.block,
      $.if_statement,
      $.while_statement,
      $.do_statement,
      $.for_statement,
      $.foreach_statement,
      $.switch_statement,
      $.return_statement,
      alias($._negated_statement, $.macro_statement),
    ),
    repeat($.statement),
    optional($.expression),
  )),
};

/** @typedef {GrammarSymbols<string>} Symbols */

/** @param {Symbols} $ @returns {Rule} */
export function unopenedBlock($) {
  return alias($._unopened_block, $.block);
}

/** @param {Symbols} $ @returns {Rule} */
export function locals($) {
  return choice(
    seq(choice(field('type', declaredType($)), plainType($)), declarators($)),
    // The scanner tells `TYPE name;` from a macro that is a statement of its own.
    seq(field('type', typeMacro($)), $._declarator_ahead, declarators($)),
  );
}

/** @param {Symbols} $ @returns {Rule} */
export function declarators($) {
  return separated(seq(',', repeat('*')), field('declarator', $.declarator));
}

/** @param {Symbols} $ @returns {Rule} */
function typedName($) {
  return choice(
    seq(choice(field('type', $.type), plainType($)), field('name', $._name)),
    seq(field('type', typeMacro($)), field('name', $.identifier)),
  );
}
