//! Marks a class on 20 built-in exercises. Half the answers have up to three slips, and no two
//! texts are the same.

#[path = "support/mutants.rs"]
mod mutants;
mod support;

use std::path::Path;

use fastrand::Rng;

use mutants::Solution;
use support::{PACK_HEAD, kleene, measured, write};

const EXERCISES: usize = 20;
const CLASS_SIZES: [usize; 3] = [100, 1_000, 10_000];
/// Enough to number the largest class.
const SIGNATURE_BITS: usize = 14;

/// The student's number in blanks, so that no answer's marking can be reused for another's.
fn signature(student: usize) -> String {
    let blank = |bit| if student >> bit & 1 == 1 { ' ' } else { '\n' };
    (0..SIGNATURE_BITS).map(blank).collect()
}

fn write_class(folder: &Path, students: usize, solutions: &[&Solution]) {
    let mut random = Rng::with_seed(7);
    for student in 0..students {
        let own = format!("class/Student {student}_{student}_assignsubmission_file_");
        for (number, solution) in solutions.iter().enumerate() {
            let slips = random.choice([0, 0, 0, 1, 2, 3]).unwrap();
            let answer = solution.with_slips(slips, &mut random) + &signature(student);
            write(folder, &format!("{own}/q{number}.txt"), &answer);
        }
    }
}

fn main() {
    let solutions = mutants::built_in();
    let spread = solutions.iter().step_by(solutions.len() / EXERCISES);
    let chosen: Vec<&Solution> = spread.take(EXERCISES).collect();
    let mut pack = PACK_HEAD.to_owned();
    for (number, solution) in chosen.iter().enumerate() {
        pack += &solution.entry(&format!("q{number}"), &solution.text);
    }
    for students in CLASS_SIZES {
        let folder = tempfile::tempdir().unwrap();
        write(folder.path(), "pack.toml", &pack);
        write_class(folder.path(), students, &chosen);
        let arguments = ["grade", ".", "class", "--json", "--report", "report.html"];
        let run = measured(&mut kleene(folder.path(), &arguments));
        let count = |verdict: &str| {
            let field = format!("\"verdict\":\"{verdict}\"");
            run.out.matches(&field).count()
        };
        assert_eq!(run.code, Some(0), "{}", run.err);
        assert_eq!(count("absent"), 0);
        println!(
            "{students} students: {:.2} s, {:.0} MB; \
             {} correct, {} wrong, {} invalid, {} undecided",
            run.seconds,
            run.megabytes,
            count("correct"),
            count("wrong"),
            count("invalid"),
            count("undecided")
        );
    }
}
