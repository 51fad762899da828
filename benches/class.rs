//! Marks a class on 20 built-in exercises. Half the answers have up to three slips, and no two texts are the same.

#[path = "support/mutants.rs"]
mod mutants;
mod support;

use support::{kleene, measured};

fn main() {
    let solutions = mutants::built_in();
    let chosen: Vec<_> = solutions
        .iter()
        .step_by(solutions.len() / 20)
        .take(20)
        .collect();
    let entries: String = chosen
        .iter()
        .enumerate()
        .map(|(number, solution)| solution.entry(&format!("q{number}"), &solution.text))
        .collect();
    for students in [100, 1_000, 10_000] {
        let (folder, mut random) = (tempfile::tempdir().unwrap(), fastrand::Rng::with_seed(7));
        std::fs::write(
            folder.path().join("pack.toml"),
            format!("format = 1\nid = 'b'\ntitle = 'B'\n{entries}"),
        )
        .unwrap();
        for student in 0..students {
            let own = folder.path().join(format!(
                "class/Student {student}_{student}_assignsubmission_file_"
            ));
            std::fs::create_dir_all(&own).unwrap();
            let blanks: String = (0..14)
                .map(|bit| if student >> bit & 1 == 1 { ' ' } else { '\n' })
                .collect();
            for (number, solution) in chosen.iter().enumerate() {
                let slips = random.choice([0, 0, 0, 1, 2, 3]).unwrap();
                let answer = (0..slips).fold(solution.text.clone(), |text, _| {
                    if text.is_empty() {
                        text
                    } else {
                        solution.slip(&text, &mut random)
                    }
                });
                std::fs::write(own.join(format!("q{number}.txt")), answer + &blanks).unwrap();
            }
        }
        let run = measured(&mut kleene(
            folder.path(),
            &["grade", ".", "class", "--json", "--report", "report.html"],
        ));
        let count = |verdict: &str| {
            run.out
                .matches(&format!("\"verdict\":\"{verdict}\""))
                .count()
        };
        assert_eq!((run.code, count("absent")), (Some(0), 0), "{}", run.err);
        println!(
            "{students} students: {:.1} s, {:.0} MB; {} correct, {} wrong, {} invalid, {} undecided",
            run.seconds,
            run.megabytes,
            count("correct"),
            count("wrong"),
            count("invalid"),
            count("undecided")
        );
    }
}
