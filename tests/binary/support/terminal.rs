//! The real binary in a pseudo-terminal, read through a terminal emulator.

use std::io::{Read, Write};
use std::sync::mpsc::{Receiver, channel};
use std::time::{Duration, Instant};

use portable_pty::{Child, CommandBuilder, MasterPty, PtySize, native_pty_system};

use super::{Sandbox, binary};

/// Only so that a failure ends; nothing waits this long when all is well.
const GIVE_UP: Duration = Duration::from_secs(30);
/// How often a condition that does not depend on the screen is looked at again.
const POLL: Duration = Duration::from_millis(20);

pub struct Tutor {
    pub emulator: vt100::Parser,
    pub child: Box<dyn Child + Send + Sync>,
    output: Receiver<Vec<u8>>,
    input: Box<dyn Write + Send>,
    terminal: Box<dyn MasterPty + Send>,
}

impl Tutor {
    pub fn start(sandbox: &Sandbox, arguments: &[&str]) -> Self {
        let pair = native_pty_system()
            .openpty(PtySize {
                rows: 24,
                cols: 80,
                ..PtySize::default()
            })
            .unwrap();
        let mut command = CommandBuilder::new(binary());
        command.args(arguments);
        command.cwd(sandbox.path(""));
        command.env("KLEENE_HOME", sandbox.path("home"));
        command.env("TERM", "xterm-256color");
        command.env_remove("NO_COLOR");
        let child = pair.slave.spawn_command(command).unwrap();
        let mut reader = pair.master.try_clone_reader().unwrap();
        let (sender, output) = channel();
        std::thread::spawn(move || {
            let mut buffer = [0; 16384];
            while let Ok(count @ 1..) = reader.read(&mut buffer) {
                _ = sender.send(buffer[..count].to_vec());
            }
        });
        Self {
            emulator: vt100::Parser::new(24, 80, 0),
            child,
            output,
            input: pair.master.take_writer().unwrap(),
            terminal: pair.master,
        }
    }

    pub fn send(&mut self, keys: &str) -> &mut Self {
        self.input
            .write_all(keys.as_bytes())
            .and_then(|()| self.input.flush())
            .unwrap();
        self
    }

    pub fn resize(&mut self, columns: u16, rows: u16) -> &mut Self {
        self.emulator.screen_mut().set_size(rows, columns);
        self.terminal
            .resize(PtySize {
                rows,
                cols: columns,
                ..PtySize::default()
            })
            .unwrap();
        self
    }

    #[track_caller]
    pub fn wait_for(&mut self, text: &str) -> &mut Self {
        self.wait_until(text, |screen| screen.contents().contains(text))
    }

    #[track_caller]
    pub fn wait_until(&mut self, what: &str, holds: impl Fn(&vt100::Screen) -> bool) -> &mut Self {
        let deadline = Instant::now() + GIVE_UP;
        while !holds(self.emulator.screen()) {
            match self.output.recv_timeout(POLL) {
                Ok(bytes) => self.emulator.process(&bytes),
                Err(_) => assert!(
                    Instant::now() < deadline,
                    "never saw \"{what}\" in\n{}",
                    self.emulator.screen().contents()
                ),
            }
        }
        self
    }

    /// Keeps reading meanwhile, so that the tutor never waits for its terminal.
    pub fn read_until(&mut self, moment: Instant) -> &mut Self {
        self.wait_until("a pause", |_| Instant::now() > moment)
    }

    /// Waits for the end, and asserts that the terminal was given back.
    pub fn finish(&mut self) -> u32 {
        self.wait_until("the terminal given back", |screen| {
            !screen.alternate_screen()
                && !screen.bracketed_paste()
                && !screen.hide_cursor()
                && screen.mouse_protocol_mode() == vt100::MouseProtocolMode::None
        });
        self.child.wait().unwrap().exit_code()
    }

    /// As `kill -9` does; the library's own kill begins with a milder signal.
    #[cfg(unix)]
    pub fn signal(&mut self, name: &str) -> &mut Self {
        let command = format!("kill -s {name} {}", self.child.process_id().unwrap());
        assert!(
            std::process::Command::new("sh")
                .args(["-c", &command])
                .status()
                .unwrap()
                .success()
        );
        self
    }
}

impl Drop for Tutor {
    fn drop(&mut self) {
        if let Ok(None) = self.child.try_wait() {
            _ = self.child.kill();
            _ = self.child.wait();
        }
    }
}
