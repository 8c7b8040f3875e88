/** @file C's operators, as BAR and LPC have them. */

/// <reference types="tree-sitter-cli/dsl" />

import { words } from './syntax.js';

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

/**
 * @param {string} shifts
 * @returns {[number, string[]][]} the binary operators by precedence
 */
export const cBinary = (shifts) => [
  [PREC.OR, ['||']],
  [PREC.AND, ['&&']],
  [PREC.BIT_OR, ['|']],
  [PREC.BIT_XOR, ['^']],
  [PREC.BIT_AND, ['&']],
  [PREC.EQUAL, words('== !=')],
  [PREC.COMPARE, words('< <= > >=')],
  [PREC.SHIFT, words(shifts)],
  [PREC.ADD, words('+ -')],
  [PREC.MULTIPLY, words('* / %')],
];
