/** @file LPC as LDMud 3.6 compiles it, before macros are expanded */

import { defineGrammar } from './define.js';

export default defineGrammar('lpc');
