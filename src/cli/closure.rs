//! `kleene closure`

use anyhow::{Result, bail};

use super::Look;
use super::convert::{Printing, one_of};
use super::operand::{ReadingFlags, guessed_alphabet};
use super::output::{self, Exit, Located};
use crate::checkers::language::answer::shown;
use crate::diagnostic::Problem;
use crate::explain::convert::{Conversion, Form};
use crate::explain::operations;
use crate::notation::object::Object;
use crate::theory::convert::operations::Operation;

#[derive(clap::Args)]
pub struct Closure {
    /// union, concatenation, star, complement, intersection, difference, symmetric-difference, reversal, homomorphism or inverse-homomorphism
    operation: String,
    /// A file, - for standard input, or an expression
    a: String,
    /// The second language, for the operations that take two
    b: Option<String>,
    /// The homomorphism, as in a=01,b=eps
    #[arg(long, value_name = "IMAGES")]
    map: Option<String>,
    /// Convert the resulting automaton to this form
    #[arg(long, value_name = "FORM", value_parser = one_of(&Form::NAMED, Form::NAMED.len()))]
    to: Option<Form>,
    #[command(flatten)]
    printing: Printing,
    #[command(flatten)]
    flags: ReadingFlags,
}

impl Closure {
    pub fn run(self, look: Look) -> Result<Exit> {
        let map = self
            .map
            .as_deref()
            .map(operations::parse_map)
            .transpose()
            .within("--map", self.map.as_deref().unwrap_or_default())?;
        let operation = operations::named(&self.operation, || {
            map.ok_or_else(|| {
                Problem::anywhere(
                    "A homomorphism needs the image of each symbol",
                    "Add --map a=01,b=eps.",
                )
            })
        })
        .plainly()?;
        let arguments: Vec<&str> = std::iter::once(self.a.as_str())
            .chain(self.b.as_deref())
            .collect();
        if arguments.len() != operation.operand_count() {
            bail!(
                "{} takes {}",
                self.operation,
                if operation.operand_count() == 1 {
                    "one language: leave B out"
                } else {
                    "two languages: add B"
                }
            );
        }
        if self.map.is_some()
            && !matches!(operation, Operation::Image(_) | Operation::InverseImage(_))
        {
            bail!("{} takes no --map", self.operation);
        }
        let (operands, mut working) = (
            self.flags.operands(&arguments)?,
            self.printing.working(look),
        );
        if operation == Operation::Complement
            && !operands.reading.declared
            && !matches!(operands.objects[0], Object::Automaton(_))
        {
            output::warn(&guessed_alphabet(&operands.reading.alphabet, None), "", "");
        }
        let result =
            operations::apply(&operation, &operands.automata(shown)?, &mut working).plainly()?;
        let (alphabet, mut object) = (result.alphabet().clone(), Object::Automaton(result));
        if let Some(to) = self.to {
            object = Conversion::to(to)
                .run(&object, &alphabet, &mut working)
                .plainly()?;
        }
        self.printing.print(&object, &alphabet, &working, look)
    }
}
