//! The table of keys.

use crossterm::event::KeyCode::{
    BackTab, Down, End, Enter, Esc, F, Home, Left, PageDown, PageUp, Right, Tab, Up,
};

use super::action::{Action, Context};
use super::action::{Action as A, Context as C, TableAction as T};
use super::key::Key::{self, Char, Ctrl, Plain};

pub struct Binding {
    pub context: Context,
    /// The first is the one shown. With none, the action is reached through the menu.
    pub keys: &'static [Key],
    pub action: Action,
    /// The word in the footer; empty to stay out of it.
    pub short: &'static str,
    /// The line in the help and the menu; empty for keys that need no telling.
    pub help: &'static str,
}

const fn bind(
    context: Context,
    keys: &'static [Key],
    action: Action,
    short: &'static str,
    help: &'static str,
) -> Binding {
    Binding {
        context,
        keys,
        action,
        short,
        help,
    }
}

/// The footer, the menu and the help list bindings in this order.
#[rustfmt::skip]
pub static BINDINGS: &[Binding] = &[
    bind(C::OneLine, &[Plain(Enter)], A::Check, "check", "Check a one-line answer"),
    bind(C::Table, &[Plain(Enter), Plain(Tab)], A::Table(T::NextCell), "next",
        "Go to the next cell"),
    bind(C::Cells, &[Char('*')], A::Table(T::ToggleAccepting), "accepting",
        "Make this state accepting, or not"),
    bind(C::Cells, &[Char('>')], A::Table(T::MakeStart), "start", "Make this state the start"),
    bind(C::Exam, &[Ctrl('d')], A::AskToHandIn, "hand in", "Hand in the exam, and see your marks"),
    bind(C::Exercise, &[Ctrl('r')], A::Check, "check", "Check the answer"),
    bind(C::Exercise, &[Ctrl('t')], A::Hint, "hint", "Take the next hint"),
    bind(C::Exam, &[Ctrl('t')], A::ListQuestions, "questions", "List the exam's questions"),
    bind(C::Playground, &[Ctrl('r')], A::ListRecipes, "convert",
        "Choose a conversion or an operation"),
    bind(C::Words, &[Ctrl('w')], A::TryWord, "word", "Try a word, and step through its run"),
    bind(C::Workspace, &[Ctrl('w')], A::TryWord, "", ""),
    bind(C::Table, &[Plain(F(3))], A::NextPane, "panes", "Show the next pane"),
    bind(C::Workspace, &[Plain(Tab), Plain(F(3))], A::NextPane, "panes", "Show the next pane"),
    bind(C::Switchable, &[Plain(F(2)), Ctrl('b')], A::SwitchEditor, "",
        "Switch between the table and plain text"),
    bind(C::Table, &[Ctrl('u')], A::Table(T::AddDeadState), "",
        "Send all missing moves to a dead state"),
    bind(C::Table, &[], A::Table(T::Rename), "", "Rename this state everywhere"),
    bind(C::Table, &[Ctrl('x')], A::Table(T::DeleteState), "", "Delete this state"),
    bind(C::Table, &[Ctrl('a')], A::Table(T::AddState), "", "Add a state"),
    bind(C::Table, &[Ctrl('e')], A::Table(T::AddEpsilon), "", "Add a column for ε-moves (eps)"),
    bind(C::Cells, &[Char('#')], A::Table(T::Note), "", "Note what this state remembers"),
    bind(C::Table, &[], A::Table(T::Note), "", "Note what this state remembers"),
    bind(C::Table, &[], A::AskForColumns, "", "Change the symbols of the columns"),
    bind(C::Selecting, &[Ctrl('c')], A::Copy, "copy", "Copy the selection"),
    bind(C::Playground, &[Plain(BackTab)], A::NextFocus, "next box", ""),
    bind(C::Workspace, &[Plain(BackTab)], A::NextFocus, "",
        "Move to the next box; arrows scroll it"),
    bind(C::Workspace, &[Plain(PageDown)], A::PageDown, "", "Step the pane forward, or scroll it"),
    bind(C::Workspace, &[Plain(PageUp)], A::PageUp, "", "Step the pane back, or scroll it"),
    bind(C::Workspace, &[Ctrl('f')], A::Zoom, "", "Fill the screen with the pane, and back"),
    bind(C::Exercise, &[Ctrl('n')], A::NextExercise, "go on", "Go to the next exercise"),
    bind(C::Exercise, &[Ctrl('p')], A::PreviousExercise, "", "Go to the previous exercise"),
    bind(C::Exercise, &[Ctrl('l')], A::Lesson, "lesson", "Read the lesson on this topic"),
    bind(C::Practice, &[], A::ListLevels, "", "Change the level of practice"),
    bind(C::InPack, &[], A::AskForName, "", "Write this pack's answers to a file to hand in"),
    bind(C::Editing, &[Ctrl('z')], A::Undo, "", "Undo"),
    bind(C::Editing, &[Ctrl('y')], A::Redo, "", "Redo"),
    bind(C::Workspace, &[Ctrl('o')], A::AskForFile, "",
        "Open a text or JFLAP file into the editor"),
    bind(C::Workspace, &[], A::ListEarlier, "", "Bring back an earlier answer"),
    bind(C::Workspace, &[], A::Restart, "", "Start this answer again"),
    bind(C::Exercise, &[], A::AskForSolution, "", "Show the solution"),
    bind(C::Exercise, &[], A::Playground, "", "Take this answer to the playground"),

    bind(C::Home, &[Plain(Enter)], A::Confirm, "open", "Open the exercise"),
    bind(C::Home, &[Plain(Left), Char('h')], A::Left, "", "Move to the list of packs"),
    bind(C::Home, &[Plain(Right)], A::Right, "", "Move to the list of exercises"),
    bind(C::Home, &[Plain(Tab), Plain(BackTab)], A::NextFocus, "", ""),
    bind(C::Home, &[Char('/'), Ctrl('f')], A::Search, "search", "Search every pack"),
    bind(C::Course, &[Char('n')], A::NextStep, "", "Take the next step that the tutor suggests"),
    bind(C::Home, &[Char('l'), Ctrl('l')], A::Lesson, "lesson", "Read the lesson on this topic"),
    bind(C::Course, &[Char('r')], A::Practise, "practice",
        "Practise this topic on generated exercises"),
    bind(C::Course, &[Char('m')], A::Mastery, "", "Show your mastery of each topic"),
    bind(C::Course, &[Char('e')], A::AskForExam, "exam", "Sit a mock exam"),
    bind(C::Home, &[Char('p')], A::Playground, "playground", "Open the playground"),
    bind(C::Home, &[Char('s')], A::AskForName, "",
        "Write this pack's answers to a file to hand in"),
    bind(C::Home, &[Char('!')], A::ShowFaults, "", "Show why a pack did not load"),
    bind(C::Home, &[Char('k')], A::Up, "", ""),
    bind(C::Home, &[Char('j')], A::Down, "", ""),
    bind(C::Home, &[Char('?')], A::Help, "", ""),
    bind(C::Home, &[Char('q')], A::Quit, "quit", ""),
    bind(C::Searching, &[Plain(Enter)], A::Confirm, "open", ""),
    bind(C::Searching, &[Plain(Up)], A::Up, "", ""),
    bind(C::Searching, &[Plain(Down)], A::Down, "", ""),
    bind(C::Searching, &[Plain(PageUp)], A::PageUp, "", ""),
    bind(C::Searching, &[Plain(PageDown)], A::PageDown, "", ""),
    bind(C::Choosing, &[Plain(Enter)], A::Confirm, "choose", ""),
    bind(C::Asking, &[Plain(Enter)], A::Confirm, "go on", ""),

    bind(C::Reading, &[Plain(Down)], A::Down, "scroll", ""),
    bind(C::Reading, &[Plain(Up)], A::Up, "", ""),
    bind(C::Reading, &[Plain(Left)], A::Left, "", ""),
    bind(C::Reading, &[Plain(Right)], A::Right, "", ""),
    bind(C::Reading, &[Plain(PageDown)], A::PageDown, "", ""),
    bind(C::Reading, &[Plain(PageUp)], A::PageUp, "", ""),
    bind(C::Reading, &[Plain(Home)], A::First, "", ""),
    bind(C::Reading, &[Plain(End)], A::Last, "", ""),

    bind(C::Anywhere, &[Ctrl('k')], A::Menu, "more", "List every command"),
    bind(C::Anywhere, &[], A::ListLessons, "", "Choose a lesson, or the sheet of identities"),
    bind(C::Anywhere, &[], A::ListNotations, "", "Choose the signs for union and the empty word"),
    bind(C::Anywhere, &[Plain(Esc)], A::Back, "back", "Go back"),
    bind(C::Anywhere, &[Ctrl('g'), Plain(F(1))], A::Help, "help", "Show the keys and the notation"),
    bind(C::Anywhere, &[Ctrl('s')], A::Save, "", ""),
    bind(C::Anywhere, &[Ctrl('c'), Ctrl('q')], A::Quit, "", "Save and quit"),
];
