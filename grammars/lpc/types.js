/** @file LPC's types, and the macros that stand for one. */

/// <reference types="tree-sitter-cli/dsl" />

import { commas, separated } from '../common/lists.js';
import { parenthesized } from '../common/syntax.js';
import { PLAIN_TYPES } from './tokens.js';

/** @type {RuleBuilders<string, never>} */
export const types = {
  type: ($) => choice(
    alias(choice(...PLAIN_TYPES, 'void', 'object', 'lwobject'), $.primitive_type),
    $.object_type,
    $.struct_type,
    $.array_type,
    $.union_type,
    $.grouped_type,
    $.macro_type,
  ),

  _type_name: ($) => alias(choice($.identifier, $._macro_name), $.type_identifier),

  object_type: ($) => seq(
    choice('object', 'lwobject'),
    field('program', separated(optional('+'), choice($.string_literal, prec.dynamic(-1, $._macro)))),
  ),

  struct_type: ($) => seq('struct', choice(structName($), 'mixed')),

  array_type: ($) => prec(2, seq(field('element', $.type), '*')),

  union_type: ($) => union($, $.type),

  // This is no `type`, or every `A | B` among a macro's arguments would have two readings.
  _macro_union: ($) => choice(
    prec.dynamic(-1, seq(field('left', typeMacro($)), '|', field('right', alternative($)))),
    union($, alias($._macro_union, $.union_type)),
  ),

  _macro_array: ($) => prec(2, seq(field('element', choice(typeMacro($), alias($._macro_array, $.array_type))), '*')),

  grouped_type: ($) => seq('<', declaredType($), '>'),

  macro_type: ($) => seq(
    field('function', $.identifier),
    field('arguments', alias($._type_arguments, $.argument_list)),
  ),

  _type_arguments: ($) => parenthesized(commas($.type)),
};

/** @typedef {GrammarSymbols<string>} Symbols */

/** @param {Symbols} $ @returns {Rule} */
export function typeMacro($) {
  return alias($._macro_name, $.type_identifier);
}

/**
 * The token is not needed here, but shows the scanner that a declared name may follow.
 *
 * @param {Symbols} $
 * @returns {Rule}
 */
export function plainType($) {
  return seq(field('type', alias($.identifier, $.type_identifier)), optional($._declarator_ahead));
}

/** @param {Symbols} $ @returns {Rule} */
export function declaredType($) {
  return choice($.type, alias($._macro_union, $.union_type));
}

/** @param {Symbols} $ @returns {Rule} */
export function macroType($) {
  return field('type', alias($._macro_call, $.macro_type));
}

/** @param {Symbols} $ @returns {Rule} */
export function structName($) {
  return seq(optional(seq(optional(field('scope', $._name)), '::')), field('name', $._type_name));
}

/** @param {Symbols} $ @returns {Rule} */
function alternative($) {
  return choice($.type, typeMacro($), alias($._macro_array, $.array_type));
}

/** @param {Symbols} $ @param {Rule} left @returns {Rule} */
function union($, left) {
  return prec.left(1, seq(field('left', left), '|', field('right', alternative($))));
}
