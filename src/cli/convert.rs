//! `kleene convert`, and the output formats that it shares with `closure`.

use std::io::{IsTerminal, Write};

use anyhow::{Result, bail};
use clap::builder::{PossibleValue, PossibleValuesParser, TypedValueParser};

use super::Look;
use super::operand::ReadingFlags;
use super::output::{self, Exit, Located};
use crate::checkers::language::answer::shown;
use crate::diagnostic::Problem;
use crate::diagram::graph::Graph;
use crate::diagram::placement::Placement;
use crate::diagram::{cells, dot, svg, tikz};
use crate::document::layout::TOO_LARGE;
use crate::document::{Figure, Page};
use crate::explain::convert::{Construction, Conversion, Form};
use crate::explain::{Working, transducer};
use crate::notation::jflap;
use crate::notation::object::{Family, Object};
use crate::notation::style::Style;
use crate::theory::alphabet::Alphabet;
use crate::theory::automaton::Automaton;
use crate::theory::budget::Budget;

/// In bytes.
const MAX_PRINTED: usize = 200 << 20;

#[derive(clap::Args)]
pub struct Convert {
    /// A file, - for standard input, or an expression
    a: String,
    /// The form to convert to; without it, A is printed or drawn as it is
    #[arg(long, value_name = "FORM", value_parser = one_of(&Form::NAMED, Form::NAMED.len()))]
    to: Option<Form>,
    /// The construction to use
    #[arg(long, value_name = "METHOD", requires = "to", value_parser = one_of(&Construction::NAMED, Construction::SHOWN))]
    method: Option<Construction>,
    /// The states to eliminate first, as in q1,q0
    #[arg(long, value_name = "STATES", requires = "to")]
    order: Option<String>,
    #[command(flatten)]
    printing: Printing,
    #[command(flatten)]
    flags: ReadingFlags,
}

#[derive(clap::Args)]
pub struct Printing {
    /// How to write the result
    #[arg(long, value_enum, default_value = "text")]
    format: Format,
    /// Show the working first (on standard error if the result is a file format)
    #[arg(long)]
    steps: bool,
}

#[derive(Clone, Copy, PartialEq, clap::ValueEnum)]
enum Format {
    Text,
    Jff,
    Dot,
    Svg,
    Tikz,
    Diagram,
}

/// Takes every name, and lists the first `shown` in the help.
pub fn one_of<T: Copy + Send + Sync>(
    named: &'static [(&'static str, T)],
    shown: usize,
) -> impl TypedValueParser<Value = T> {
    let values = named
        .iter()
        .enumerate()
        .map(|(index, (name, _))| PossibleValue::new(name).hide(index >= shown));
    PossibleValuesParser::new(values).map(|chosen| {
        named
            .iter()
            .find(|(name, _)| *name == chosen)
            .unwrap_or(&named[0])
            .1
    })
}

impl Convert {
    pub fn run(self, look: Look) -> Result<Exit> {
        let mut operands = self.flags.operands(&[&self.a])?;
        let (mut object, mut working) = (operands.objects.remove(0), self.printing.working(look));
        if let Some(to) = self.to {
            let order = crate::notation::names::list(self.order.as_deref().unwrap_or_default())
                .into_iter()
                .map(str::to_owned)
                .collect();
            object = Conversion {
                to,
                method: self.method,
                order,
            }
            .run(&object, &operands.reading.alphabet, &mut working)
            .plainly()?;
        }
        self.printing
            .print(&object, &operands.reading.alphabet, &working, look)
    }
}

impl Printing {
    pub fn working(&self, look: Look) -> Working {
        if self.steps {
            Working::recorded(look.style())
        } else {
            Working::unrecorded(look.style())
        }
    }

    pub fn print(
        &self,
        object: &Object,
        alphabet: &Alphabet,
        working: &Working,
        look: Look,
    ) -> Result<Exit> {
        let result = self.format.write(object, alphabet, look)?;
        if self.steps {
            let mut page = working.page();
            if page.is_empty() {
                page.say("It has this form already, so there are no steps.");
            }
            match self.format {
                Format::Text | Format::Diagram => output::print_page(page.heading("Result"), look)?,
                _ => _ = std::io::stderr().write_all(output::render(&page, look, false).as_bytes()),
            }
        }
        output::print(&result)?;
        Ok(Exit::Done)
    }
}

impl Format {
    fn write(self, object: &Object, alphabet: &Alphabet, look: Look) -> Result<String> {
        let style = look.style().over(alphabet);
        if let Object::Automaton(automaton) = object {
            let per_move = automaton
                .states()
                .map(|state| automaton.given_name(state).map_or(8, str::len))
                .max()
                .unwrap_or(0)
                .min(42)
                + if self == Self::Text { 2 } else { 80 };
            if (automaton.state_count() * automaton.alphabet().len()).max(automaton.moves().count())
                * per_move
                > MAX_PRINTED
            {
                Err(Problem::anywhere(
                    format!(
                        "The result would be more than {} MB of text",
                        MAX_PRINTED >> 20
                    ),
                    "Try a smaller input.",
                )
                .into_limit())
                .plainly()?;
            }
        }
        let automaton = || shown(object, alphabet, &mut Budget::full()).plainly();
        let graph = || {
            if let Object::Transducer(machine) = object {
                Ok(transducer::graph(machine, style))
            } else {
                automaton().map(|automaton| Graph::of(&automaton, style))
            }
        };
        let picture = || {
            let graph = graph()?;
            let too_large = Problem::anywhere(
                format!(
                    "The picture would have more than {} states or edges",
                    svg::MAX_EDGES
                ),
                "Use --format dot, which has no such limit.",
            )
            .into_limit();
            if graph.edges.len().max(graph.nodes.len()) > svg::MAX_EDGES {
                Err(too_large).plainly()
            } else {
                Ok(graph)
            }
        };
        Ok(match self {
            Self::Text => object.print(style) + "\n",
            Self::Dot => dot::dot(&graph()?),
            Self::Svg => svg::svg(&picture()?),
            Self::Tikz => tikz::tikz(&picture()?),
            Self::Diagram => match diagram(graph()?, look) {
                Some(drawing) => drawing,
                None if object.family() == Family::Transducer => object.print(style) + "\n",
                None => Object::Automaton(automaton()?).print(style) + "\n",
            },
            Self::Jff => match object {
                Object::Transducer(machine) => {
                    jflap::write::machine(machine, &places(&machine.moves))
                }
                Object::Automaton(automaton) => jff(automaton.clone()),
                Object::Expression(regex) => jflap::write::expression(regex)
                    .map_or_else(|| automaton().map(jff_instead), Ok)?,
                Object::Grammar(grammar) => match jflap::write::grammar(grammar) {
                    Some(file) => file,
                    None if grammar.linear_side().is_some() => jff_instead(automaton()?),
                    None => {
                        bail!(
                            "JFLAP cannot spell this grammar: it has 26 variables at most, and no capital terminals"
                        )
                    }
                },
            },
        })
    }
}

fn jff(automaton: Automaton) -> String {
    let automaton = automaton.with_one_start();
    jflap::write::automaton(&automaton, &places(&automaton))
}

fn places(automaton: &Automaton) -> Vec<(f64, f64)> {
    let spots = Placement::free(&Graph::of(automaton, Style::default())).spots;
    // JFLAP draws straight edges, so every other column is lowered to keep them off the states between.
    let place = |&(column, row): &(i32, i32)| {
        (
            100.0 + 150.0 * f64::from(column),
            110.0
                + 150.0 * f64::from(row)
                + 45.0 * f64::from(column % 2 * i32::from(spots.len() > 2)),
        )
    };
    spots.iter().map(place).collect()
}

fn jff_instead(automaton: Automaton) -> String {
    output::complain(
        "warning",
        "JFLAP cannot spell this in its own notation, so the file holds an automaton for the same language",
    );
    jff(automaton)
}

/// `None`, after a warning, if the table must stand in.
fn diagram(graph: Graph, look: Look) -> Option<String> {
    let is_small = graph.nodes.len() <= cells::MAX_STATES;
    let drawing = is_small.then(|| {
        output::render(
            Page::default().diagram(Figure {
                graph,
                ..Figure::default()
            }),
            look,
            std::io::stdout().is_terminal(),
        )
    });
    drawing.filter(|drawing| !drawing.contains(TOO_LARGE)).or_else(|| {
        let limits = format!("the limit is {} states and {} edges", cells::MAX_STATES, cells::MAX_EDGES);
        output::complain(
            "warning",
            &format!("this is too large to draw in text ({limits}), so its table stands in; try --format svg or dot"),
        );
        None
    })
}
