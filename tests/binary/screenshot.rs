//! The README's picture, taken from the real program.
//! `KLEENE_SCREENSHOT=update cargo test screenshot` takes it again.

use std::time::{Duration, Instant};

use vt100::{Cell, Color, Screen};

use crate::support::Sandbox;
use crate::support::terminal::Tutor;

/// In pixels, for a monospaced font of size 14.
const CELL_WIDTH: f64 = 8.43;
const CELL_HEIGHT: f64 = 16.0;
const BASELINE: f64 = 12.5;
const MARGIN: f64 = 10.0;

const BACKGROUND: &str = "#14161b";
const FOREGROUND: &str = "#d8dee9";
const PALETTE: [&str; 8] = [
    BACKGROUND, "#f2777a", "#8fd18f", "#ffcc66", "#6699cc", "#cc99cc", "#66cccc", FOREGROUND,
];

struct Placed<'a> {
    x: f64,
    cell: &'a Cell,
}

impl Placed<'_> {
    fn looks_like(&self, other: &Self) -> bool {
        let look = |cell: &Cell| (cell.fgcolor(), cell.bold(), cell.dim(), cell.inverse());
        look(self.cell) == look(other.cell)
    }

    fn is_blank(&self) -> bool {
        self.cell.contents().trim().is_empty()
    }
}

fn colour_of(colour: Color) -> String {
    match colour {
        Color::Idx(index @ ..16) => PALETTE[usize::from(index) % 8].to_owned(),
        // xterm's cube of 6 × 6 × 6 colours.
        Color::Idx(index @ ..232) => {
            let level = |step: u8| if step == 0 { 0 } else { 55 + 40 * step };
            let red = level((index - 16) / 36);
            let green = level((index - 16) / 6 % 6);
            let blue = level((index - 16) % 6);
            format!("#{red:02x}{green:02x}{blue:02x}")
        }
        _ => FOREGROUND.to_owned(),
    }
}

/// Neighbouring cells that look alike.
fn shapes_of(run: &[Placed], top: f64) -> String {
    let cell = run[0].cell;
    let mut shapes = String::new();
    let mut colour = colour_of(cell.fgcolor());
    if cell.inverse() {
        shapes += &format!(
            "<rect x=\"{:.1}\" y=\"{top}\" width=\"{:.1}\" height=\"{CELL_HEIGHT}\" \
             fill=\"{colour}\"/>\n",
            run[0].x,
            run.len() as f64 * CELL_WIDTH
        );
        colour = BACKGROUND.to_owned();
    }
    let weight = if cell.bold() {
        " font-weight=\"bold\""
    } else {
        ""
    };
    let opacity = if cell.dim() { " opacity=\".65\"" } else { "" };
    // Each word is placed by itself, so the columns hold in any monospaced font.
    for word in run.split(Placed::is_blank).filter(|word| !word.is_empty()) {
        let text: String = word.iter().map(|placed| placed.cell.contents()).collect();
        shapes += &format!(
            "<text x=\"{:.1}\" y=\"{}\" textLength=\"{:.1}\" fill=\"{colour}\"{weight}{opacity}>\
             {}</text>\n",
            word[0].x,
            top + BASELINE,
            word.len() as f64 * CELL_WIDTH,
            text.replace('&', "&amp;").replace('<', "&lt;")
        );
    }
    shapes
}

fn svg(screen: &Screen) -> String {
    let (rows, columns) = screen.size();
    let mut shapes = String::new();
    for row in 0..rows {
        let place = |column| Placed {
            x: f64::from(column) * CELL_WIDTH,
            cell: screen.cell(row, column).unwrap(),
        };
        let cells: Vec<Placed> = (0..columns).map(place).collect();
        for run in cells.chunk_by(Placed::looks_like) {
            shapes += &shapes_of(run, CELL_HEIGHT * f64::from(row));
        }
    }
    let width = (f64::from(columns) * CELL_WIDTH + 2.0 * MARGIN).round();
    let height = f64::from(rows) * CELL_HEIGHT + 2.0 * MARGIN;
    format!(
        "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{width}\" height=\"{height}\" \
         viewBox=\"-{MARGIN} -{MARGIN} {width} {height}\" \
         font-family=\"DejaVu Sans Mono, Menlo, Consolas, monospace\" font-size=\"14\">\n\
         <rect x=\"-{MARGIN}\" y=\"-{MARGIN}\" width=\"{width}\" height=\"{height}\" rx=\"6\" \
         fill=\"{BACKGROUND}\"/>\n\
         {shapes}</svg>\n"
    )
}

#[test]
fn the_screenshot_shows_todays_program() {
    let path = concat!(env!("CARGO_MANIFEST_DIR"), "/docs/screenshot.svg");
    let sandbox = Sandbox::new();
    let mut tutor = Tutor::start(&sandbox, &["study", "automata", "--exercise", "even-even"]);
    tutor.wait_for("Answer").resize(100, 28);
    // Pasted whole, since a diagram that grows key by key depends on how fast the keys come.
    let table = "   a  b\n->*q0 q1 q2 # both even\nq1 q0 q3 # odd a\nq2 q3 q0 # odd b\n\
                 q3 q2 q2 # both odd";
    tutor.wait_until("the larger screen", |screen| {
        screen.rows(0, 100).last().unwrap().contains("help")
    });
    tutor.send(&format!("\x1b[200~{table}\x1b[201~\x12"));
    tutor.wait_for("Score");
    if std::env::var_os("KLEENE_SCREENSHOT").is_some() {
        // The pane is drawn on another thread, and comes last.
        tutor.read_until(Instant::now() + Duration::from_secs(1));
        std::fs::write(path, svg(tutor.emulator.screen())).unwrap();
    }
    let stored = std::fs::read_to_string(path).unwrap().replace("\r\n", "\n");
    tutor.wait_until("the screen in docs/screenshot.svg", |screen| {
        svg(screen) == stored
    });
}
