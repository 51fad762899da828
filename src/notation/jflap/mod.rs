//! JFLAP's XML files, versions 4 to 8.
//!
//! A file is read as JFLAP reads it, except where its author plainly meant something else; then
//! the meant reading is used and a warning says that JFLAP would differ.

mod automaton;
mod text;
pub mod transducer;
pub mod write;

use roxmltree::{Document, Node};

use super::object::Written;
use super::reading::Reading;
use super::symbols::is_blank;
use crate::diagnostic::{Parsed, Problem, Span, quoted};

/// The XML parser recurses, and real files nest fewer than ten deep.
const MAX_NESTING: usize = 64;

pub fn is_jflap(text: &str) -> bool {
    let text = text.trim_start_matches(is_blank);
    ["<?xml", "<structure", "<!"]
        .iter()
        .any(|start| text.starts_with(start))
        && !super::grammar::is_rule_line(text)
}

pub fn read(text: &str, reading: &Reading) -> Parsed<Written> {
    let xml = text.trim_start_matches(is_blank);
    let offset = text.len() - xml.len();
    let mut written = read_xml(xml, reading).map_err(|problem| problem.shifted(offset))?;
    let warnings = written.warnings_mut();
    *warnings = warnings
        .drain(..)
        .map(|warning| warning.shifted(offset))
        .collect();
    Ok(written)
}

fn read_xml(xml: &str, reading: &Reading) -> Parsed<Written> {
    check_nesting(xml)?;
    let document = Document::parse(xml).map_err(|error| {
        let at = xml
            .split_inclusive('\n')
            .take(error.pos().row as usize - 1)
            .map(str::len)
            .sum();
        Problem::at(
            at..at,
            format!("The file is not well-formed XML: {error}"),
            "Open it in JFLAP and save it again.",
        )
    })?;
    let root = document.root_element();
    let nested = || {
        root.descendants()
            .filter_map(|node| {
                node.attribute("type")
                    .filter(|_| node.has_tag_name("structure"))
            })
            .find(|kind| !["editor_panel", "transition_graph"].contains(kind))
    };
    let other = match text_of(root, "type").map(str::trim).or_else(nested) {
        Some("fa") => return automaton::classic(root, reading).map(Written::Automaton),
        Some("fsa") => return automaton::version_8(root, reading).map(Written::Automaton),
        Some("re" | "regex") => return text::expression(root, reading).map(Written::Expression),
        Some("grammar") => return text::grammar(root, reading).map(Written::Grammar),
        Some(kind @ ("mealy" | "moore")) => {
            return transducer::read(root, kind == "moore", reading).map(Written::Transducer);
        }
        Some("pda") => "a pushdown automaton".to_owned(),
        Some("turing" | "turingbb" | "block_tm") => "a Turing machine".to_owned(),
        Some("lsystem" | "l_system") => "an L-system".to_owned(),
        Some(kind) if kind.contains("pumping") => "a pumping lemma game".to_owned(),
        Some(kind) => format!("a structure of type \"{}\"", quoted(kind)),
        None => {
            return Err(Problem::anywhere(
                "This XML file does not say what kind of JFLAP structure it holds",
                "Open it in JFLAP and save it again.",
            ));
        }
    };
    Err(Problem::anywhere(
        format!("This JFLAP file holds {other}"),
        "Kleene reads finite automata, expressions, grammars, and Mealy and Moore machines.",
    ))
}

fn check_nesting(xml: &str) -> Parsed<()> {
    let mut depth = 0usize;
    for tag in xml.split('<').skip(1) {
        // Counting too deep only refuses an absurd file; counting too shallow could overflow.
        let inside = tag.split('>').next().unwrap_or(tag);
        let is_whole = inside.ends_with('/')
            && inside.matches(['"', '\'']).count() % 2 == 0
            && !inside.contains('\'');
        match tag.bytes().next() {
            Some(b'/') => depth = depth.saturating_sub(1),
            Some(b'!')
                if !tag.contains("-->") && !tag.contains("]]>") && !tag.starts_with("!DOCTYPE") =>
            {
                depth += MAX_NESTING / 4
            }
            Some(b'?') if !tag.contains("?>") => depth += MAX_NESTING / 4,
            Some(b'?' | b'!') => {}
            _ => depth += usize::from(!is_whole),
        }
        if depth > MAX_NESTING {
            return Err(Problem::anywhere(
                format!("The XML is nested more than {MAX_NESTING} deep"),
                "Open the file in JFLAP and save it again.",
            )
            .into_limit());
        }
    }
    Ok(())
}

fn child<'a, 'x>(node: Node<'a, 'x>, name: &str) -> Option<Node<'a, 'x>> {
    node.children().find(|child| child.has_tag_name(name))
}

fn text_of<'a>(node: Node<'a, '_>, name: &str) -> Option<&'a str> {
    child(node, name).map(|child| child.text().unwrap_or_default())
}

fn all<'a, 'x>(node: Node<'a, 'x>, name: &'static str) -> impl Iterator<Item = Node<'a, 'x>> {
    node.descendants()
        .filter(move |node| node.has_tag_name(name))
}

/// A nested structure of a version 8 file.
fn part<'a, 'x>(root: Node<'a, 'x>, kind: &str) -> Option<Node<'a, 'x>> {
    all(root, "structure").find(|node| node.attribute("type") == Some(kind))
}

/// Warns once of each way in which we depart from JFLAP.
fn warn_once(warnings: &mut Vec<Problem>, span: Span, cause: String, remedy: &str) {
    if !warnings.iter().any(|warning| warning.remedy == remedy) {
        warnings.push(Problem::at(span, cause, remedy));
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::tests::support::samples::*;
    use crate::theory::budget::Budget;
    use crate::theory::decide::equivalence::equivalent;

    fn means(xml: &str, reading: &Reading, expression: &str) -> usize {
        let written = read(xml, reading).unwrap();
        let automaton = written
            .meaning(&written.symbols())
            .unwrap()
            .automaton(&ab(), &mut Budget::full())
            .unwrap();
        assert!(
            equivalent(&automaton, &nfa(&re(expression)), &mut Budget::full()).unwrap(),
            "{xml}"
        );
        written.warnings().len()
    }

    fn one_edge(label: &str) -> String {
        format!(
            "<structure><type>fa</type><state id='7'><initial/></state>&#13;<state id='2' name='q7'><final/></state><transition><from>7</from><to>2</to><read>{label}</read></transition></structure>"
        )
    }

    #[test]
    fn labels_read_as_jflap_does_or_warn_that_they_do_not() {
        for (label, expression, warnings) in [
            ("", "ε", 0),
            ("ab", "ab", 0),
            ("eps", "e p s", 0),
            ("[a-c]", "a|b|c", 0),
            (",", "\\,", 0),
            ("a,b", "a|b", 1),
            ("a ", "a", 1),
            ("λ", "ε", 1),
        ] {
            assert_eq!(
                means(&one_edge(label), &Reading::default(), expression),
                warnings,
                "{label}"
            );
        }
        assert_eq!(
            means(
                &one_edge("a,b"),
                &Reading::declared("ab,".chars().collect()),
                "a\\,b"
            ),
            0
        );
    }

    #[test]
    fn version_8_expressions_and_grammars_read() {
        let state = |id| format!("<state><name>q{id}</name><id>{id}</id></state>");
        let eight = format!(
            "<structure type='editor_panel'><structure type='fsa'><structure type='state_set'>{0}{1}</structure><structure type='final_states'>{1}</structure><structure type='start_state'>{0}</structure>\
             <structure type='transition_set'><fsa_trans><input>0..2</input><from><id>0</id></from><to><id>1</id></to></fsa_trans></structure></structure></structure>",
            state(0),
            state(1)
        );
        assert_eq!(means(&eight, &Reading::default(), "0|1|2"), 0);
        assert_eq!(
            means(
                "<structure><type>re</type><expression>(a+!)U.</expression></structure>",
                &Reading::default(),
                "a?\\U\\."
            ),
            0
        );
        assert_eq!(
            means(
                "<structure><type>re</type><expression>a|b+c</expression></structure>",
                &Reading::default(),
                "a|b|c"
            ),
            1
        );
        let grammar = "<structure><type>grammar</type><production><left>T</left><right>aT</right></production><production><left>T</left><right/></production></structure>";
        assert_eq!(means(grammar, &Reading::default(), "a*"), 0);
    }

    #[test]
    fn unfinished_and_foreign_files_say_what_is_wrong() {
        for (xml, cause) in [
            (one_edge("a").replace("<initial/>", ""), "no start state"),
            (one_edge("a").replace("<to>2", "<to>9"), "does not exist"),
            (one_edge("a").replace(">fa<", ">pda<"), "pushdown"),
            (
                "<structure><type>fa</type></structure>".to_owned(),
                "no states",
            ),
            (one_edge("<"), "well-formed"),
            (format!("<structure>{}", "<a>".repeat(100_000)), "nested"),
        ] {
            assert!(
                read(&xml, &Reading::default())
                    .unwrap_err()
                    .cause
                    .contains(cause),
                "{cause}"
            );
        }
    }
}
