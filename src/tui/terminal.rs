//! Takes over the terminal and gives it back, however the program ends.

use std::io::{self, stdout};
use std::sync::atomic::{AtomicBool, Ordering};

use crossterm::clipboard::CopyToClipboard;
use crossterm::event::{
    DisableBracketedPaste, DisableMouseCapture, EnableBracketedPaste, EnableMouseCapture,
};
use crossterm::terminal::{
    EnterAlternateScreen, LeaveAlternateScreen, disable_raw_mode, enable_raw_mode,
};
use crossterm::{cursor, execute};

static TAKEN: AtomicBool = AtomicBool::new(false);

/// Gives the terminal back when dropped.
pub struct Taken;

pub fn take() -> io::Result<Taken> {
    // A panic's message would be lost with the alternate screen, so that is left first.
    let report = std::panic::take_hook();
    std::panic::set_hook(Box::new(move |panic| {
        restore();
        report(panic);
    }));

    enable_raw_mode()?;
    TAKEN.store(true, Ordering::SeqCst);
    // Made before the next step, so that a failure there restores the terminal too.
    let taken = Taken;
    execute!(stdout(), EnterAlternateScreen, EnableMouseCapture)?;
    // The legacy Windows console has no bracketed paste; typing still works there.
    _ = execute!(stdout(), EnableBracketedPaste);
    Ok(taken)
}

/// A terminal that has no clipboard, or guards it, ignores the request.
pub fn copy_to_clipboard(text: &str) {
    _ = execute!(stdout(), CopyToClipboard::to_clipboard_from(text));
}

pub fn is_taken() -> bool {
    TAKEN.load(Ordering::SeqCst)
}

/// Each part is tried even if the one before fails, since the terminal may be half gone.
fn restore() {
    if TAKEN.swap(false, Ordering::SeqCst) {
        _ = execute!(stdout(), DisableBracketedPaste);
        _ = execute!(stdout(), DisableMouseCapture);
        _ = execute!(stdout(), LeaveAlternateScreen, cursor::Show);
        _ = disable_raw_mode();
    }
}

impl Drop for Taken {
    fn drop(&mut self) {
        restore();
    }
}

/// SIGHUP is left alone: once the terminal is gone, reading from it would spin.
#[cfg(unix)]
pub fn on_termination(react: impl Fn() + Send + 'static) -> io::Result<()> {
    use signal_hook::consts::{SIGINT, SIGQUIT, SIGTERM};
    let mut signals = signal_hook::iterator::Signals::new([SIGTERM, SIGINT, SIGQUIT])?;
    std::thread::spawn(move || {
        for _ in signals.forever() {
            react();
        }
    });
    Ok(())
}

/// Windows has no such signals: Ctrl+C arrives as a key, and a closed console needs no restoring.
#[cfg(not(unix))]
pub fn on_termination(_react: impl Fn() + Send + 'static) -> io::Result<()> {
    Ok(())
}
