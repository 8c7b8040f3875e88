/** @file LPC's functions, global variables, structs and inheritance. */

/// <reference types="tree-sitter-cli/dsl" />

import { quickCommas, separated } from '../common/lists.js';
import { braced, parenthesized, terminated } from '../common/syntax.js';
import { declarators, unopenedBlock } from './statements.js';
import { MODIFIERS } from './tokens.js';
import { declaredType, macroType } from './types.js';

/** @type {RuleBuilders<string, never>} */
export const definitions = {
  // A macro may stand for modifiers or a type.
  _modifiers: ($) => repeat1(choice(
    alias(choice(...MODIFIERS, 'async', 'virtual'), $.modifier),
    alias(choice($.identifier, $._macro_name), $.macro_modifier),
  )),

  function_definition: ($) => seq($._function_head, field('body', choice($.block, unopenedBlock($)))),

  function_prototype: ($) => terminated($._function_head),

  _function_head: ($) => seq(
    choice(
      seq(optional($._modifiers), field('type', declaredType($)), field('name', $._name)),
      seq(optional(seq($._modifiers, repeat('*'))), field('name', $.identifier)),
    ),
    field('parameters', $.parameter_list),
  ),

  parameter_list: ($) => prec(1, parenthesized(optional(choice('void', quickCommas($.parameter))))),

  parameter: ($) => seq(
    choice(
      seq(optional($._modifiers), field('name', $._name)),
      seq(
        choice(
          seq($._modifiers, repeat1('*')),
          seq(optional($._modifiers), choice(field('type', declaredType($)), macroType($))),
        ),
        field('name', $._name),
        repeat(alias($._macro_name, $.macro_modifier)),
      ),
    ),
    optional(seq('=', field('default', $.expression))),
  ),

  variable_declaration: ($) => terminated(
    choice(
      seq($._modifiers, repeat('*')),
      seq(optional($._modifiers), choice(field('type', declaredType($)), seq(macroType($), $._declarator_ahead))),
    ),
    declarators($),
  ),

  declarator: ($) => seq(field('name', $._name), optional(seq('=', field('value', $.expression)))),

  struct_definition: ($) => terminated(
    optional($._modifiers),
    'struct',
    field('name', $._type_name),
    optional(seq(optional(parenthesized(field('base', $._type_name))), field('body', $.struct_body))),
  ),

  struct_body: ($) => braced(repeat(choice($.field_declaration, alias($._member_macro, $.macro_invocation)))),

  _member_macro: ($) => prec.dynamic(-1, seq(choice(field('function', $._macro), $._macro_call), optional(';'))),

  field_declaration: ($) => terminated(
    choice(field('type', declaredType($)), seq(field('type', $._type_name), repeat('*'))),
    separated(seq(',', repeat('*')), field('name', $._name)),
  ),

  inherit_declaration: ($) => terminated(
    repeat($.inherit_qualifier),
    optional($._modifiers),
    'inherit',
    field('path', $.expression),
  ),

  default_declaration: ($) => terminated('default', repeat($.inherit_qualifier), optional($._modifiers)),

  inherit_qualifier: ($) => seq(optional($._modifiers), choice('functions', 'variables', 'structs')),

  macro_invocation: ($) => choice(
    prec.right(seq(optional($._modifiers), $._macro_call, optional(field('body', $.block)))),
    // Before anything but `;`, a bare macro is a modifier.
    prec(-1, field('function', $._macro)),
  ),
};
