//! The oracle for Mealy and Moore machines: the answer runs beside the target on every input.

use crate::notation::object::Object;
use crate::tests::soundness::plain::reachable;
use crate::tests::soundness::reading::read_object;
use crate::tests::soundness::setting::Setting;
use crate::theory::automaton::transducer::{Outputs, Transducer};
use crate::theory::symbol::Symbol;
use crate::theory::word::Word;

/// How the two machines stand after one input.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum JointRun {
    Agreeing { own: usize, target: usize },
    BothStuck,
    Parted,
}

struct Step {
    to: usize,
    output: Word,
}

pub fn machine(setting: &Setting, answer: &str) -> Option<bool> {
    let Object::Transducer(target) = setting.object("solution").or(setting.object("given"))? else {
        return None;
    };
    let Object::Transducer(own) = read_object(answer, &setting.reading)? else {
        return Some(false);
    };
    let is_small = setting.allows("max_states", own.moves.state_count());
    let has_kind = matches!(own.outputs, Outputs::Moore(_)) == (setting.kind() == "moore");
    Some(write_alike(&own, &target, &setting.symbols) && is_small && has_kind)
}

fn write_alike(own_machine: &Transducer, target_machine: &Transducer, symbols: &[Symbol]) -> bool {
    let own = own_machine.moves.starts()[0];
    let target = target_machine.moves.starts()[0];
    // A Moore machine writes before it reads. That counts only if both machines do.
    let begin_alike = match (&own_machine.outputs, &target_machine.outputs) {
        (Outputs::Moore(written), Outputs::Moore(wanted)) => written[own] == wanted[target],
        _ => true,
    };

    let start = JointRun::Agreeing { own, target };
    let runs = reachable(symbols, start, |&run, symbol| {
        let JointRun::Agreeing { own, target } = run else {
            return run;
        };
        let written = step(own_machine, own, symbol);
        let wanted = step(target_machine, target, symbol);
        match (written, wanted) {
            (Some(written), Some(wanted)) if written.output == wanted.output => {
                JointRun::Agreeing {
                    own: written.to,
                    target: wanted.to,
                }
            }
            (None, None) => JointRun::BothStuck,
            _ => JointRun::Parted,
        }
    });
    begin_alike && !runs.contains(&JointRun::Parted)
}

fn step(machine: &Transducer, state: usize, symbol: Symbol) -> Option<Step> {
    let to = machine.moves.targets(state, Some(symbol)).next()?;
    let output = match &machine.outputs {
        Outputs::Mealy(outputs) => outputs.get(&(state, symbol)).cloned().unwrap_or_default(),
        Outputs::Moore(outputs) => outputs[to].clone(),
    };
    Some(Step { to, output })
}
