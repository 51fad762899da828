//! Small changes to an answer, of the kind that a student makes.

use fastrand::Rng;

/// The draw for which a sign is put in, instead of replaced.
const INSERTION: u8 = 6;

/// The answer with one slip: a line dropped, doubled or moved, a star lost, a last cell taken from
/// another line, or one letter or digit wrong.
pub fn with_slip(answer: &str, random: &mut Rng) -> String {
    let mut lines: Vec<String> = answer.lines().map(str::to_owned).collect();
    let Some(at) = random.choice(0..lines.len()) else {
        return String::new();
    };
    let other = random.usize(..lines.len());
    let line = lines[at].clone();
    let sign = choose_sign(&line, random);

    // A slip that does not fit the answer falls through to a wrong sign.
    match (random.u8(..10), sign) {
        (0, _) if lines.len() > 1 => {
            lines.remove(at);
        }
        (1, _) if lines.len() > 1 => lines.insert(other, line),
        (2, _) if lines.len() > 1 => lines.swap(at, other),
        (3, _) if line.contains('*') => lines[at] = line.replacen('*', "", 1),
        (4 | 5, _) if line.contains(' ') => lines[at] = with_last_piece_of(&line, &lines[other]),
        (choice, Some((offset, old))) => {
            if choice != INSERTION {
                lines[at].remove(offset);
            }
            lines[at].insert(offset, mistaken_for(old, answer, random));
        }
        (_, None) => lines[at].push('a'),
    }
    lines.join("\n")
}

/// A letter or digit of the line, with its offset.
fn choose_sign(line: &str, random: &mut Rng) -> Option<(usize, char)> {
    // What stands before a colon is a keyword or a heading. A slip there only makes the line
    // unreadable, so it is rare.
    let start = match line.find(": ") {
        Some(colon) if random.u8(..8) > 0 => colon + ": ".len(),
        _ => 0,
    };
    let signs: Vec<(usize, char)> = line
        .char_indices()
        .filter(|&(offset, sign)| offset >= start && sign.is_alphanumeric())
        .collect();
    random.choice(signs)
}

fn with_last_piece_of(line: &str, other: &str) -> String {
    let mut pieces: Vec<&str> = line.split_whitespace().collect();
    let last = pieces.len() - 1;
    pieces[last] = other.split_whitespace().last().unwrap_or("a");
    pieces.join(" ")
}

fn mistaken_for(old: char, answer: &str, random: &mut Rng) -> char {
    match old {
        '1'..='9' if random.bool() => char::from(old as u8 - 1),
        '0' => '1',
        'a' => 'b',
        'b' | 'ε' => 'a',
        _ => {
            let alike: Vec<char> = answer
                .chars()
                .filter(|sign| sign.is_alphanumeric() && sign.is_uppercase() == old.is_uppercase())
                .collect();
            random.choice(alike).unwrap_or(old)
        }
    }
}
