//! Notices when the author saves the pack that is being studied.

use std::path::{Path, PathBuf};
use std::time::{Duration, SystemTime};

use crate::course::Course;
use crate::pack::Faults;
use crate::pack::folder::Folder;
use crate::pack::library::Location;

const LOOK_EVERY: Duration = Duration::from_millis(400);

/// Files are compared by date and size, since editors replace them in many ways.
#[derive(PartialEq)]
struct Stamp {
    modified: SystemTime,
    bytes: u64,
}

/// Watches the pack file and the files that it names.
pub fn watch(
    location: Location,
    course: &Course,
    deliver: impl Fn(Result<Course, Faults>) + Send + 'static,
) {
    let Folder::Disk(folder) = location.folder.clone() else {
        return;
    };
    let mut watched = files_of(course, &location, &folder);
    let mut seen = stamps(&watched);
    std::thread::spawn(move || {
        loop {
            std::thread::sleep(LOOK_EVERY);
            let now = stamps(&watched);
            if now == seen {
                continue;
            }
            seen = now;

            let opened = Course::open(&location);
            if let Ok(course) = &opened {
                // Stamping unchanged names again would hide a save made while the pack was read.
                let named = files_of(course, &location, &folder);
                if named != watched {
                    seen = stamps(&named);
                    watched = named;
                }
            }
            deliver(opened);
        }
    });
}

fn files_of(course: &Course, location: &Location, folder: &Path) -> Vec<PathBuf> {
    let named = course.pack.fields.files();
    let all = named.iter().chain([&location.file]);
    all.map(|name| folder.join(name)).collect()
}

fn stamps(paths: &[PathBuf]) -> Vec<Option<Stamp>> {
    paths.iter().map(|path| stamp(path)).collect()
}

fn stamp(path: &Path) -> Option<Stamp> {
    let metadata = path.metadata().ok()?;
    Some(Stamp {
        modified: metadata.modified().ok()?,
        bytes: metadata.len(),
    })
}
