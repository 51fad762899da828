//! Machines with output as tables.
//! A Mealy cell is `state/output`, and a Moore table has a column `out`.

mod print;
mod read;

pub use super::written::WrittenTransducer;
pub use print::{cells, print};
pub use read::{is_machine, parse};

#[cfg(test)]
mod tests {
    use super::*;
    use crate::notation::jflap;
    use crate::notation::object::{self, Object};
    use crate::notation::reading::Reading;
    use crate::notation::style::Style;
    use crate::tests::support::for_all;
    use crate::tests::support::samples::{ab, transducers};
    use crate::theory::automaton::transducer::Transducer;

    fn machine(text: &str) -> Transducer {
        let written = object::read(text, &Reading::default(), None).unwrap();
        let Object::Transducer(machine) = written.meaning(&ab()).unwrap() else {
            panic!("not a machine:\n{text}")
        };
        Transducer {
            moves: machine.moves.numbered(),
            ..machine
        }
    }

    #[test]
    fn tables_and_jflap_files_read_back() {
        for_all(transducers(), |original| {
            // Without a move, a Mealy table looks like an automaton's.
            if original.moves.moves().next().is_none() {
                return;
            }
            assert_eq!(machine(&print(&original, Style::default())), original);

            let places = vec![(0.0, 0.0); original.moves.state_count()];
            let file = jflap::write::machine(&original, &places);
            assert_eq!(machine(&file), original);
        });
    }

    #[test]
    fn a_move_may_write_nothing_in_several_spellings() {
        assert_eq!(
            machine(" a b\n->p p / 01 p/-"),
            machine(",a,b\n->p,p/01,p/eps")
        );
        let problem = object::read(" a b\n->p p/0 p", &Reading::default(), None).unwrap_err();
        assert!(problem.cause.contains("no output"));
    }
}
