//! Whole-number arithmetic over a word's measures and a pattern's variables.

use crate::theory::budget::{Budget, Limit, Limited};

#[derive(Clone, Debug, PartialEq)]
pub enum Term {
    Number(i128),
    Of(Quantity),
    Apply(Operator, Vec<Term>),
}

#[derive(Clone, Debug, PartialEq)]
pub enum Quantity {
    Length,
    /// Occurrences of a word that is not empty; they may overlap.
    Count(Vec<char>),
    /// The word as a numeral in this base.
    Value(u32),
    /// A number, or the length of a word variable.
    Variable(char),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Operator {
    Add,
    Subtract,
    Multiply,
    /// Rounding down.
    Divide,
    Modulo,
    Power,
    Factorial,
    /// The least prime that is no smaller.
    NextPrime,
}

/// A constant plus multiples of quantities.
#[derive(Clone, Default)]
pub struct Sum {
    pub constant: i128,
    pub parts: Vec<(i128, Quantity)>,
}

/// How a term changes as one variable rises from 0 and the others stay put.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Growth {
    Constant,
    /// It never falls, but may stand still, as `n*m` does for m = 0.
    Rising,
    /// It never falls, and passes every number.
    Unbounded,
    Erratic,
}

impl Term {
    pub fn variable(name: char) -> Self {
        Self::Of(Quantity::Variable(name))
    }

    pub fn binary(operator: Operator, left: Term, right: Term) -> Self {
        Self::Apply(operator, vec![left, right])
    }

    pub fn value(
        &self,
        of: &impl Fn(&Quantity) -> Option<i128>,
        budget: &mut Budget,
    ) -> Limited<i128> {
        let (operator, left, right) = match self {
            Self::Number(number) => return Ok(*number),
            Self::Of(quantity) => return of(quantity).ok_or(Limit::Arithmetic),
            Self::Apply(operator, operands) => (
                operator,
                operands[0].value(of, budget)?,
                operands
                    .get(1)
                    .map_or(Ok(0), |right| right.value(of, budget))?,
            ),
        };
        let result = match operator {
            Operator::Add => left.checked_add(right),
            Operator::Subtract => left.checked_sub(right),
            Operator::Multiply => left.checked_mul(right),
            Operator::Divide | Operator::Modulo if right == 0 => return Err(Limit::DivisionByZero),
            Operator::Divide => left.checked_div_euclid(right),
            Operator::Modulo => left.checked_rem_euclid(right),
            Operator::Power => u32::try_from(right)
                .ok()
                .and_then(|right| left.checked_pow(right)),
            Operator::Factorial => (1..=left).try_fold(1i128, i128::checked_mul),
            Operator::NextPrime => {
                let mut candidate = left.max(2);
                while !is_prime(candidate, budget)? {
                    candidate += 1;
                }
                Some(candidate)
            }
        };
        result.ok_or(Limit::Arithmetic)
    }

    pub fn quantities(&self) -> Vec<&Quantity> {
        match self {
            Self::Number(_) => Vec::new(),
            Self::Of(quantity) => vec![quantity],
            Self::Apply(_, operands) => operands.iter().flat_map(Self::quantities).collect(),
        }
    }

    /// Whether it mentions the word's length, counts or value, and not just variables.
    pub fn measures_the_word(&self) -> bool {
        match self {
            Self::Number(_) | Self::Of(Quantity::Variable(_)) => false,
            Self::Of(_) => true,
            Self::Apply(_, operands) => operands.iter().any(Self::measures_the_word),
        }
    }

    pub fn variables(&self) -> Vec<char> {
        let mut names: Vec<char> = self
            .quantities()
            .into_iter()
            .filter_map(|quantity| {
                if let Quantity::Variable(name) = quantity {
                    Some(*name)
                } else {
                    None
                }
            })
            .collect();
        names.sort_unstable();
        names.dedup();
        names
    }

    pub fn constants(&self) -> Vec<i128> {
        match self {
            Self::Number(number) => vec![*number],
            Self::Of(_) => Vec::new(),
            Self::Apply(_, operands) => operands.iter().flat_map(Self::constants).collect(),
        }
    }

    /// The numbers above 1 by which the term multiplies, divides or takes a remainder.
    pub fn scales(&self) -> Vec<i128> {
        let Self::Apply(operator, operands) = self else {
            return Vec::new();
        };
        let is_scaling = matches!(
            operator,
            Operator::Multiply | Operator::Divide | Operator::Modulo
        );
        let mut scales = Vec::new();
        for operand in operands {
            match operand
                .as_sum()
                .filter(|sum| is_scaling && sum.parts.is_empty())
            {
                Some(sum) => scales.push(sum.constant.abs().max(1)),
                None => scales.extend(operand.scales()),
            }
        }
        scales
    }

    /// Whether the term is never less than the variable.
    pub fn is_at_least(&self, name: char) -> bool {
        self.is_never_below(&Quantity::Variable(name))
    }

    pub fn is_never_below(&self, quantity: &Quantity) -> bool {
        let Self::Apply(operator, operands) = self else {
            return matches!(self, Self::Of(own) if own == quantity);
        };
        let covers = |term: &Term| term.is_never_below(quantity);
        let is_number_from =
            |term: &Term, least: i128| matches!(term, Self::Number(number) if *number >= least);
        let covers_or_is_positive = |term: &Term| covers(term) || is_number_from(term, 1);
        match (operator, &operands[..]) {
            (Operator::Add, _) => self.only_grows() && operands.iter().any(covers),
            (Operator::Multiply, _) => {
                operands.iter().any(covers) && operands.iter().all(covers_or_is_positive)
            }
            (Operator::Power, [base, power]) => {
                (covers(base) && covers_or_is_positive(power))
                    || (is_number_from(base, 2) && covers(power))
            }
            (Operator::Factorial | Operator::NextPrime, [inner]) => covers(inner),
            _ => false,
        }
    }

    pub fn growth(&self, name: char) -> Growth {
        if !self.variables().contains(&name) {
            return Growth::Constant;
        }
        if self.only_grows() {
            return if self.is_at_least(name) {
                Growth::Unbounded
            } else {
                Growth::Rising
            };
        }
        let Self::Apply(operator, operands) = self else {
            return Growth::Erratic;
        };
        let [left, right] = &operands[..] else {
            return Growth::Erratic;
        };
        let is_positive = |term: &Term| matches!(term, Self::Number(1..));
        match (operator, left.growth(name), right.growth(name)) {
            (Operator::Add | Operator::Subtract, growth, Growth::Constant) => growth,
            (Operator::Add, Growth::Constant, growth) => growth,
            (Operator::Divide, growth, Growth::Constant) if right.only_grows() => growth,
            (Operator::Multiply, growth, _) if is_positive(right) => growth,
            (Operator::Multiply, _, growth) if is_positive(left) => growth,
            _ => Growth::Erratic,
        }
    }

    /// Whether it takes only sums, fixed multiples, and quotients and remainders by fixed numbers.
    pub fn is_linear(&self) -> bool {
        let Self::Apply(operator, operands) = self else {
            return true;
        };
        let is_fixed = |term: &Term| term.quantities().is_empty();
        let keeps_linear = match operator {
            Operator::Add | Operator::Subtract => true,
            Operator::Multiply => operands.iter().any(is_fixed),
            Operator::Divide | Operator::Modulo => is_fixed(&operands[1]),
            Operator::Power | Operator::Factorial | Operator::NextPrime => false,
        };
        is_fixed(self) || (keeps_linear && operands.iter().all(Self::is_linear))
    }

    /// With each quantity replaced; `None` if one has no replacement.
    pub fn replacing(&self, image: &impl Fn(&Quantity) -> Option<Term>) -> Option<Term> {
        match self {
            Self::Number(_) => Some(self.clone()),
            Self::Of(quantity) => image(quantity),
            Self::Apply(operator, operands) => {
                let operands = operands.iter().map(|operand| operand.replacing(image));
                Some(Self::Apply(*operator, operands.collect::<Option<_>>()?))
            }
        }
    }

    /// Whether it never falls when a quantity rises.
    pub fn only_grows(&self) -> bool {
        let Self::Apply(operator, operands) = self else {
            return true;
        };
        let keeps_order = match (operator, &operands[..]) {
            (Operator::Subtract | Operator::Divide | Operator::Modulo, _) => false,
            // 0^0 is 1, and 0^1 is 0.
            (Operator::Power, [base, power]) => {
                matches!(base, Self::Number(1..)) || power.quantities().is_empty()
            }
            _ => true,
        };
        keeps_order && operands.iter().all(Self::only_grows)
    }

    /// The term and the modulus, if this is `term % number`.
    pub fn as_modulo(&self) -> Option<(&Term, i128)> {
        match self {
            Self::Apply(Operator::Modulo, operands) => {
                if let [term, Self::Number(modulus @ 1..)] = &operands[..] {
                    Some((term, *modulus))
                } else {
                    None
                }
            }
            _ => None,
        }
    }

    pub fn as_value_modulo(&self) -> Option<(u32, i128)> {
        self.as_modulo().and_then(|(term, modulus)| {
            if let Self::Of(Quantity::Value(base)) = term {
                Some((*base, modulus))
            } else {
                None
            }
        })
    }

    pub fn as_sum(&self) -> Option<Sum> {
        let (operator, left, right) = match self {
            Self::Number(constant) => {
                return Some(Sum {
                    constant: *constant,
                    parts: Vec::new(),
                });
            }
            Self::Of(quantity) => {
                return Some(Sum {
                    constant: 0,
                    parts: vec![(1, quantity.clone())],
                });
            }
            Self::Apply(operator, operands) => {
                (operator, operands[0].as_sum()?, operands.get(1)?.as_sum()?)
            }
        };
        match operator {
            Operator::Add => left.plus(right),
            Operator::Subtract => left.plus(right.times(-1)?),
            Operator::Multiply if left.parts.is_empty() => right.times(left.constant),
            Operator::Multiply if right.parts.is_empty() => left.times(right.constant),
            _ => None,
        }
    }
}

impl Sum {
    /// Keeps every number small enough that an automaton's arithmetic cannot overflow.
    fn checked(self) -> Option<Self> {
        self.parts
            .iter()
            .map(|part| part.0)
            .chain([self.constant])
            .all(|number| number.abs() < 1 << 40)
            .then_some(self)
    }

    pub fn to_term(&self) -> Term {
        let mut term = Term::Number(self.constant);
        for (factor, quantity) in &self.parts {
            let multiple = Term::binary(
                Operator::Multiply,
                Term::Number(*factor),
                Term::Of(quantity.clone()),
            );
            term = Term::binary(Operator::Add, term, multiple);
        }
        term
    }

    pub fn plus(mut self, other: Sum) -> Option<Self> {
        for (factor, quantity) in other.parts {
            match self.parts.iter_mut().find(|part| part.1 == quantity) {
                Some(part) => part.0 += factor,
                None => self.parts.push((factor, quantity)),
            }
        }
        self.parts.retain(|part| part.0 != 0);
        Self {
            constant: self.constant + other.constant,
            ..self
        }
        .checked()
    }

    pub fn times(self, factor: i128) -> Option<Self> {
        Self {
            constant: self.constant * factor,
            parts: self
                .parts
                .into_iter()
                .map(|(own, quantity)| (own * factor, quantity))
                .collect(),
        }
        .checked()
    }
}

pub fn is_prime(number: i128, budget: &mut Budget) -> Limited<bool> {
    let root = number.max(0).isqrt();
    budget.spend(
        usize::try_from(root)
            .unwrap_or(usize::MAX)
            .saturating_mul(4),
    )?;
    Ok(number >= 2 && (2..=root).all(|divisor| number % divisor != 0))
}
