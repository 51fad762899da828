//! Notices when the author saves the pack that is being studied.

use std::path::PathBuf;
use std::time::{Duration, SystemTime};

use crate::course::Course;
use crate::pack::Faults;
use crate::pack::folder::Folder;
use crate::pack::library::Location;

const LOOK_EVERY: Duration = Duration::from_millis(400);

/// Watches the pack file and the files that it names, by date and size, since editors replace files in many ways.
pub fn watch(
    location: Location,
    course: &Course,
    deliver: impl Fn(Result<Course, Faults>) + Send + 'static,
) {
    let Folder::Disk(folder) = location.folder.clone() else {
        return;
    };
    let own = location.file.clone();
    let paths = move |course: &Course| {
        course
            .pack
            .fields
            .files()
            .iter()
            .chain([&own])
            .map(|name| folder.join(name))
            .collect::<Vec<_>>()
    };
    let mut watched = paths(course);
    let mut seen = stamps(&watched);
    std::thread::spawn(move || {
        loop {
            std::thread::sleep(LOOK_EVERY);
            let now = stamps(&watched);
            if std::mem::replace(&mut seen, now) != seen {
                let opened = Course::open(&location);
                if let Some(new) = opened
                    .as_ref()
                    .ok()
                    .map(&paths)
                    .filter(|new| *new != watched)
                {
                    (seen, watched) = (stamps(&new), new);
                }
                deliver(opened);
            }
        }
    });
}

fn stamps(paths: &[PathBuf]) -> Vec<Option<(SystemTime, u64)>> {
    paths
        .iter()
        .map(|path| {
            path.metadata()
                .and_then(|data| Ok((data.modified()?, data.len())))
                .ok()
        })
        .collect()
}
