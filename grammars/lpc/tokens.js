/** @file LPC's keywords and operators, which the grammar and its preprocessor both list. */

import { words } from '../common/syntax.js';

export const PREC = {
  ASSIGN: -2,
  CONDITIONAL: -1,
  OR: 1,
  AND: 2,
  BIT_OR: 3,
  BIT_XOR: 4,
  BIT_AND: 5,
  EQUAL: 6,
  COMPARE: 7,
  SHIFT: 8,
  ADD: 9,
  MULTIPLY: 10,
  UNARY: 11,
  POSTFIX: 12,
};

/** @type {[number, string[]][]} */
export const BINARY = [
  [PREC.OR, ['||']],
  [PREC.AND, ['&&']],
  [PREC.BIT_OR, ['|']],
  [PREC.BIT_XOR, ['^']],
  [PREC.BIT_AND, ['&']],
  [PREC.EQUAL, words('== !=')],
  [PREC.COMPARE, words('< <= > >=')],
  [PREC.SHIFT, words('<< >> >>>')],
  [PREC.ADD, words('+ -')],
  [PREC.MULTIPLY, words('* / %')],
];

export const ASSIGNMENTS = words('= += -= *= /= %= &= |= ^= <<= >>= >>>= &&= ||=');

export const OPERATORS = [...BINARY.flatMap(([, operators]) => operators), ...ASSIGNMENTS, ...words('++ -- ! ~')];

export const MODIFIERS = words('private protected public visible static nomask nosave varargs deprecated');

export const PLAIN_TYPES = words('int status float string bytes mapping closure symbol coroutine lpctype mixed');

// Keywords that came late or can be switched off are left out, as older code has them as names.
export const RESERVED = words(`break case catch closure continue default do else float for foreach function if inherit
  int mapping mixed nomask nosave object private protected public return static status string struct switch symbol
  varargs virtual void while`);
