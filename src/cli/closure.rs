//! `kleene closure`

use anyhow::{Result, bail};

use super::convert::form_parser;
use super::exit::{Exit, Located};
use super::look::Look;
use super::operand::{Operands, ReadingFlags, guessed_alphabet};
use super::output;
use super::printing::Printing;
use crate::checkers::language::answer::shown;
use crate::diagnostic::Problem;
use crate::explain::convert::{Conversion, Form};
use crate::explain::operations;
use crate::notation::object::Object;
use crate::theory::convert::operations::Operation;

#[derive(clap::Args)]
pub struct Closure {
    /// union, concatenation, star, complement, intersection, difference, symmetric-difference,
    /// reversal, homomorphism or inverse-homomorphism
    operation: String,
    /// A file, - for standard input, or an expression
    a: String,
    /// The second language, for the operations that take two
    b: Option<String>,
    /// The homomorphism, as in a=01,b=eps
    #[arg(long, value_name = "IMAGES")]
    map: Option<String>,
    /// Convert the resulting automaton to this form
    #[arg(long, value_name = "FORM", value_parser = form_parser())]
    to: Option<Form>,
    #[command(flatten)]
    printing: Printing,
    #[command(flatten)]
    flags: ReadingFlags,
}

impl Closure {
    pub fn run(self, look: Look) -> Result<Exit> {
        let operation = self.operation()?;
        let operands = self.operands(&operation)?;
        // Only an automaton's table says which symbols there are beside those that it uses.
        let states_alphabet = matches!(operands.objects[0], Object::Automaton(_));
        if operation == Operation::Complement && !operands.reading.declared && !states_alphabet {
            output::warn_of(&guessed_alphabet(&operands.reading.alphabet, None), "", "");
        }

        let mut working = self.printing.working(look);
        let automata = operands.automata(shown)?;
        let result = operations::apply(&operation, &automata, &mut working).plainly()?;
        let alphabet = result.alphabet().clone();
        let mut object = Object::Automaton(result);
        if let Some(form) = self.to {
            let conversion = Conversion::to(form);
            object = conversion.run(&object, &alphabet, &mut working).plainly()?;
        }
        self.printing.print(&object, &alphabet, &working, look)
    }

    fn operation(&self) -> Result<Operation> {
        let map = match &self.map {
            Some(text) => Ok(operations::parse_map(text).within("--map", text)?),
            None => Err(Problem::anywhere(
                "A homomorphism needs the image of each symbol",
                "Add --map a=01,b=eps.",
            )),
        };
        Ok(operations::named(&self.operation, || map).plainly()?)
    }

    fn operands(&self, operation: &Operation) -> Result<Operands> {
        let name = &self.operation;
        let mut arguments = vec![self.a.as_str()];
        arguments.extend(self.b.as_deref());
        match (operation.operand_count(), arguments.len()) {
            (1, 2) => bail!("{name} takes one language: leave B out"),
            (2, 1) => bail!("{name} takes two languages: add B"),
            _ => {}
        }
        let takes_map = matches!(operation, Operation::Image(_) | Operation::InverseImage(_));
        if self.map.is_some() && !takes_map {
            bail!("{name} takes no --map");
        }
        self.flags.operands(&arguments)
    }
}
