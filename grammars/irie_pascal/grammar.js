/** @file Irie Pascal: ISO 7185 with Irie Tools' extensions */

/// <reference types="tree-sitter-cli/dsl" />

import { commas, quickCommas, runRules, runs, separated, unrolled } from '../common/lists.js';
import { closer, content, escape, except, inside } from '../common/literals.js';
import { closing, cutOff, cutRules, gap, gapRules, LAST_CUT, recoveryTokens } from '../common/recovery.js';
import { binary, parenthesized, terminated, words } from '../common/syntax.js';

const PREC = { COMPARE: 1, SHIFT: 2, ADD: 3, MULTIPLY: 4, UNARY: 5 };

// Irie's own reserved words are left out: ISO programs use them as names.
const RESERVED = words(`and array begin case const div do downto else end file for function goto if in label mod nil not
  of or packed procedure program record repeat set then to type until var while with`);

/**
 * @param {string} word
 * @returns {RegExp}
 */
const anyCase = (word) => new RegExp(word.replace(/[a-z]/g, (letter) => `[${letter}${letter.toUpperCase()}]`));

/**
 * A keyword in any letter case, named in lower case in the tree.
 *
 * @param {string} word
 * @returns {Rule}
 */
const kw = (word) => alias(anyCase(word), word);

/** @type {(word: string) => Rule} */
const closingWord = (word) => closing(word, kw(word));

/** @type {(text: string) => RuleOrLiteral} */
const spell = (text) => /[a-z]/.test(text) ? kw(text) : text;

const OPEN_BRACKET = choice('[', '(.');
const CLOSE_BRACKET = choice(closing(']'), '.)');
const POINTER = choice('^', '@');

// Either closer ends a comment, whichever opener began it.
const COMMENT_OPENER = choice('{', '(*');
const COMMENT_REST = seq(
  repeat(choice(except('*}'), seq(/\*+/, except('*)}')))),
  optional(/\**\}|\*+\)?/),
);

export default grammar({
  name: 'irie_pascal',

  externals: ($) => [
    ...recoveryTokens($),
    ';',
    ...words('if case begin end procedure').map(anyCase),
    $._unterminated,
    $._high_byte,
    $._apostrophe_high_text,
    $._quote_high_text,
    $.trailing_text,
  ],

  extras: ($) => [/[ \t\n\r\f]/, $.comment, $.directive, $._anywhere],

  word: ($) => $.identifier,

  reserved: { global: () => RESERVED.map(anyCase) },

  supertypes: ($) => [$.declaration, $.type, $.statement, $.expression],

  inline: ($) => [
    $._type_name, $._constant, $._literal, $._label, $._ordinal_type, $._access, $._choice, $._statements,
    $._default_word, $._fields, $._routine_body,
  ],

  rules: {
    // The compiler reads nothing after the final dot. A file with no heading is an include file.
    source_file: ($) => seq(
      choice(
        seq($.program, optional($.trailing_text)),
        seq(
          declarations($),
          repeat(seq(gap('program'), statementPart($), choice(closing(';'), '.'), declarations($))),
          optional($._end_of_file),
        ),
      ),
      optional(LAST_CUT),
    ),

    program: ($) => seq(
      kw('program'),
      field('name', $.identifier),
      optional(field('parameters', $.program_parameters)),
      closing(';'),
      field('body', alias($._program_block, $.block)),
      closing('.'),
    ),

    program_parameters: ($) => parenthesized(commas($.identifier)),

    _end_of_file: () => token(seq('\x1a', repeat(choice('\n', except('\\n'))))),

    block: ($) => seq(declarations($), field('body', statementPart($))),

    // An `end` too many leaves the rest of a routine looking like the program's statements. The program goes on.
    _program_block: ($) => seq(
      declarations($),
      field('body', statementPart($)),
      // `_after_cut` spares a gap after the `;` an error of its own, which the parser would not make.
      repeat(seq(gap('.'), optional(seq(';', optional($._after_cut))), declarations($), statementPart($))),
    ),

    _unopened_statement: ($) => choice(cutOff('begin'), seq(gap('begin'), optional($._statements), closingWord('end'))),

    ...cutRules(words('; : . ) ] begin end until then do of'), spell),

    ...gapRules(words('; . begin program'), spell),

    // Declarations

    declaration: ($) => choice(
      $.label_section,
      $.constant_section,
      $.type_section,
      $.variable_section,
      $.procedure_declaration,
      $.function_declaration,
    ),

    ...runRules('declaration'),

    label_section: ($) => terminated(kw('label'), commas($._label)),

    _label: ($) => choice(alias($.identifier, $.label), alias($._digits, $.label)),

    constant_section: ($) => seq(kw('const'), repeat1($.constant_definition)),

    constant_definition: ($) => terminated(field('name', $.identifier), '=', field('value', $._constant)),

    _constant: ($) => choice(
      $.identifier,
      number($),
      alias($._signed_constant, $.unary_expression),
      $._literal,
    ),

    _signed_constant: ($) => seq(
      field('operator', choice('+', '-')),
      field('operand', choice(number($), $.identifier)),
    ),

    type_section: ($) => seq(kw('type'), repeat1($.type_definition)),

    type_definition: ($) => terminated(field('name', $._type_name), '=', field('type', $.type)),

    variable_section: ($) => seq(kw('var'), repeat1($.variable_declaration)),

    variable_declaration: ($) => terminated(names($), ':', field('type', $.type)),

    procedure_declaration: ($) => terminated(procedureHeading($), closing(';'), $._routine_body),

    // The body of a function that was declared `forward` repeats only its name.
    function_declaration: ($) => terminated(
      kw('function'),
      field('name', $.identifier),
      optional(functionSignature($)),
      closing(';'),
      $._routine_body,
    ),

    _routine_body: ($) => field('body', choice($.block, $.forward, $.external)),

    forward: () => anyCase('forward'),

    external: ($) => seq(
      kw('external'),
      kw('dll'),
      '=',
      field('library', $._literal),
      optional(seq(kw('name'), '=', field('name', choice($._literal, $.identifier)))),
      optional(field('convention', choice(kw('stdcall'), kw('cdecl')))),
    ),

    parameter_list: ($) => parenthesized(
      separated(';', choice($.parameter, $.procedure_parameter, $.function_parameter)),
    ),

    parameter: ($) => seq(optional(kw('var')), names($), ':', field('type', $._type_name)),

    procedure_parameter: ($) => procedureHeading($),

    function_parameter: ($) => seq(kw('function'), field('name', $.identifier), functionSignature($)),

    // Types

    type: ($) => choice(
      $._ordinal_type,
      $.pointer_type,
      $.string_type,
      $.array_type,
      $.record_type,
      $.set_type,
      $.file_type,
      $.list_type,
      // These are plain names unless the rest of their type follows, and ISO programs define their own.
      alias(choice(...words('string cstring list object class').map(anyCase)), $.type_identifier),
    ),

    _type_name: ($) => alias($.identifier, $.type_identifier),

    _ordinal_type: ($) => choice($._type_name, $.enumerated_type, $.subrange_type),

    enumerated_type: ($) => parenthesized(commas(field('name', $.identifier))),

    subrange_type: ($) => seq(field('low', $._constant), '..', field('high', $._constant)),

    pointer_type: ($) => seq(POINTER, field('target', $._type_name)),

    string_type: ($) => seq(
      choice(kw('string'), kw('cstring')),
      choice(seq(OPEN_BRACKET, field('size', $._constant), CLOSE_BRACKET), parenthesized(field('size', $._constant))),
    ),

    array_type: ($) => packable(
      'array',
      OPEN_BRACKET,
      commas(field('index', $._ordinal_type)),
      CLOSE_BRACKET,
      kw('of'),
      field('element', $.type),
    ),

    set_type: ($) => packable('set', kw('of'), field('element', $._ordinal_type)),

    file_type: ($) => packable('file', kw('of'), field('element', $.type)),

    list_type: ($) => packable('list', kw('of'), field('element', $.type)),

    record_type: ($) => packable('record', optional($._fields), closingWord('end')),

    _fields: ($) => choice(
      seq(separated(';', $.field_declaration), optional(seq(';', optional($.variant_part)))),
      $.variant_part,
    ),

    field_declaration: ($) => seq(names($), ':', field('type', $.type)),

    variant_part: ($) => seq(
      kw('case'),
      optional(seq(field('tag', $.identifier), ':')),
      field('type', $._type_name),
      kw('of'),
      choice(
        seq(separated(';', $.variant), optional(';'), optional(seq($.default_variant, optional(';')))),
        seq($.default_variant, optional(';')),
      ),
    ),

    variant: ($) => seq(commas(field('value', $._choice)), ':', parenthesized(optional($._fields))),

    default_variant: ($) => seq($._default_word, parenthesized(optional($._fields))),

    _choice: ($) => choice($._constant, alias($.subrange_type, $.range)),

    _default_word: () => choice(kw('otherwise'), kw('else')),

    // Statements. An empty one has no node.

    statement: ($) => choice(
      $.labeled_statement,
      $.assignment_statement,
      $.call_statement,
      $.goto_statement,
      $.compound_statement,
      $.if_statement,
      $.case_statement,
      $.while_statement,
      $.repeat_statement,
      $.for_statement,
      $.with_statement,
    ),

    _statements: ($) => choice(
      $.statement,
      seq(optional($.statement), nextStatement($), unrolled(3, nextStatement($))),
    ),

    _separator: () => choice(';', gap(';')),

    labeled_statement: ($) => prec.right(seq(field('label', $._label), ':', body($))),

    assignment_statement: ($) => seq(field('left', $._access), ':=', field('right', $.expression)),

    call_statement: ($) => choice(field('function', choice($.identifier, $.member_expression)), call($)),

    goto_statement: ($) => seq(kw('goto'), field('label', $._label)),

    compound_statement: ($) => seq(kw('begin'), optional($._statements), closingWord('end')),

    if_statement: ($) => prec.right(seq(
      kw('if'),
      field('condition', $.expression),
      closingWord('then'),
      optional(field('consequence', $.statement)),
      optional(seq(kw('else'), optional(field('alternative', $.statement)))),
    )),

    case_statement: ($) => seq(
      kw('case'),
      field('value', $.expression),
      closingWord('of'),
      choice(seq(separated(';', $.case_arm), optional(';'), optional($.default_arm)), $.default_arm, cutOff(':')),
      closingWord('end'),
    ),

    case_arm: ($) => seq(commas(field('value', $._choice)), ':', body($)),

    default_arm: ($) => seq($._default_word, optional($._statements)),

    while_statement: ($) => prec.right(seq(kw('while'), field('condition', $.expression), closingWord('do'), body($))),

    repeat_statement: ($) => seq(
      kw('repeat'),
      optional($._statements),
      choice(seq(kw('until'), field('condition', $.expression)), cutOff('until')),
    ),

    for_statement: ($) => prec.right(seq(
      kw('for'),
      field('variable', $.identifier),
      ':=',
      field('start', $.expression),
      field('direction', choice(kw('to'), kw('downto'))),
      field('end', $.expression),
      closingWord('do'),
      body($),
    )),

    with_statement: ($) => prec.right(seq(kw('with'), commas(field('record', $._access)), closingWord('do'), body($))),

    // Expressions

    expression: ($) => choice(
      $._access,
      $.call_expression,
      $.binary_expression,
      $.unary_expression,
      $.parenthesized_expression,
      $.set_constructor,
      $.nil,
      number($),
      $._literal,
    ),

    _access: ($) => choice($.identifier, $.subscript_expression, $.member_expression, $.dereference_expression),

    subscript_expression: ($) => seq(
      field('object', $._access),
      OPEN_BRACKET,
      commas(field('index', $.expression)),
      CLOSE_BRACKET,
    ),

    // `doc.('type')` reaches a member that is named like a reserved word.
    member_expression: ($) => seq(
      field('object', $._access),
      '.',
      choice(field('member', $.identifier), parenthesized(field('member', $._literal))),
    ),

    dereference_expression: ($) => seq(field('object', $._access), POINTER),

    call_expression: ($) => call($),

    argument_list: ($) => parenthesized(quickCommas(choice($.expression, $.formatted_argument))),

    _method_arguments: ($) => parenthesized(commas(optional($.expression))),

    formatted_argument: ($) => seq(
      field('value', $.expression),
      ':',
      field('width', $.expression),
      optional(seq(':', field('precision', $.expression))),
    ),

    binary_expression: ($) => binary($.expression, [
      [PREC.COMPARE, [...words('= <> < <= > >='), kw('in')]],
      [PREC.SHIFT, words('shl shr').map(kw)],
      [PREC.ADD, ['+', '-', ...words('or or_else xor').map(kw)]],
      [PREC.MULTIPLY, ['*', '/', ...words('div mod and and_then').map(kw)]],
    ]),

    unary_expression: ($) => prec(PREC.UNARY, seq(
      field('operator', choice('+', '-', kw('not'))),
      field('operand', $.expression),
    )),

    parenthesized_expression: ($) => parenthesized($.expression),

    set_constructor: ($) => seq(OPEN_BRACKET, optional(commas(choice($.expression, $.range))), CLOSE_BRACKET),

    range: ($) => seq(field('low', $.expression), '..', field('high', $.expression)),

    nil: () => kw('nil'),

    // Literals. Exactly one byte between the quotes makes a character.

    _literal: ($) => choice($.string_literal, $.character_literal),

    character_literal: ($) => choice(
      ...quotings($).map(({ quote, one }) => seq(field('open', quote), one, closer(quote, $._unterminated))),
      field('open', escape($, $._character_code)),
    ),

    string_literal: ($) => choice(...quotings($).map(({ quote, one, many }) => seq(
      field('open', quote),
      optional(choice(many, seq(choice(one, many), repeat1(choice(one, many))))),
      closer(quote, $._unterminated),
    ))),

    _apostrophe_byte: () => oneByte("'"),

    _apostrophe_text: () => manyBytes("'"),

    _apostrophe_pair: () => inside("''"),

    _quote_byte: () => oneByte('"'),

    _quote_text: () => manyBytes('"'),

    _quote_pair: () => inside('""'),

    _character_code: () => /#[0-9]+/,

    _digits: () => /[0-9]+/,

    number_literal: () => /[0-9]+(\.[0-9]+([eE][-+]?[0-9]+)?|[eE][-+]?[0-9]+)|\$[0-9A-Fa-f]+|%[01]+/,

    identifier: () => /[A-Za-z_][A-Za-z0-9_]*/,

    directive: () => token(prec(1, seq(COMMENT_OPENER, '$', COMMENT_REST))),

    comment: () => token(choice(seq('//', repeat(except('\\r\\n'))), seq(COMMENT_OPENER, COMMENT_REST))),
  },
});

/**
 * @param {GrammarSymbols<string>} $
 * @returns {{quote: string, one: Rule, many: Rule}[]} each quote with its pieces of one byte and of more
 */
function quotings($) {
  return [["'", '_apostrophe'], ['"', '_quote']].map(([quote, name]) => ({
    quote,
    one: choice(content($, $[`${name}_byte`]), content($, $._high_byte), escape($, $[`${name}_pair`])),
    many: content($, choice($[`${name}_text`], $[`${name}_high_text`])),
  }));
}

/**
 * @param {string} quote
 * @returns {Rule}
 */
function oneByte(quote) {
  return inside(new RustRegex(`[\\x00-\\x7f&&[^${quote}\\r\\n]]`));
}

/**
 * Loses to the one-byte token, which comes first, where both match the same text.
 *
 * @param {string} quote
 * @returns {Rule}
 */
function manyBytes(quote) {
  return inside(repeat1(except(`${quote}\\r\\n`)));
}

/**
 * Digits alone may also be a label, so they are a token of their own.
 *
 * @param {GrammarSymbols<string>} $
 * @returns {Rule}
 */
function number($) {
  return choice($.number_literal, alias($._digits, $.number_literal));
}

/**
 * @param {GrammarSymbols<string>} $
 * @returns {Rule}
 */
function names($) {
  return commas(field('name', $.identifier));
}

/**
 * @param {GrammarSymbols<string>} $
 * @returns {Rule}
 */
function body($) {
  return optional(field('body', $.statement));
}

/**
 * @param {GrammarSymbols<string>} $
 * @returns {Rule}
 */
function declarations($) {
  return optional(runs($, 'declaration'));
}

/**
 * @param {GrammarSymbols<string>} $
 * @returns {Rule}
 */
function statementPart($) {
  return choice($.compound_statement, alias($._unopened_statement, $.compound_statement));
}

/**
 * @param {GrammarSymbols<string>} $
 * @returns {Rule}
 */
function nextStatement($) {
  return seq($._separator, optional($.statement));
}

/**
 * Only a method may have arguments left out.
 *
 * @param {GrammarSymbols<string>} $
 * @returns {Rule}
 */
function call($) {
  return choice(
    seq(field('function', $.identifier), field('arguments', $.argument_list)),
    seq(field('function', $.member_expression), field('arguments', alias($._method_arguments, $.argument_list))),
  );
}

/**
 * @param {GrammarSymbols<string>} $
 * @returns {Rule}
 */
function procedureHeading($) {
  return seq(kw('procedure'), field('name', $.identifier), optional(field('parameters', $.parameter_list)));
}

/**
 * @param {GrammarSymbols<string>} $
 * @returns {Rule}
 */
function functionSignature($) {
  return seq(optional(field('parameters', $.parameter_list)), ':', field('result', $._type_name));
}

/**
 * @param {string} word
 * @param {...RuleOrLiteral} rest
 * @returns {Rule}
 */
function packable(word, ...rest) {
  return seq(optional(kw('packed')), kw(word), ...rest);
}
