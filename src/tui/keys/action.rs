//! What a key can ask for, and the places in which it can ask.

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
    Copy,
    SwitchEditor,
    Table(TableAction),
    AskForColumns,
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
    AskForExam,
    Exam,
    ListLevels,
    UseLevel(usize),
    ListQuestions,
    GoToQuestion(usize),
    AskToHandIn,
    HandIn,
}

#[derive(Clone, Debug, PartialEq)]
pub enum TableAction {
    NextCell,
    ToggleAccepting,
    MakeStart,
    Note,
    Rename,
    AddState,
    DeleteState,
    AddDeadState,
    AddEpsilon,
    /// The headings, as they were typed.
    SetColumns(String),
    AddMove(NewMove),
}

/// By rows and columns.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct NewMove {
    pub from: usize,
    pub column: usize,
    /// `None` for a new state.
    pub to: Option<usize>,
}

/// Where a binding applies. Several hold at once, and the first that has the key wins.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Context {
    /// Return judges the answer here, instead of starting a line.
    OneLine,
    /// The table editor.
    Table,
    /// In a table with accepting states, where signs are not text.
    Cells,
    /// An answer that can be edited as a table or as text.
    Switchable,
    /// Some text is selected.
    Selecting,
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
