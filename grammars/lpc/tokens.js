/** @file LPC's keywords and operators, which the grammar and its preprocessor both list. */

import { cBinary } from '../common/operators.js';
import { words } from '../common/syntax.js';

export const BINARY = cBinary('<< >> >>>');

export const ASSIGNMENTS = words('= += -= *= /= %= &= |= ^= <<= >>= >>>= &&= ||=');

export const OPERATORS = [...BINARY.flatMap(([, operators]) => operators), ...ASSIGNMENTS, ...words('++ -- ! ~')];

export const MODIFIERS = words('private protected public visible static nomask nosave varargs deprecated');

export const PLAIN_TYPES = words('int status float string bytes mapping closure symbol coroutine lpctype mixed');

// Keywords that came late or can be switched off are left out, as older code has them as names.
export const RESERVED = words(`break case catch closure continue default do else float for foreach function if inherit
  int mapping mixed nomask nosave object private protected public return static status string struct switch symbol
  varargs virtual void while`);
