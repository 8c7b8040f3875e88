//! Evaluates the expression of an `#if`. It has C's operators, and its macros are expanded as it is read.

use std::cmp::Ordering;

use super::{Expander, Preprocessor};
use crate::lexer;
use crate::preprocess::MappedText;
use crate::text::{Code, Encoding};

/// A deeper expression is left undecided.
const MAX_DEPTH: usize = 100;

/// The binary operators, from the loosest to the tightest.
const OPERATORS: &[&[&str]] = &[
    &["?"],
    &["||"],
    &["&&"],
    &["|"],
    &["^"],
    &["&"],
    &["==", "!="],
    &["<", "<=", ">", ">="],
    &["<<", ">>"],
    &["+", "-"],
    &["*", "/", "%"],
];

#[derive(Clone)]
pub(crate) enum Value {
    Number(i64),
    Text(Vec<u8>),
    Unknown,
}

/// Why there is no value. It is `None` if the error was reported already, or is no error for the compiler.
pub(crate) type ConditionError = Option<&'static str>;

struct Evaluator<'p, 's, 'a, E> {
    pass: &'p mut Preprocessor<'s, 'a, E>,
    /// The value of the last name, if it was not replaced by text.
    operand: Option<Value>,
    /// A name was met that the real set-up may define in another way.
    is_unsure: bool,
}

impl<E: Expander> Preprocessor<'_, '_, E> {
    pub(super) fn condition(&mut self, text: &MappedText) -> Option<bool> {
        self.input.seal(text);
        self.scan.work += text.len();
        let mut condition = Evaluator { pass: self, operand: None, is_unsure: false };
        let value = condition.whole();
        let is_unsure = condition.is_unsure;
        self.input.unseal();
        if let (Err(Some(message)), false) = (&value, is_unsure) {
            self.error(Code::InvalidCondition, message);
        }
        value.ok()?.holds()
    }
}

impl Value {
    fn holds(&self) -> Option<bool> {
        match self {
            Self::Number(number) => Some(*number != 0),
            Self::Text(_) => Some(false),
            Self::Unknown => None,
        }
    }
}

impl<E: Expander> Evaluator<'_, '_, '_, E> {
    fn whole(&mut self) -> Result<Value, ConditionError> {
        let value = self.expression(0, 0)?;
        if self.ahead()?.is_empty() && self.operand.is_none() {
            return Ok(value);
        }
        Err(Some("the condition goes on after its end; an operator is missing"))
    }

    /// The text of the next token, with its macros expanded. It is empty before an [`operand`](Self::operand).
    fn ahead(&mut self) -> Result<&[u8], ConditionError> {
        while self.operand.is_none() {
            let name = self.word();
            if name == 0 || self.pass.input.view()[0].is_ascii_digit() {
                return Ok(self.pass.input.view());
            }
            self.name(name)?;
        }
        Ok(b"")
    }

    /// Passes over blanks, and returns the length of the word after them.
    fn word(&mut self) -> usize {
        let input = &mut self.pass.input;
        input.advance(lexer::blanks(input.view(), Encoding::UTF_8));
        lexer::word(input.view(), Encoding::UTF_8)
    }

    fn eat(&mut self, byte: u8) -> bool {
        self.word();
        let is_there = self.pass.input.view().first() == Some(&byte);
        self.pass.input.advance(is_there.into());
        is_there
    }

    fn name(&mut self, length: usize) -> Result<(), ConditionError> {
        if self.pass.input.view()[..length] == *b"defined" {
            self.pass.input.advance(length);
            let (is_open, length) = (self.eat(b'('), self.word());
            let is_defined = self.pass.is_defined(&String::from_utf8_lossy(&self.pass.input.view()[..length]));
            self.pass.input.advance(length);
            self.operand = Some(is_defined.map_or(Value::Unknown, |is_defined| Value::Number(is_defined.into())));
            return if is_open && self.eat(b')') {
                Ok(())
            } else {
                Err(Some("write `defined(NAME)`, with its brackets"))
            };
        }
        let found = self.pass.macro_ahead(length);
        self.pass.input.advance(length);
        match found {
            None if !self.pass.may_have_unknown_macros() => {
                self.is_unsure |= !self.pass.has_named_folders;
                self.operand = Some(Value::Number(0));
            }
            Some(found) if found.is_sure => {
                if !self.pass.expand(&found).ok_or(None)? {
                    // The placeholder for a value that is not known is one token.
                    let (_, length) = self.pass.input.measure(|text, encoding| E::lexer().token(text, encoding));
                    self.pass.input.advance(length);
                    self.unknown();
                }
            }
            _ => {
                E::skip_arguments(self.pass);
                self.unknown();
            }
        }
        Ok(())
    }

    fn unknown(&mut self) {
        (self.operand, self.is_unsure) = (Some(Value::Unknown), true);
    }

    /// Reads an expression whose operators are at least of the level `least`.
    fn expression(&mut self, least: usize, depth: usize) -> Result<Value, ConditionError> {
        let mut left = self.primary(depth)?;
        loop {
            let ahead = self.ahead()?;
            // A string joins the one before it as if a `+` stood between them.
            let is_neighbour = ahead.starts_with(b"\"");
            let ahead = if is_neighbour { b"+" } else { ahead };
            let all = OPERATORS.iter().enumerate().flat_map(|(level, row)| row.iter().map(move |name| (level, *name)));
            let found = all.filter(|(_, name)| ahead.starts_with(name.as_bytes())).max_by_key(|(_, name)| name.len());
            let Some((level, operator)) = found.filter(|&(level, _)| level >= least) else { return Ok(left) };
            self.pass.input.advance(if is_neighbour { 0 } else { operator.len() });
            let right = self.expression(level + 1, depth + 1)?;
            left = if operator == "?" { self.choice(&left, right, depth)? } else { apply(operator, left, right)? };
        }
    }

    fn choice(&mut self, test: &Value, first: Value, depth: usize) -> Result<Value, ConditionError> {
        if self.ahead()?.is_empty() || !self.eat(b':') {
            return Err(Some("this `?` has no `:`"));
        }
        let second = self.expression(1, depth + 1)?;
        Ok(test.holds().map_or(Value::Unknown, |holds| if holds { first } else { second }))
    }

    fn primary(&mut self, depth: usize) -> Result<Value, ConditionError> {
        if depth > MAX_DEPTH {
            return Err(None);
        }
        let first = self.ahead()?.first().copied();
        let Some(first) = first else { return self.operand.take().ok_or(Some("the condition lacks an operand")) };
        if let Some((value, length)) = E::condition_literal(self.pass.input.view())? {
            self.pass.input.advance(length);
            return Ok(value);
        }
        self.pass.input.advance(1);
        let unary: fn(i64) -> i64 = match first {
            b'(' => {
                let inner = self.expression(0, depth + 1)?;
                let is_closed = !self.ahead()?.is_empty() && self.eat(b')');
                return if is_closed { Ok(inner) } else { Err(Some("a `(` of the condition is not closed")) };
            }
            b'!' => |number| (number == 0).into(),
            b'~' => |number| !number,
            b'-' => i64::wrapping_neg,
            b'+' => |number| number,
            _ => return Err(Some("a condition holds only integers, strings, names and C's operators")),
        };
        match self.primary(depth + 1)? {
            Value::Number(number) => Ok(Value::Number(unary(number))),
            Value::Text(_) => Err(Some("a unary operator takes no string")),
            Value::Unknown => Ok(Value::Unknown),
        }
    }
}

fn apply(operator: &str, left: Value, right: Value) -> Result<Value, ConditionError> {
    let (a, b) = match (left, right) {
        (Value::Number(a), Value::Number(b)) => (a, b),
        (Value::Text(a), Value::Text(b)) if operator == "+" => return Ok(Value::Text([a, b].concat())),
        (Value::Text(a), Value::Text(b)) => {
            return compare(operator, a.cmp(&b)).map(Value::Number).ok_or(Some("strings are only joined or compared"));
        }
        (Value::Unknown, other) | (other, Value::Unknown) => {
            return Ok(match (operator, other) {
                ("&&", Value::Number(0)) => Value::Number(0),
                ("||", Value::Number(number)) if number != 0 => Value::Number(1),
                _ => Value::Unknown,
            });
        }
        _ => return Err(Some("a string does not go with a number, and a name that is not defined is 0")),
    };
    let shift = b as u32;
    Ok(Value::Number(match operator {
        "/" | "%" if b == 0 => return Err(Some("the condition divides by zero")),
        "/" => a.wrapping_div(b),
        "%" => a.wrapping_rem(b),
        "*" => a.wrapping_mul(b),
        "+" => a.wrapping_add(b),
        "-" => a.wrapping_sub(b),
        "<<" => a.checked_shl(shift).unwrap_or(0),
        ">>" => a >> shift.min(i64::BITS - 1),
        "&" => a & b,
        "^" => a ^ b,
        "|" => a | b,
        "&&" => (a != 0 && b != 0).into(),
        "||" => (a != 0 || b != 0).into(),
        _ => compare(operator, a.cmp(&b)).unwrap_or_default(),
    }))
}

fn compare(operator: &str, order: Ordering) -> Option<i64> {
    let holds = match operator {
        "==" => order.is_eq(),
        "!=" => order.is_ne(),
        "<" => order.is_lt(),
        "<=" => order.is_le(),
        ">" => order.is_gt(),
        ">=" => order.is_ge(),
        _ => return None,
    };
    Some(holds.into())
}
