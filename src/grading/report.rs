//! How the class did on each exercise, with wrong answers grouped by their language.

use rayon::prelude::*;
use rustc_hash::FxHashMap;

use super::{Class, Mark};
use crate::document::{Page, Text, Tone};
use crate::explain::show::count;
use crate::task::judgement::Verdict;
use crate::theory::automaton::dfa::Dfa;

pub const VERDICTS: [&str; 5] = ["correct", "wrong", "invalid", "undecided", "absent"];
const GROUPS_SHOWN: usize = 6;

pub struct Summary {
    pub id: String,
    /// In the order of `VERDICTS`.
    pub counts: [usize; 5],
    pub mean: f64,
    /// The largest first.
    pub groups: Vec<Group>,
    /// Wrong answers in no group shown.
    pub others: usize,
    /// Most of the readable answers have one language, and it is not the key's.
    pub doubts_key: bool,
}

pub struct Group {
    pub students: Vec<String>,
    /// Completes "9 students …".
    pub mistake: String,
}

#[derive(PartialEq, Eq, Hash)]
enum Likeness {
    Language(Dfa),
    Message(String),
}

pub fn summaries(class: &Class) -> Vec<Summary> {
    (0..class.course.exercises.len())
        .into_par_iter()
        .map(|index| Summary::of(class, index))
        .collect()
}

impl Summary {
    fn of(class: &Class, index: usize) -> Self {
        let (exercise, students) = (&class.course.exercises[index], &class.students);
        let counts = VERDICTS.map(|verdict| {
            students
                .iter()
                .filter(|student| student.verdict(index) == verdict)
                .count()
        });
        let mut alike: FxHashMap<Likeness, Vec<(&str, &Mark)>> = FxHashMap::default();
        for (name, mark) in students
            .iter()
            .filter_map(|student| Some((student.name.as_str(), student.marks[index].as_ref()?)))
        {
            if let (Verdict::Wrong, Ok(text)) = (mark.judgement.verdict, &mark.handed.text) {
                let likeness = exercise.task.wrong_language(text).map_or_else(
                    || Likeness::Message(mark.judgement.messages[0].clone()),
                    Likeness::Language,
                );
                alike.entry(likeness).or_default().push((name, mark));
            }
        }
        let mut alike: Vec<_> = alike.into_iter().collect();
        alike.sort_by_key(|(_, members)| (std::cmp::Reverse(members.len()), members[0].0));
        let doubts_key = matches!(alike.first(), Some((Likeness::Language(_), members)) if members.len() > 1 && 2 * members.len() > counts[0] + counts[1]);
        let group = |(likeness, members): &(Likeness, Vec<(&str, &Mark)>)| {
            let first = members[0].1;
            let described = first
                .handed
                .text
                .as_ref()
                .ok()
                .filter(|_| matches!(likeness, Likeness::Language(_)))
                .and_then(|text| exercise.task.mistake(text, exercise.styled(class.style)));
            let told = || {
                format!(
                    "{} told: {}",
                    if members.len() == 1 { "was" } else { "were" },
                    first.judgement.messages[0].trim_end_matches('.')
                )
            };
            Group {
                students: members.iter().map(|(name, _)| (*name).to_owned()).collect(),
                mistake: described.unwrap_or_else(told),
            }
        };
        let groups: Vec<Group> = alike.iter().take(GROUPS_SHOWN).map(group).collect();
        let others = counts[1]
            - groups
                .iter()
                .map(|group| group.students.len())
                .sum::<usize>();
        let mean = students
            .iter()
            .map(|student| student.score(index))
            .sum::<f64>()
            / students.len().max(1) as f64
            + 0.0;
        Self {
            id: exercise.id.clone(),
            counts,
            mean,
            groups,
            others,
            doubts_key,
        }
    }

    pub fn tally(&self) -> String {
        let parts = VERDICTS
            .iter()
            .zip(self.counts)
            .filter(|(_, number)| *number > 0)
            .map(|(verdict, number)| format!("{number} {verdict}"));
        format!(
            "{}; mean score {:.2}",
            parts.collect::<Vec<_>>().join(", "),
            self.mean
        )
    }

    pub fn warning(&self) -> Option<String> {
        let agreeing = self
            .groups
            .first()
            .filter(|_| self.doubts_key)?
            .students
            .len();
        Some(format!(
            "Check the key and the prompt of {}: {agreeing} of {} students agree with each other and not with the key.",
            self.id,
            self.counts[0] + self.counts[1]
        ))
    }

    pub fn rest(&self) -> Option<String> {
        (self.others > 0).then(|| format!("{} made other mistakes.", count(self.others, "student")))
    }
}

impl Group {
    pub fn sentence(&self) -> Text {
        format!(
            "{} {}.",
            count(self.students.len(), "student"),
            self.mistake
        )
        .into()
    }
}

pub fn page(summaries: &[Summary]) -> Page {
    let mut page = Page::default();
    for summary in summaries {
        page.heading(format!("{}: {}", summary.id, summary.tally()));
        summary
            .warning()
            .into_iter()
            .for_each(|warning| _ = page.line(Text::toned(format!("  {warning}"), Tone::Bad)));
        for sentence in summary
            .groups
            .iter()
            .map(Group::sentence)
            .chain(summary.rest().map(Text::from))
        {
            page.line(Text::literal("  ").then(sentence));
        }
    }
    page
}
