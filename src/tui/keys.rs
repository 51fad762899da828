//! The one table of keys. It feeds dispatch, the footer, the command menu and the help.

use crossterm::event::{KeyCode, KeyEvent, KeyModifiers};

use crate::document::Control;
use crate::notation::style::Notation;
use crate::playground::Recipe;

#[derive(Clone, Debug, PartialEq)]
pub enum Action {
    Nothing,
    Quit,
    Back,
    Help,
    Menu,
    Save,
    Confirm,
    Up,
    Down,
    Left,
    Right,
    PageUp,
    PageDown,
    First,
    Last,
    Search,
    Check,
    Hint,
    AskForSolution,
    ShowSolution,
    TryWord,
    NextPane,
    NextFocus,
    Zoom,
    NextExercise,
    PreviousExercise,
    Undo,
    Redo,
    AskForFile,
    OpenFile(String),
    ListEarlier,
    Restart,
    Replace(String),
    ListNotations,
    UseNotation(Option<Notation>),
    Playground,
    ListRecipes,
    AskForMap,
    UseRecipe(Recipe),
    ShowFaults,
    Lesson,
    ListLessons,
    ReadLesson(&'static str),
    AskForName,
    Submit(String),
    NextStep,
    Mastery,
    Practise,
    Exam,
    ListLevels,
    UseLevel(usize),
    AskToHandIn,
    HandIn,
}

/// Where a binding applies. Several hold at once, and the first that has the key wins.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Context {
    /// Return judges the answer here, instead of starting a line.
    OneLine,
    Editing,
    Exercise,
    /// An exercise from a pack, a generated one, or an exam's.
    InPack,
    /// Words can be tried here.
    Words,
    Practice,
    Exam,
    /// The home screen with the whole course.
    Course,
    Playground,
    /// An exercise or the playground.
    Workspace,
    /// A box that is read and scrolled.
    Reading,
    Home,
    Searching,
    Choosing,
    Asking,
    Anywhere,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Key {
    Plain(KeyCode),
    Char(char),
    Ctrl(char),
}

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

use Action as A;
use Context as C;
use Key::{Char, Ctrl, Plain};
use KeyCode::{BackTab, Down, End, Enter, Esc, F, Home, Left, PageDown, PageUp, Right, Tab, Up};

#[rustfmt::skip]
pub static BINDINGS: &[Binding] = &[
    bind(C::OneLine, &[Plain(Enter)], A::Check, "check", "Check a one-line answer"),
    bind(C::Exam, &[Ctrl('d')], A::AskToHandIn, "hand in", "Hand in the exam, and see your marks"),
    bind(C::Exercise, &[Ctrl('r')], A::Check, "check", "Check the answer"),
    bind(C::Exercise, &[Ctrl('t')], A::Hint, "hint", "Take the next hint"),
    bind(C::Playground, &[Ctrl('r')], A::ListRecipes, "convert", "Choose a conversion or an operation"),
    bind(C::Words, &[Ctrl('w')], A::TryWord, "word", "Try a word, and step through its run"),
    bind(C::Workspace, &[Ctrl('w')], A::TryWord, "", ""),
    bind(C::Workspace, &[Plain(Tab)], A::NextPane, "panes", "Show the next pane"),
    bind(C::Playground, &[Plain(BackTab)], A::NextFocus, "next box", ""),
    bind(C::Workspace, &[Plain(BackTab)], A::NextFocus, "", "Move to the next box; arrows scroll it"),
    bind(C::Workspace, &[Plain(PageDown)], A::PageDown, "", "Step the pane forward, or scroll it"),
    bind(C::Workspace, &[Plain(PageUp)], A::PageUp, "", "Step the pane back, or scroll it"),
    bind(C::Workspace, &[Ctrl('f')], A::Zoom, "", "Fill the screen with the pane, and back"),
    bind(C::Exercise, &[Ctrl('n')], A::NextExercise, "next", "Go to the next exercise"),
    bind(C::Exercise, &[Ctrl('p')], A::PreviousExercise, "", "Go to the previous exercise"),
    bind(C::Exercise, &[Ctrl('l')], A::Lesson, "lesson", "Read the lesson on this topic"),
    bind(C::Practice, &[], A::ListLevels, "", "Change the level of practice"),
    bind(C::InPack, &[], A::AskForName, "", "Write this pack's answers to a file to hand in"),
    bind(C::Editing, &[Ctrl('z')], A::Undo, "", "Undo"),
    bind(C::Editing, &[Ctrl('y')], A::Redo, "", "Redo"),
    bind(C::Workspace, &[Ctrl('o')], A::AskForFile, "", "Open a text or JFLAP file into the editor"),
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
    bind(C::Course, &[Char('r')], A::Practise, "practice", "Practise this topic on generated exercises"),
    bind(C::Course, &[Char('m')], A::Mastery, "", "Show your mastery of each topic"),
    bind(C::Course, &[Char('e')], A::Exam, "exam", "Sit a mock exam"),
    bind(C::Home, &[Char('p')], A::Playground, "playground", "Open the playground"),
    bind(C::Home, &[Char('s')], A::AskForName, "", "Write this pack's answers to a file to hand in"),
    bind(C::Home, &[Char('!')], A::ShowFaults, "", "Show why a pack did not load"),
    bind(C::Home, &[Char('k')], A::Up, "", ""),
    bind(C::Home, &[Char('j')], A::Down, "", ""),
    bind(C::Home, &[Char('?')], A::Help, "", ""),
    bind(C::Home, &[Char('q')], A::Quit, "quit", ""),
    bind(C::Searching, &[Plain(Enter)], A::Confirm, "open", ""),
    bind(C::Searching, &[Plain(Up)], A::Up, "", ""),
    bind(C::Searching, &[Plain(Down)], A::Down, "", ""),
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

/// Undoes the aliases of old terminals, and AltGr, which arrives as Ctrl+Alt.
pub fn normalised(event: KeyEvent) -> KeyEvent {
    let both = KeyModifiers::CONTROL | KeyModifiers::ALT;
    let plain = |code| KeyEvent::new(code, KeyModifiers::NONE);
    match event.code {
        KeyCode::Char(_) if event.modifiers.contains(both) => plain(event.code),
        KeyCode::Char('h') if event.modifiers == KeyModifiers::CONTROL => plain(KeyCode::Backspace),
        KeyCode::Char('i') if event.modifiers == KeyModifiers::CONTROL => plain(Tab),
        KeyCode::Char('j' | 'm') if event.modifiers == KeyModifiers::CONTROL => plain(Enter),
        KeyCode::Char('[') if event.modifiers == KeyModifiers::CONTROL => plain(Esc),
        Tab if event.modifiers.contains(KeyModifiers::SHIFT) => plain(BackTab),
        _ => event,
    }
}

pub fn action_for(event: KeyEvent, contexts: &[Context]) -> Option<Action> {
    let key = match event.code {
        KeyCode::Char(letter) if event.modifiers.contains(KeyModifiers::CONTROL) => {
            Ctrl(letter.to_ascii_lowercase())
        }
        KeyCode::Char(letter) => Char(letter),
        code => Plain(code),
    };
    let in_context = |context: &Context| {
        BINDINGS
            .iter()
            .find(|binding| binding.context == *context && binding.keys.contains(&key))
    };
    contexts
        .iter()
        .find_map(in_context)
        .map(|binding| binding.action.clone())
}

/// The bindings that apply and that `wanted` picks, one for each action, in the table's order.
pub fn active(contexts: &[Context], wanted: impl Fn(&Binding) -> bool) -> Vec<&'static Binding> {
    let mut found: Vec<&Binding> = Vec::new();
    for binding in BINDINGS
        .iter()
        .filter(|binding| contexts.contains(&binding.context) && wanted(binding))
    {
        if found.iter().all(|other| other.action != binding.action) {
            found.push(binding);
        }
    }
    found
}

/// The key that a sentence from below the screen means.
pub fn name_of(control: Control) -> String {
    let action = match control {
        Control::NextGap => return Plain(Enter).name(false),
        Control::Check => A::Check,
        Control::Hint => A::Hint,
        Control::NextBox => A::NextFocus,
        Control::NextStep => A::PageDown,
        Control::ChooseConstruction => A::ListRecipes,
        Control::Back => A::Back,
    };
    let contexts = [C::Exercise, C::Playground, C::Workspace, C::Anywhere];
    let bindings = active(&contexts, |binding| binding.action == action);
    let key = bindings.first().and_then(|binding| binding.keys.first());
    key.map_or_else(String::new, |key| key.name(false))
}

impl Key {
    pub fn name(self, short: bool) -> String {
        match self {
            Char(letter) => letter.to_string(),
            Ctrl(letter) => format!(
                "{}{}",
                if short { "^" } else { "Ctrl+" },
                letter.to_ascii_uppercase()
            ),
            Plain(BackTab) => "Shift+Tab".to_owned(),
            Plain(PageUp) => "PgUp".to_owned(),
            Plain(PageDown) => "PgDn".to_owned(),
            Plain(Down) if short => "↑↓".to_owned(),
            Plain(Left) => "←".to_owned(),
            Plain(Right) => "→".to_owned(),
            Plain(F(number)) => format!("F{number}"),
            Plain(code) => format!("{code:?}"),
        }
    }
}
