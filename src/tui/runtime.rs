//! The event loop: the only part of the tutor with threads, timers and a real terminal.

use std::collections::VecDeque;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::mpsc::{Receiver, Sender, channel};
use std::time::{Duration, Instant};

use anyhow::{Result, anyhow};
use crossterm::event::{self, Event, MouseEvent, MouseEventKind};
use ratatui::Terminal;
use ratatui::backend::CrosstermBackend;

use super::app::App;
use super::jobs::{Lane, Outcome, Ticket};
use super::{Opening, Options, terminal};
use crate::course::Course;
use crate::course::catalogue::Catalogue;
use crate::pack::Faults;
use crate::progress::Store;
use crate::theory::budget::cancel_this_thread_on;

/// Typing is on disk this soon after the first unsaved key.
const SAVE_AFTER: Duration = Duration::from_millis(400);
const RETRY_AFTER: Duration = Duration::from_secs(3);
/// Jobs that end this soon are drawn together with the key that caused them.
const PATIENCE: Duration = Duration::from_millis(8);
const PATIENCE_WHEN_ASKED: Duration = Duration::from_millis(150);

enum Message {
    Input(Event),
    Done(Ticket, Box<Outcome>),
    Reload(Box<Result<Course, Faults>>),
    Stop,
}

struct Runtime {
    app: App,
    sender: Sender<Message>,
    receiver: Receiver<Message>,
    inputs: VecDeque<Event>,
    save_at: Option<Instant>,
}

/// Gives back a warning if some work could not be saved.
pub fn run(
    catalogue: Catalogue,
    store: Store,
    options: Options,
    opening: Opening,
) -> Result<Option<String>> {
    let (sender, receiver) = channel();
    let stop = sender.clone();
    terminal::on_termination(move || _ = stop.send(Message::Stop))?;
    if let Some(location) = catalogue.watched.clone() {
        let reloads = sender.clone();
        super::watch::watch(location, &catalogue.courses[0], move |opened| {
            _ = reloads.send(Message::Reload(Box::new(opened)))
        });
    }
    let taken = terminal::take()?;
    let app = App::new(
        catalogue,
        store,
        options,
        opening,
        crossterm::terminal::size()?,
    );
    let inputs = sender.clone();
    std::thread::spawn(move || {
        _ = catch_unwind(AssertUnwindSafe(|| {
            while let Ok(event) = event::read() {
                let is_motion = matches!(
                    event,
                    Event::Mouse(MouseEvent {
                        kind: MouseEventKind::Moved
                            | MouseEventKind::Drag(_)
                            | MouseEventKind::Up(_),
                        ..
                    })
                );
                if !is_motion && inputs.send(Message::Input(event)).is_err() {
                    break;
                }
            }
        }));
        _ = inputs.send(Message::Stop);
    });
    let mut runtime = Runtime {
        app,
        sender,
        receiver,
        inputs: VecDeque::new(),
        save_at: None,
    };
    let outcome = catch_unwind(AssertUnwindSafe(|| runtime.run()));
    let has_crashed = !terminal::is_taken();
    let unsaved = runtime.app.close();
    drop(taken);
    match outcome {
        Ok(outcome) if !has_crashed => outcome.map(|()| unsaved),
        _ => Err(anyhow!(
            "Kleene met a fault of its own and stopped. {}",
            unsaved.unwrap_or_else(|| "Your work is saved.".to_owned())
        )),
    }
}

impl Runtime {
    fn run(&mut self) -> Result<()> {
        let mut screen = Terminal::new(CrosstermBackend::new(std::io::BufWriter::with_capacity(
            1 << 16,
            std::io::stdout(),
        )))?;
        while !self.app.has_quit() {
            self.app.settle();
            self.work(|_| true, PATIENCE);
            self.app.settle();
            self.spawn(|_| true);
            self.save_if_due();
            if terminal::is_taken() && !self.app.has_quit() {
                screen.draw(|frame| self.app.draw(frame))?;
            }
            if self.inputs.is_empty() && !self.app.has_quit() {
                self.receive(self.save_at);
            }
            while self.receive(Some(Instant::now())) {}
            // A burst of keys is drawn once, but not later than a save would be.
            let began = Instant::now();
            while let Some(event) = self.inputs.pop_front() {
                self.app.handle(event);
                self.work(Lane::is_asked_for, PATIENCE_WHEN_ASKED);
                if self.app.has_quit() || began.elapsed() > SAVE_AFTER / 4 {
                    break;
                }
            }
        }
        Ok(())
    }

    /// Starts the waiting jobs of some lanes, and waits a little for them.
    fn work(&mut self, lanes: fn(Lane) -> bool, patience: Duration) {
        if self.spawn(lanes) {
            let deadline = Instant::now() + patience;
            while self.app.shared.jobs.is_busy(lanes) && self.receive(Some(deadline)) {}
        }
    }

    fn spawn(&mut self, lanes: fn(Lane) -> bool) -> bool {
        let jobs = self.app.shared.jobs.take(lanes);
        let any = !jobs.is_empty();
        for job in jobs {
            let sender = self.sender.clone();
            std::thread::spawn(move || {
                cancel_this_thread_on(job.ticket.cancelled.clone());
                _ = sender.send(
                    catch_unwind(AssertUnwindSafe(job.work)).map_or(Message::Stop, |outcome| {
                        Message::Done(job.ticket, Box::new(outcome))
                    }),
                );
            });
        }
        any
    }

    /// Takes one message; false if none came in time. Without a deadline it sleeps, using no CPU.
    fn receive(&mut self, deadline: Option<Instant>) -> bool {
        let message = match deadline {
            Some(deadline) => self
                .receiver
                .recv_timeout(deadline.saturating_duration_since(Instant::now()))
                .ok(),
            None => self.receiver.recv().ok(),
        };
        match message {
            Some(Message::Input(event)) => self.inputs.push_back(event),
            Some(Message::Done(ticket, outcome)) => self.app.finish(&ticket, *outcome),
            Some(Message::Reload(opened)) => self.app.reload(*opened),
            Some(Message::Stop) => self.app.quit(),
            None => return false,
        }
        true
    }

    fn save_if_due(&mut self) {
        if self.save_at.is_some_and(|due| due <= Instant::now()) {
            self.app.shared.save();
            self.app.settle();
            self.spawn(|_| true);
            self.save_at = self
                .app
                .shared
                .store
                .has_unsaved_changes()
                .then(|| Instant::now() + RETRY_AFTER);
        } else if !self.app.shared.store.has_unsaved_changes() {
            self.save_at = None;
        } else {
            self.save_at.get_or_insert(Instant::now() + SAVE_AFTER);
        }
    }
}
