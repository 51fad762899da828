//! The lines of a working by derivatives: `D_ab = b*`, `A = D_a`, `delta(D_a) = ε`, `D_a -> b D_a`.

use rustc_hash::FxHashMap;

use crate::checkers::stepwise::lines::{Sheet, after_keyword};
use crate::diagnostic::{Parsed, quoted};
use crate::notation::reading::variable_number;
use crate::notation::symbols::{self, is_blank, trim};
use crate::notation::{variables, word};
use crate::theory::budget::{Budget, MAX_EXPRESSION_SIZE};
use crate::theory::convert::brzozowski::derive;
use crate::theory::regex::{Regex, Shape};

const MOST_NAMES_ON_A_LINE: usize = 200;
const LONGEST_WORD: usize = 500;
const DEEPEST: usize = 12;

pub enum Line {
    /// It only gives a derivative a shorter name.
    Alias,
    Derivative {
        word: String,
        sides: Vec<Side>,
    },
    Delta {
        word: String,
        holds_epsilon: bool,
    },
    Rules {
        word: String,
        right: Side,
    },
}

/// An expression in which variable n stands for operand n.
pub struct Side {
    pub regex: Regex,
    operands: Vec<Operand>,
}

enum Operand {
    /// The derivative by this word. `D_b(D_a)` is the one by ab.
    Named(String),
    /// A derivative that is still to be worked out, as in `D_a(a*b)`.
    Applied { word: String, to: Side },
}

/// Text at the start of a line's rest, and what it stands for.
struct Prefix<T> {
    length: usize,
    meaning: T,
}

pub struct Reader<'s, 'a> {
    sheet: &'s Sheet<'a>,
    given: &'s Regex,
    /// The student's own names, each with its word. A later one hides an earlier.
    aliases: Vec<(String, String)>,
    /// The word of each right side so far, by its text without blanks.
    spelt: FxHashMap<String, String>,
}

impl Side {
    /// With the derivative by each word in place of its name.
    pub fn value(&self, of: &dyn Fn(&str) -> Regex, budget: &mut Budget) -> Parsed<Regex> {
        let mut values = Vec::new();
        for operand in &self.operands {
            values.push(match operand {
                Operand::Named(word) => of(word),
                Operand::Applied { word, to } => word
                    .chars()
                    .try_fold(to.value(of, budget)?, |regex, symbol| {
                        derive(&regex, symbol, budget)
                    })?,
            });
        }
        let value = self
            .regex
            .substitute(&|symbol| values.get(variable_number(symbol)?).cloned());
        Ok(value.within(MAX_EXPRESSION_SIZE / 10)?)
    }

    /// Whether nothing is left to work out, given the derivatives that are known.
    pub fn is_worked_out(&self, is_known: impl Fn(&str) -> bool) -> bool {
        let mut used = self.regex.symbols().to_vec();
        used.retain(|&symbol| variable_number(symbol).is_some());
        used.into_iter()
            .all(|symbol| self.word_of(symbol).is_some_and(&is_known))
    }

    /// The word of the derivative that this variable names.
    pub fn word_of(&self, variable: char) -> Option<&str> {
        match self.operands.get(variable_number(variable)?)? {
            Operand::Named(word) => Some(word),
            Operand::Applied { .. } => None,
        }
    }

    /// The word that each operand derives by.
    pub fn words(&self) -> impl Iterator<Item = &str> {
        self.operands
            .iter()
            .map(|(Operand::Named(word) | Operand::Applied { word, .. })| word.as_str())
    }

    fn lone_name(&self) -> Option<&str> {
        if let Shape::Symbol(symbol) = self.regex.shape() {
            self.word_of(*symbol)
        } else {
            None
        }
    }
}

impl<'s, 'a> Reader<'s, 'a> {
    pub fn new(sheet: &'s Sheet<'a>, given: &'s Regex) -> Self {
        let mut aliases = Vec::new();
        if !sheet.reading.alphabet.holds('R') {
            aliases.push(("R".to_owned(), String::new()));
        }
        Self {
            sheet,
            given,
            aliases,
            spelt: FxHashMap::default(),
        }
    }

    pub fn line(&mut self, line: &'a str) -> Parsed<Option<Line>> {
        let sheet = self.sheet;
        if let Some((left, right)) = ["->", "→", "::="]
            .iter()
            .find_map(|arrow| line.split_once(arrow))
        {
            if sheet.is_gap(right) {
                return Ok(None);
            }
            return Ok(Some(Line::Rules {
                word: self.whole_name(left)?,
                right: self.side(right, 0)?,
            }));
        }
        let (left, right) = line.split_once('=').ok_or_else(|| {
            sheet.problem(
                line,
                "This line is not an equation",
                "Write it as D_a = expression.",
            )
        })?;
        let left = trim(left);
        if sheet.is_gap(right) {
            return Ok(None);
        }
        if let Some(inner) =
            after_keyword(left, &["δ", "delta", "d", "nullable"]).filter(|_| !left.starts_with('D'))
        {
            let inner = inner
                .strip_prefix('(')
                .and_then(|inner| inner.strip_suffix(')'))
                .unwrap_or(inner);
            return Ok(Some(Line::Delta {
                word: self.whole_name(inner)?,
                holds_epsilon: self.delta(trim(right))?,
            }));
        }
        if self.can_be_alias(left) && self.whole_name(left).is_err() {
            let sides = sheet.sides(right);
            let word = self.whole_name(sides.first().unwrap_or(&right))?;
            self.aliases.push((left.to_owned(), word.clone()));
            return if sides.len() == 1 {
                Ok(Some(Line::Alias))
            } else {
                self.derivative(word, &sides[1..])
            };
        }
        self.derivative(self.whole_name(left)?, &sheet.sides(right))
    }

    fn derivative(&mut self, word: String, sides: &[&str]) -> Parsed<Option<Line>> {
        let read = sides
            .iter()
            .map(|side| self.side(side, 0))
            .collect::<Parsed<_>>()?;
        for side in sides {
            self.spelt
                .entry(side.replace(is_blank, ""))
                .or_insert_with(|| word.clone());
        }
        Ok(Some(Line::Derivative { word, sides: read }))
    }

    fn can_be_alias(&self, text: &str) -> bool {
        let is_free = |first: char| {
            first.is_ascii_uppercase() && !self.sheet.reading.alphabet.holds(first) && first != 'U'
        };
        text.strip_prefix(is_free)
            .is_some_and(|rest| rest.chars().all(|sign| sign.is_ascii_digit()))
    }

    fn delta(&self, value: &str) -> Parsed<bool> {
        match value {
            _ if symbols::is_epsilon(value, self.sheet.reading) || value == "yes" => Ok(true),
            _ if symbols::is_empty_set(value, self.sheet.reading) || value == "no" => Ok(false),
            _ => Err(self.sheet.problem(
                value,
                "δ is the empty word or the empty language",
                "Write eps if the derivative holds the empty word, and {} if not.",
            )),
        }
    }

    fn whole_name(&self, text: &str) -> Parsed<String> {
        let text = trim(text);
        let word = self
            .operand_at(text, 0)?
            .filter(|operand| operand.length == text.len())
            .and_then(|operand| {
                match operand.meaning {
                    Operand::Named(word) => Some(word),
                    // What is derived may be copied from an earlier line, as in D_b(a*b) after D_a = a*b.
                    Operand::Applied { word, .. } => {
                        let inner = bracketed(&text[self.derivative_at(text)?.length..])?;
                        Some(format!(
                            "{}{word}",
                            self.spelt.get(&inner.replace(is_blank, ""))?
                        ))
                    }
                }
            });
        word.ok_or_else(|| {
            self.sheet.problem(
                text,
                format!("{} does not name a derivative", quoted(text)),
                "Write D_ and a word over the alphabet, as in D_ab; D_eps is the expression itself.",
            )
        })
    }

    fn side(&self, text: &str, depth: usize) -> Parsed<Side> {
        let mut spellings = Vec::new();
        let mut operands = Vec::new();
        let mut rest = text;
        while let Some(start) = rest
            .find(char::is_uppercase)
            .filter(|_| operands.len() < MOST_NAMES_ON_A_LINE)
        {
            rest = &rest[start..];
            let mut length = rest.chars().next().map_or(1, char::len_utf8);
            if let Some(operand) = self.operand_at(rest, depth)? {
                length = operand.length;
                spellings.push(rest[..length].to_owned());
                operands.push(operand.meaning);
            }
            rest = &rest[length..];
        }
        Ok(Side {
            regex: self
                .sheet
                .expression(text, &variables::reading(self.sheet.reading, &spellings))?,
            operands,
        })
    }

    /// A bracket straight after `D_a` holds what is derived. After a blank, it does so only if it holds a name.
    fn operand_at(&self, text: &str, depth: usize) -> Parsed<Option<Prefix<Operand>>> {
        let Some(Prefix {
            length,
            meaning: word,
        }) = self.derivative_at(text)
        else {
            return Ok(self.alias_at(text));
        };
        let after = &text[length..];
        let Some(inner) = bracketed(after.trim_start()) else {
            return Ok(Some(Prefix {
                length,
                meaning: Operand::Named(word),
            }));
        };
        if depth == DEEPEST {
            let cause = format!("Derivatives are nested more than {DEEPEST} deep here");
            return Err(self
                .sheet
                .problem(inner, cause, "Work the inner ones out first.")
                .into_limit());
        }
        let whole = self.sheet.span(inner).end + 1 - self.sheet.span(text).start;
        let is_adjacent = after.starts_with('(');
        if !is_adjacent && inner.contains(['(', '*', '|', '+']) {
            return Ok(Some(Prefix {
                length,
                meaning: Operand::Named(word),
            }));
        }
        let to = self.side(inner, depth + 1)?;
        Ok(Some(match to.lone_name() {
            Some(first) => Prefix {
                length: whole,
                meaning: Operand::Named(format!("{first}{word}")),
            },
            None if to.regex == *self.given => Prefix {
                length: whole,
                meaning: Operand::Named(word),
            },
            None if is_adjacent => Prefix {
                length: whole,
                meaning: Operand::Applied { word, to },
            },
            None => Prefix {
                length,
                meaning: Operand::Named(word),
            },
        }))
    }

    fn alias_at(&self, text: &str) -> Option<Prefix<Operand>> {
        let fitting = self
            .aliases
            .iter()
            .filter(|(alias, _)| text.starts_with(alias));
        let (alias, word) = fitting.max_by_key(|(alias, _)| alias.len())?;
        Some(Prefix {
            length: alias.len(),
            meaning: Operand::Named(word.clone()),
        })
    }

    /// `D_ab`, `D_{ab}`, `D(ab)` or `Dab`.
    fn derivative_at(&self, text: &str) -> Option<Prefix<String>> {
        let reading = self.sheet.reading;
        let rest = text.strip_prefix("D_").or_else(|| {
            text.strip_prefix('D')
                .filter(|_| !reading.alphabet.holds('D'))
        })?;
        let mut brackets = [('{', '}'), ('(', ')')].into_iter();
        let bracketed =
            brackets.find_map(|(open, close)| rest.strip_prefix(open)?.split_once(close));
        let epsilon = symbols::EPSILON
            .iter()
            .find(|spelling| rest.starts_with(**spelling) && !reading.claims(spelling));
        let plain = rest
            .find(|sign: char| !sign.is_alphanumeric() || !reading.alphabet.holds(sign))
            .unwrap_or(rest.len());
        let (inner, after) = bracketed
            .unwrap_or_else(|| rest.split_at(epsilon.map_or(plain, |spelling| spelling.len())));
        let word = word::parse(inner, reading)
            .ok()
            .filter(|word| word.chars().count() <= LONGEST_WORD)?;
        let is_word =
            after.len() < rest.len() && word.chars().all(|symbol| reading.alphabet.holds(symbol));
        is_word.then(|| Prefix {
            length: text.len() - after.len(),
            meaning: word,
        })
    }
}

/// What the round bracket at the start of the text holds.
fn bracketed(text: &str) -> Option<&str> {
    let inner = text.strip_prefix('(')?;
    let mut depth = 0;
    let mut signs = inner.char_indices();
    while let Some((offset, sign)) = signs.next() {
        match sign {
            '\\' => _ = signs.next(),
            '(' => depth += 1,
            ')' if depth == 0 => return Some(&inner[..offset]),
            ')' => depth -= 1,
            _ => {}
        }
    }
    None
}
