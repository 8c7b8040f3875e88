/** @file Turing 4.1 and Object Oriented Turing */

/// <reference types="tree-sitter-cli/dsl" />

import { commas, quickCommas, runRules, runs } from '../common/lists.js';
import { content, escape, except, inside, quoted } from '../common/literals.js';
import { namesExcept } from '../common/names.js';
import { binary, blockComment, parenthesized, words } from '../common/syntax.js';

const PREC = {
  IMPLY: 1,
  OR: 2,
  AND: 3,
  NOT: 4,
  COMPARE: 5,
  ADD: 6,
  MULTIPLY: 7,
  SIGN: 8,
  POWER: 9,
  CHEAT: 10,
  TYPE: 11,
};

const SCALAR_TYPES = words('int int1 int2 int4 nat nat1 nat2 nat4 real real4 real8 boolean addressint');

const KEYWORDS = words(`all and array assert begin bind bits body by case char cheat checked class close collection
  condition const decreasing deferred div else elseif elsif end endfor endif endloop enum exit export external false fcn
  flexible for fork forward free function get handler if implement import in include inherit init invariant label loop
  mod module monitor new not objectclass of opaque open or packed pause pervasive pointer post pre priority proc
  procedure process put quit read record register rem result return seek self set shl shr signal skip string tag tell
  then timeout to true type unchecked union unqualified var wait when write xor`);

const NOT = choice('not', '~');
const PROCEDURE = choice('procedure', 'proc');
const FUNCTION = choice('function', 'fcn');

// The compiler takes `=` for `:=` with a warning.
const BECOMES = field('operator', choice(':=', '='));

export default grammar({
  name: 'turing',

  externals: ($) => [$._unterminated, $._directive_end, $._error_recovery],

  extras: ($) => [
    /[ \t\n\r\f\x1a]/,
    $.comment,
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

  rules: {
    source_file: ($) => choice(
      $.unit,
      $.main_program,
      seq(optional($.import_list), optional(runs($, '_item'))),
    ),

    // The generator takes the end of the file for the grammar's first token. With `;` first, not a keyword,
    // it can merge a third of its states.
    _item: ($) => choice($.declaration, $.statement, ';'),

    unit: ($) => seq('unit', choice($.module_declaration, $.monitor_declaration, $.class_declaration)),

    main_program: ($) => seq('main', field('path', $.string_literal), repeat($.implementation)),

    implementation: ($) => seq('implement', $._source, 'by', $._source),

    block: ($) => runs($, '_item'),

    ...runRules('_item'),

    // Declarations

    declaration: ($) => choice(
      $.variable_declaration,
      $.constant_declaration,
      $.type_declaration,
      $.bind_declaration,
      $.procedure_declaration,
      $.function_declaration,
      $.process_declaration,
      $.forward_declaration,
      $.deferred_declaration,
      $.external_declaration,
      $.body_declaration,
      $.module_declaration,
      $.monitor_declaration,
      $.class_declaration,
    ),

    pervasive: () => choice('pervasive', '*'),

    variable_declaration: ($) => seq('var', optional($.pervasive), optional('register'), $._variables),

    _variables: ($) => seq(names($), choice(
      seq(BECOMES, field('value', $.expression)),
      seq(typed($), optional(seq(BECOMES, field('value', $._value)))),
    )),

    constant_declaration: ($) => seq(
      'const',
      optional($.pervasive),
      optional('register'),
      field('name', $._name),
      optional(typed($)),
      BECOMES,
      field('value', $._value),
    ),

    _value: ($) => choice($.expression, $.initializer),

    initializer: ($) => seq('init', parenthesized(commas($._value), optional(','))),

    type_declaration: ($) => seq(
      'type',
      optional($.pervasive),
      field('name', $._type_name),
      ':',
      field('type', choice('forward', $.type)),
    ),

    bind_declaration: ($) => seq('bind', commas($.binding)),

    binding: ($) => seq(
      optional('var'),
      optional('register'),
      field('name', $._name),
      'to',
      field('value', $._target),
    ),

    procedure_declaration: ($) => seq(PROCEDURE, $._heading, optional(sized($, 'device')), $._routine_body),

    function_declaration: ($) => seq(FUNCTION, $._heading, $._result, $._routine_body),

    process_declaration: ($) => seq('process', $._heading, optional(sized($, 'stack_size')), $._routine_body),

    forward_declaration: ($) => prec.right(seq('forward', $._signature, optional($.import_list))),

    deferred_declaration: ($) => seq('deferred', $._signature),

    external_declaration: ($) => seq('external', choice(
      seq(optional(field('link', $.string_literal)), $._signature),
      seq(optional(field('address', $.expression)), 'var', $._variables),
    )),

    body_declaration: ($) => seq(
      'body',
      optional(choice(PROCEDURE, FUNCTION)),
      field('name', $._name),
      optional(field('parameters', $.parameter_list)),
      optional($._result),
      $._routine_body,
    ),

    _heading: ($) => seq(
      optional($.pervasive),
      field('name', $._name),
      optional(field('parameters', $.parameter_list)),
    ),

    _result: ($) => seq(optional(field('result_name', $._name)), ':', field('result', $.type)),

    _signature: ($) => choice(seq(PROCEDURE, $._heading), seq(FUNCTION, $._heading, $._result)),

    _routine_body: ($) => seq(
      optional($.import_list),
      optional($._routine_clauses),
      body($),
      'end',
      field('end_name', $._name),
    ),

    parameter_list: ($) => parenthesized(optional(commas(choice($.parameter, $.subprogram_type)))),

    parameter: ($) => seq(
      optional('var'),
      optional('register'),
      names($),
      ':',
      choice(seq(optional('cheat'), field('type', $.type)), '..'),
    ),

    _routine_clauses: ($) => someOf($.precondition, $.init_clause, $.postcondition, $.handler),

    precondition: ($) => seq('pre', $.expression),

    postcondition: ($) => seq('post', $.expression),

    init_clause: ($) => seq('init', commas(seq(field('name', $._name), BECOMES, field('value', $.expression)))),

    handler: ($) => seq('handler', parenthesized(field('name', $._name)), body($), 'end', 'handler'),

    // Modules, monitors and classes

    module_declaration: ($) => seq('module', $._container),

    monitor_declaration: ($) => seq('monitor', optional('class'), $._container),

    class_declaration: ($) => seq('class', $._container),

    _container: ($) => seq(
      optional($.pervasive),
      field('name', $._name),
      optional(sized($, 'device')),
      optional($._container_clauses),
      body($),
      optional($.postcondition),
      'end',
      field('end_name', $._name),
    ),

    _container_clauses: ($) => prec.right(someOf(
      $.inherit_clause,
      $.implement_clause,
      $.implement_by_clause,
      $.import_list,
      $.export_list,
      $.precondition,
    )),

    inherit_clause: ($) => seq('inherit', link($)),

    implement_clause: ($) => seq('implement', link($)),

    implement_by_clause: ($) => seq('implement', 'by', link($)),

    _source: ($) => choice(
      seq(field('name', $._name), optional(seq('in', field('path', $.string_literal)))),
      field('path', $.string_literal),
    ),

    import_list: ($) => seq('import', listed(commas($.import_item))),

    import_item: ($) => seq(optional(choice('var', 'const', 'forward')), $._source),

    export_list: ($) => seq('export', listed(commas($.export_item))),

    export_item: ($) => seq(
      repeat(choice('var', 'opaque', $.unqualified, $.pervasive)),
      choice('all', field('name', $._name)),
    ),

    unqualified: () => choice('unqualified', seq(NOT, '.')),

    // Types

    type: ($) => prec(PREC.TYPE, choice(
      $.primitive_type,
      $._type_name,
      $.member_expression,
      $.subrange_type,
      $.enum_type,
      $.set_type,
      $.array_type,
      $.record_type,
      $.union_type,
      $.pointer_type,
      $.collection_type,
      $.condition_type,
      $.subprogram_type,
    )),

    _type_name: ($) => alias($._name, $.type_identifier),

    primitive_type: ($) => prec.right(choice(
      ...SCALAR_TYPES,
      seq(choice('string', 'char'), optional(parenthesized(field('size', choice($.expression, '*'))))),
    )),

    subrange_type: ($) => prec.right(seq(
      optional('packed'),
      field('low', $.expression),
      '..',
      field('high', $.expression),
      optional(sized($, 'size')),
    )),

    enum_type: ($) => prec.right(seq(optional('packed'), 'enum', parenthesized(names($)), optional(sized($, 'size')))),

    set_type: ($) => prec.right(seq(
      optional('packed'),
      'set',
      'of',
      field('element', $._index),
      optional(sized($, 'size')),
    )),

    array_type: ($) => seq(
      optional(choice('flexible', 'packed')),
      'array',
      commas(field('index', $._index)),
      'of',
      field('element', $.type),
    ),

    // A lone expression names a type.
    _index: ($) => choice($.expression, $.range, $.enum_type),

    range: ($) => prec.right(seq(field('low', $.expression), '..', field('high', choice($.expression, '*')))),

    record_type: ($) => seq(optional('packed'), 'record', repeat1($.field_declaration), 'end', 'record'),

    field_declaration: ($) => seq(names($), typed($), optional(';')),

    union_type: ($) => seq(
      optional('packed'),
      'union',
      optional(field('tag', $._name)),
      ':',
      field('index', $._index),
      optional(sized($, 'size')),
      'of',
      repeat1($.union_arm),
      'end',
      'union',
    ),

    union_arm: ($) => seq(label($), repeat($.field_declaration)),

    pointer_type: ($) => seq(optional('unchecked'), choice(seq('pointer', 'to'), '^'), field('target', $.type)),

    collection_type: ($) => seq(
      optional('unchecked'),
      'collection',
      'of',
      choice(seq('forward', field('element', $._type_name)), field('element', $.type)),
    ),

    condition_type: () => seq(optional(choice('priority', 'deferred', 'timeout')), 'condition'),

    subprogram_type: ($) => $._signature,

    // Statements

    statement: ($) => choice(
      $.assignment_statement,
      $.call_statement,
      $.if_statement,
      $.loop_statement,
      $.for_statement,
      $.case_statement,
      $.begin_statement,
      $.exit_statement,
      $.return_statement,
      $.result_statement,
      $.assert_statement,
      $.invariant_statement,
      $.pause_statement,
      $.checking_statement,
      $.new_statement,
      $.free_statement,
      $.tag_statement,
      $.fork_statement,
      $.signal_statement,
      $.wait_statement,
      $.quit_statement,
      $.put_statement,
      $.get_statement,
      $.open_statement,
      $.close_statement,
      $.read_statement,
      $.write_statement,
      $.seek_statement,
      $.tell_statement,
    ),

    assignment_statement: ($) => seq(
      field('left', $._target),
      choice(BECOMES, field('operator', $.compound_operator)),
      field('right', $.expression),
    ),

    compound_operator: () => seq(
      choice(...words('+ - * / ** div mod shl shr xor and & or | => = in'), seq(NOT, choice('in', '='))),
      '=',
    ),

    // A bare name is a call too.
    call_statement: ($) => $._reference,

    if_statement: ($) => seq(
      'if',
      guarded($),
      repeat(field('alternative', $.elsif_clause)),
      optional(field('alternative', $.else_clause)),
      ending('if'),
    ),

    elsif_clause: ($) => seq(choice('elsif', 'elseif'), guarded($)),

    else_clause: ($) => seq('else', body($)),

    loop_statement: ($) => seq('loop', body($), ending('loop')),

    for_statement: ($) => seq(
      'for',
      optional('decreasing'),
      optional(field('variable', $._name)),
      ':',
      field('range', choice($.expression, $.range)),
      optional(seq('by', field('step', $.expression))),
      body($),
      ending('for'),
    ),

    case_statement: ($) => seq('case', field('value', $.expression), 'of', body($), repeat1($.case_arm), 'end', 'case'),

    case_arm: ($) => seq(label($), body($)),

    begin_statement: ($) => seq('begin', body($), 'end'),

    exit_statement: ($) => seq('exit', optional(seq('when', field('condition', $.expression)))),

    return_statement: () => 'return',

    result_statement: ($) => seq('result', field('value', $.expression)),

    assert_statement: ($) => seq('assert', field('condition', $.expression)),

    invariant_statement: ($) => seq('invariant', field('condition', $.expression)),

    pause_statement: ($) => seq('pause', field('duration', $.expression)),

    checking_statement: () => choice('checked', 'unchecked'),

    new_statement: ($) => seq('new', $._target, repeat(seq(',', $.expression))),

    free_statement: ($) => seq('free', $._target, repeat(seq(',', $.expression))),

    tag_statement: ($) => seq('tag', field('union', $._target), ',', field('value', $.expression)),

    fork_statement: ($) => seq(
      'fork',
      field('process', $._reference),
      optional(seq(
        ':',
        field('status', $._target),
        optional(seq(',', field('stack_size', $.expression), optional(seq(',', field('descriptor', $._target))))),
      )),
    ),

    signal_statement: ($) => seq('signal', field('condition', $._target)),

    wait_statement: ($) => seq('wait', field('condition', $._target), optional(seq(',', field('value', $.expression)))),

    quit_statement: ($) => seq('quit', optional(choice('<', '>')), optional(sized($, 'code'))),

    // Input and output

    put_statement: ($) => seq(
      'put',
      optional(seq(stream($), ',')),
      commas(choice('skip', $.expression, $.formatted_item)),
      optional('..'),
    ),

    formatted_item: ($) => seq(
      field('value', $.expression),
      sized($, 'width'),
      optional(seq(sized($, 'precision'), optional(sized($, 'exponent_width')))),
    ),

    get_statement: ($) => seq(
      'get',
      optional(seq(stream($), ',')),
      commas(choice('skip', $._target, alias($._input_item, $.formatted_item))),
    ),

    _input_item: ($) => seq(field('value', $._target), ':', field('width', choice($.expression, '*'))),

    open_statement: ($) => seq('open', choice(
      seq(':', opened($), commas(field('mode', $.io_mode))),
      parenthesized(opened($), field('mode', $.expression)),
    )),

    io_mode: () => choice(...words('get put read write seek mod')),

    close_statement: ($) => seq('close', choice(stream($), parenthesized(field('stream', $.expression)))),

    read_statement: ($) => seq('read', transfer($)),

    write_statement: ($) => seq('write', transfer($)),

    sized_item: ($) => seq(
      field('value', $.expression),
      sized($, 'size'),
      optional(seq(':', field('actual_size', $._target))),
    ),

    seek_statement: ($) => seq('seek', stream($), ',', field('position', choice($.expression, '*'))),

    tell_statement: ($) => seq('tell', stream($), ',', field('position', $._target)),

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

    binary_expression: ($) => binary($.expression, [
      [PREC.IMPLY, ['=>']],
      [PREC.OR, ['or', '|']],
      [PREC.AND, ['and', '&']],
      [PREC.COMPARE, [...words('< <= > >= = in'), seq(NOT, choice('=', 'in')), seq('<', '>')]],
      [PREC.ADD, words('+ - xor')],
      [PREC.MULTIPLY, words('* / div mod rem shl shr')],
      [PREC.POWER, ['**']],
    ]),

    unary_expression: ($) => choice(
      prec(PREC.NOT, seq(field('operator', NOT), field('operand', $.expression))),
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

    elsif_directive: ($) => seq(choice(alias(/#[ \t]*elsif/, '#elsif'), alias(/#[ \t]*elseif/, '#elseif')), switchedOn($)),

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
function names($) {
  return commas(field('name', $._name));
}

/** @param {Symbols} $ @returns {Rule} */
function typed($) {
  return seq(':', field('type', $.type));
}

/** @param {Symbols} $ @param {string} name @returns {Rule} */
function sized($, name) {
  return seq(':', field(name, $.expression));
}

/** @param {Symbols} $ @returns {Rule} */
function stream($) {
  return sized($, 'stream');
}

/** @param {Symbols} $ @returns {Rule} */
function body($) {
  return optional(field('body', $.block));
}

/** @param {Symbols} $ @returns {Rule} */
function guarded($) {
  return seq(field('condition', $.expression), 'then', optional(field('consequence', $.block)));
}

/** @param {Symbols} $ @returns {Rule} */
function label($) {
  return seq('label', optional(commas(field('value', $.expression))), ':');
}

/**
 * The compiler takes `endif`, `endloop` and `endfor` with a warning.
 *
 * @param {string} word
 * @returns {Rule}
 */
function ending(word) {
  return choice(seq('end', word), `end${word}`);
}

/** @param {Rule} items @returns {Rule} */
function listed(items) {
  return choice(items, parenthesized(optional(items)));
}

/** @param {Symbols} $ @returns {Rule} */
function link($) {
  return choice($._source, parenthesized($._source));
}

/** @param {Symbols} $ @returns {Rule} */
function opened($) {
  return seq(field('stream', $._target), ',', field('path', $.expression), ',');
}

/** @param {Symbols} $ @returns {Rule} */
function transfer($) {
  return seq(stream($), optional(seq(':', field('status', $._target))), ',', commas(choice($.expression, $.sized_item)));
}

/** @param {Symbols} $ @returns {Rule} */
function switchedOn($) {
  return seq(field('condition', $._condition), choice('then', $._directive_end));
}

/**
 * One or more of the rules, each at most once and in this order.
 *
 * @param {...Rule} rules
 * @returns {Rule}
 */
function someOf(...rules) {
  return choice(...rules.map((rule, at) => at + 1 < rules.length ? seq(rule, ...rules.slice(at + 1).map((next) => optional(next))) : rule));
}
