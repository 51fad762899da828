//! All the packs that a user has. A faulty one is reported and leaves the others alone.

use std::path::Path;
use std::sync::Arc;

use rayon::prelude::*;

use super::Course;
use crate::diagnostic::{Problem, quoted, suggestion};
use crate::pack::Faults;
use crate::pack::library::{self, Location};

#[derive(Default)]
pub struct Catalogue {
    pub courses: Vec<Arc<Course>>,
    pub faults: Vec<Faults>,
    /// Where the only pack lies, if it should be read again when it changes.
    pub watched: Option<Location>,
    /// It has the built-in course, and not one chosen pack.
    pub is_whole: bool,
}

impl Catalogue {
    /// The packs that the user added come first.
    pub fn load(home: Option<&Path>) -> Self {
        let mut catalogue = Self {
            is_whole: true,
            ..Self::default()
        };
        let opened: Vec<_> = library::built_in().par_iter().map(Course::open).collect();
        for course in opened {
            catalogue.add(course);
        }
        // They are added after the built-in packs, which must keep their ids in a clash.
        let built_in = catalogue.courses.len();
        for added in home.map(library::added).unwrap_or_default() {
            catalogue.add(Course::open(&added.location));
        }
        catalogue.courses.rotate_left(built_in);
        catalogue
    }

    pub fn of(course: Course) -> Self {
        Self {
            courses: vec![Arc::new(course)],
            ..Self::default()
        }
    }

    fn add(&mut self, opened: Result<Course, Faults>) {
        match opened {
            Ok(course) if self.courses.iter().any(|other| other.id == course.id) => {
                let cause = format!("Another pack already has the id {}", course.id);
                let field = course.pack.fields.get("id");
                let problem = field.map(|field| field.fault(cause, "Give this one its own."));
                self.faults
                    .push(course.pack.faults(Vec::from_iter(problem)));
            }
            Ok(course) => self.courses.push(Arc::new(course)),
            Err(faults) => self.faults.push(faults),
        }
    }
}

/// Far cheaper than `Catalogue::load`, since no exercise is prepared.
pub fn built_in_ids() -> Vec<String> {
    let id_of = |location: &Location| {
        let pack = location.read().ok()?;
        pack.fields.text("id").map(str::to_owned)
    };
    library::built_in().par_iter().filter_map(id_of).collect()
}

/// A path if a pack is there, and otherwise the id of a built-in or added pack.
pub fn locate(name: &str, home: Option<&Path>) -> Result<Location, Faults> {
    let path = Path::new(name);
    if path.is_file() || path.join(library::PACK_FILE).is_file() {
        return Ok(Location::at(path));
    }
    let mut locations = library::built_in();
    for added in home.map(library::added).unwrap_or_default() {
        locations.push(added.location);
    }
    // A file is usually named after its pack's id, so trying those first spares reading the rest.
    locations.sort_by_key(|location| !location.folder.describe(&location.file).contains(name));

    let mut ids = Vec::new();
    for location in locations {
        match location.read() {
            Ok(pack) if pack.fields.text("id") == Some(name) => return Ok(location),
            Ok(pack) => ids.extend(pack.fields.text("id").map(str::to_owned)),
            // A broken pack has no id to compare, but its faults are what the user needs to see.
            Err(faults) if is_named_after(&faults.origin, name) => return Err(faults),
            Err(_) => {}
        }
    }
    Err(not_found(name, &ids))
}

fn is_named_after(path: &str, id: &str) -> bool {
    let parts = Path::new(path).iter();
    let mut stems = parts.filter_map(|part| Path::new(part).file_stem());
    stems.any(|stem| stem == id)
}

fn not_found(name: &str, ids: &[String]) -> Faults {
    let shown = quoted(name);
    let cause = if Path::new(name).is_dir() {
        format!("The folder {shown} holds no {}", library::PACK_FILE)
    } else {
        format!("There is no file, folder or pack called {shown}")
    };
    let remedy = suggestion(name, ids.iter().map(String::as_str))
        .unwrap_or_else(|| "kleene list shows the ids of the packs you have.".to_owned());
    Faults {
        origin: String::new(),
        source: "".into(),
        problems: vec![Problem::anywhere(cause, remedy)],
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_built_in_ids_are_those_of_the_loaded_courses() {
        let courses = Catalogue::load(None).courses;
        let ids: Vec<&str> = courses.iter().map(|course| course.id.as_str()).collect();
        assert_eq!(built_in_ids(), ids);
    }
}
