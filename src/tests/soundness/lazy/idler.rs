//! What lazy answers are made from: the question, and the outline of the model answer.

use crate::course::exercise::Exercise;
use crate::notation::style::Style;
use crate::notation::symbols::escaped;
use crate::tests::soundness::setting::Setting;

pub struct Idler<'a> {
    pub setting: Setting<'a>,
    pub solution: String,
    /// As they are typed.
    pub symbols: Vec<String>,
}

impl<'a> Idler<'a> {
    pub fn new(exercise: &'a Exercise) -> Self {
        let setting = Setting::new(exercise);
        Self {
            solution: exercise.solution(Style::default()).unwrap(),
            symbols: setting.symbols.iter().copied().map(escaped).collect(),
            setting,
        }
    }

    /// Expressions that can be written without reading the question.
    pub fn constants(&self) -> Vec<String> {
        ["∅", "ε", "Σ*", &self.symbols[0]]
            .map(str::to_owned)
            .to_vec()
    }

    /// The words that the exercise shows as members.
    pub fn examples(&self) -> Vec<String> {
        let mut examples = Vec::new();
        for word in self.setting.exercise.task.example_words().inside {
            if word.is_empty() {
                examples.push("ε".to_owned());
            } else {
                examples.push(word.iter().copied().map(escaped).collect());
            }
        }
        examples
    }

    pub fn first_line(&self) -> &str {
        self.solution.lines().next().unwrap()
    }

    pub fn last_line(&self) -> &str {
        self.solution.lines().last().unwrap()
    }

    pub fn lines_where(&self, keeps: impl Fn(&str) -> bool) -> Vec<&str> {
        self.solution.lines().filter(|line| keeps(line)).collect()
    }

    /// The model answer with everything after `sign` on a line replaced. `right` is given what
    /// stands before the sign.
    pub fn with_right_sides(&self, sign: &str, right: impl Fn(&str) -> String) -> String {
        let mut lines = Vec::new();
        for line in self.solution.lines() {
            lines.push(match line.split_once(sign) {
                Some((left, _)) => format!("{left}{sign}{}", right(left)),
                None => line.to_owned(),
            });
        }
        lines.join("\n")
    }

    pub fn with_constants(&self, sign: &str) -> Vec<String> {
        self.constants()
            .iter()
            .map(|constant| self.with_right_sides(sign, |_| constant.clone()))
            .collect()
    }
}
