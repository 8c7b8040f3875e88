/** @file Turing 4.1 and Object Oriented Turing */

/// <reference types="tree-sitter-cli/dsl" />

import { quickCommas, runRules, runs } from '../common/lists.js';
import { content, escape, except, inside, quoted } from '../common/literals.js';
import { namesExcept } from '../common/names.js';
import { ANY_GAP, LAST_CUT, recoveryTokens } from '../common/recovery.js';
import { binary, blockComment, parenthesized, words } from '../common/syntax.js';
import { KEYWORDS, NOT, PREC, SCALAR_TYPES, sized } from './shapes.js';
import { declarations } from './declarations.js';
import { ENDS, endings } from './endings.js';
import { statements } from './statements.js';

export default grammar({
  name: 'turing',

  externals: ($) => [
    ...recoveryTokens($),
    ...words(') then bits if for loop case put var proc'),
    ...ENDS.map((kind) => $[`_end_of_${kind}`]),
    $._unterminated,
    $._directive_end,
  ],

  extras: ($) => [
    /[ \t\n\r\f\x1a]/,
    $.comment,
    $._anywhere,
    $.stray_character,
    $.include_directive,
    $.if_directive,
    $.elsif_directive,
    $.else_directive,
    $.end_if_directive,
  ],

  word: ($) => $.identifier,

  reserved: { global: () => [...KEYWORDS, ...SCALAR_TYPES] },

  supertypes: ($) => [$.declaration, $.type, $.statement, $.expression],

  inline: ($) => [$._name, $._reference, $._target, $._value, $._index, $._source, $._type_name, $._constant],

  // Only broken code gets here.
  conflicts: ($) => [[$._end_missing, $._end_misplaced], [$._wrong_end, $._stray_end]],

  rules: {
    // A stray `end if` leads to a last cut too, and the file goes on after it.
    source_file: ($) => seq(
      choice($.unit, $.main_program, seq(optional($.import_list), optional(outerItems($)))),
      repeat(seq(LAST_CUT, optional(outerItems($)))),
    ),

    // The generator takes the end of the file for the grammar's first token. With `;` first, not a keyword,
    // it can merge a third of its states.
    _item: ($) => choice($.declaration, $.statement, ';'),

    // The scanner puts a gap before a subprogram or module. Only here does that not end the block.
    _outer_item: ($) => choice(seq(optional(seq(ANY_GAP, $._cut_end)), $.declaration), $.statement, ';'),

    unit: ($) => seq('unit', choice($.module_declaration, $.monitor_declaration, $.class_declaration)),

    main_program: ($) => seq('main', field('path', $.string_literal), repeat($.implementation)),

    implementation: ($) => seq('implement', $._source, 'by', $._source),

    block: ($) => runs($, '_item'),

    ...runRules('_item'),

    _branch_block: ($) => runs($, '_item', 'branch'),

    ...runRules('_item', 'branch'),

    _outer_block: ($) => outerItems($),

    ...runRules('_outer_item'),

    ...declarations,

    ...statements,

    ...endings,

    // Expressions

    expression: ($) => choice(
      $._reference,
      $._constant,
      $.primitive_type,
      $.binary_expression,
      $.unary_expression,
      $.parenthesized_expression,
      alias($._substring, $.call_expression),
      alias($._cheat_of_name, $.unary_expression),
    ),

    _reference: ($) => choice(
      $._name,
      $.self,
      $.call_expression,
      $.member_expression,
      $.dereference_expression,
      $.indirection_expression,
      $.objectclass_expression,
      $.cheat_expression,
      $.bits_expression,
    ),

    _target: ($) => choice($._reference, alias(choice($._cheated_target, $._cheat_of_name), $.unary_expression)),

    _cheated_target: ($) => seq(field('operator', '#'), field('operand', $._target)),

    _constant: ($) => choice(
      alias(choice($._number, $._whole_real), $.number_literal),
      $.string_literal,
      $.character_literal,
      $.boolean_literal,
    ),

    binary_expression: ($) => choice(
      binary($.expression, [
        [PREC.IMPLY, ['=>']],
        [PREC.OR, ['or', '|']],
        [PREC.AND, ['and', '&']],
        [PREC.COMPARE, [...words('< <= > >= = in'), seq('<', '>')]],
        [PREC.ADD, words('+ - xor')],
        [PREC.MULTIPLY, words('* / div mod rem shl shr')],
        [PREC.POWER, ['**']],
      ]),
      // The compiler ends the left operand as soon as it sees `not`, so `not a not= b` is `(not a) not= b`.
      prec.left(PREC.COMPARE, seq(
        prec.left(PREC.NOT, seq(field('left', $.expression), field('operator', seq(NOT, choice('=', 'in'))))),
        field('right', $.expression),
      )),
    ),

    unary_expression: ($) => choice(
      prec.left(PREC.NOT, seq(field('operator', NOT), field('operand', $.expression))),
      prec(PREC.SIGN, seq(field('operator', choice('+', '-')), field('operand', $.expression))),
      prec(PREC.CHEAT, seq(field('operator', '#'), field('operand', $.expression))),
    ),

    parenthesized_expression: ($) => parenthesized($.expression),

    // Calls, subscripts, substrings and set constructors look alike.
    call_expression: ($) => seq(field('function', $._reference), field('arguments', $.argument_list)),

    _substring: ($) => seq(
      field('function', choice($.string_literal, $.character_literal, alias($._substring, $.call_expression))),
      field('arguments', $.argument_list),
    ),

    argument_list: ($) => parenthesized(optional(choice(
      'all',
      quickCommas($.expression),
      $.last_position,
      alias($._positions, $.range),
    ))),

    _positions: ($) => seq(
      field('low', choice($.expression, $.last_position)),
      '..',
      field('high', choice($.expression, $.last_position)),
    ),

    last_position: ($) => seq('*', optional(seq(field('operator', choice('+', '-')), field('offset', $.expression)))),

    member_expression: ($) => seq(
      field('object', $._reference),
      field('operator', choice('.', '->')),
      field('member', $._name),
    ),

    // Where a type may start, `^` is a pointer type.
    dereference_expression: ($) => prec(-1, seq(
      '^',
      field('operand', choice($._name, $.self, $.parenthesized_expression, $.dereference_expression)),
    )),

    indirection_expression: ($) => seq(
      field('type', choice($._reference, $.primitive_type)),
      '@',
      parenthesized(field('address', $.expression)),
    ),

    objectclass_expression: ($) => seq('objectclass', parenthesized(field('operand', $.expression))),

    cheat_expression: ($) => seq(
      'cheat',
      parenthesized(field('type', $.type), ',', field('value', $.expression), optional(sized($, 'size'))),
    ),

    bits_expression: ($) => seq(
      'bits',
      parenthesized(field('value', $.expression), ',', field('range', choice($.expression, $.range))),
    ),

    self: () => 'self',

    boolean_literal: () => choice('true', 'false'),

    // Directives

    include_directive: ($) => seq('include', field('path', $.include_path)),

    include_path: () => /"[^"\n]*"/,

    if_directive: ($) => seq(alias(/#[ \t]*if/, '#if'), switchedOn($)),

    elsif_directive: ($) => seq(
      choice(alias(/#[ \t]*elsif/, '#elsif'), alias(/#[ \t]*elseif/, '#elseif')),
      switchedOn($),
    ),

    else_directive: () => /#[ \t]*else/,

    end_if_directive: () => /#[ \t]*end[ \t]*if/,

    // `#iffy` is no `#if`. It stands last, so that `#elseif` is a directive.
    _cheat_of_name: () => /#[ \t]*(if|else|elsif|endif)[A-Za-z0-9_]+/,

    _condition: ($) => choice(
      $._name,
      $.boolean_literal,
      alias($._binary_condition, $.binary_expression),
      alias($._negated_condition, $.unary_expression),
      alias($._parenthesized_condition, $.parenthesized_expression),
    ),

    // Here `or` binds tighter than `and`.
    _binary_condition: ($) => binary($._condition, [[1, ['and', '&']], [2, ['or', '|']]]),

    _negated_condition: ($) => prec(3, seq(field('operator', NOT), field('operand', $._condition))),

    _parenthesized_condition: ($) => parenthesized($._condition),

    // Literals

    string_literal: ($) => quoted($, '"', content($, $._string_text), escape($, $._escape)),

    _string_text: () => inside(repeat1(except('"\\\\\\^\\n'))),

    character_literal: ($) => quoted($, "'", content($, $._character_text), escape($, $._escape)),

    _character_text: () => inside(repeat1(except("'\\\\\\^\\n"))),

    _escape: () => inside(seq(/[\\^]/, optional(except('\\n')))),

    _number: () => /\d+#\w+|(\d+(\.\d+)?|\.\d+)([eE][+-]?\d+)?|\d+\.[eE][+-]?\d+/,

    // Two tokens, so that the longer `..` wins in `1..9`.
    _whole_real: ($) => seq($._number, $._decimal_point),

    _decimal_point: () => token.immediate('.'),

    _name: ($) => choice(alias($._plain_name, $.identifier), $.identifier),

    _plain_name: () => namesExcept([...KEYWORDS, ...SCALAR_TYPES, 'unit', 'main'], 'A-Z_'),

    identifier: () => /[A-Za-z_][A-Za-z0-9_]*/,

    // The compiler skips these with a warning.
    stray_character: () => token(choice(...words('! $ ? [ ] { } \\ `'), /[^\x00\t\n\f\r\x1a -~]/)),

    comment: () => token(choice(seq('%', repeat(except('\\r\\n'))), blockComment)),
  },
});

/** @typedef {GrammarSymbols<string>} Symbols */

/** @param {Symbols} $ @returns {Rule} */
function outerItems($) {
  return runs($, '_outer_item');
}

/** @param {Symbols} $ @returns {Rule} */
function switchedOn($) {
  return seq(field('condition', $._condition), choice('then', $._directive_end));
}
