//! Finding the project that a file is in.

use crate::package::Package;
use crate::paths::{Folder, tidy};
use crate::{Complaint, Fault, Settings, Storage, cabal, hpack};
use gadtc_base::Map;
use std::path::{Path, PathBuf};

const HPACK_FILE: &str = "package.yaml";

/// A project file that was found.
struct Description {
    path: PathBuf,
    /// `None` if the file could not be opened.
    text: Option<String>,
    /// It has no components if the file could not be read.
    package: Package,
    /// What is wrong with it, and how much of that has been told.
    faults: Vec<Fault>,
    told: usize,
}

/// The project files that one compilation has looked for, by the absolute paths of their folders.
#[derive(Default)]
pub struct Projects {
    descriptions: Map<PathBuf, Vec<Description>>,
    complaints: Vec<Complaint>,
}

impl Projects {
    /// The settings of the component that holds the source file at `path`. Its package is in the
    /// nearest folder above it that has a project file.
    pub fn settings(&mut self, storage: &dyn Storage, path: &Path) -> Option<Settings> {
        let file = tidy(&std::path::absolute(path).ok()?);
        let mut folder = Folder { given: tidy(path), absolute: file.clone() }.parent()?;
        loop {
            let found = self.descriptions.entry(folder.absolute.clone());
            if !found.or_insert_with(|| describe(storage, &folder)).is_empty() {
                break;
            }
            folder = folder.parent()?;
        }
        let descriptions = self.descriptions.get_mut(&folder.absolute)?;
        let holders = descriptions.iter_mut().rev().filter_map(|description| {
            Some((description.package.holder(&folder, &file)?, description))
        });
        let settings = holders.max_by_key(|(holder, _)| holder.0).map(|((_, at), description)| {
            let mut faults = Vec::new();
            let settings = description.package.settings(&folder, at, &mut faults);
            faults.retain(|fault| !description.faults.contains(fault));
            description.faults.extend(faults);
            settings
        });
        for Description { path, text, faults, told, .. } in descriptions {
            let faults = faults[std::mem::replace(told, faults.len())..].to_vec();
            if !faults.is_empty() {
                self.complaints.push(Complaint { path: path.clone(), text: text.clone(), faults });
            }
        }
        settings
    }

    /// What was ignored in the project files since this was last asked.
    pub fn take_complaints(&mut self) -> Vec<Complaint> {
        std::mem::take(&mut self.complaints)
    }
}

/// The project files in `folder`. Cabal's come first, since they are what a build reads.
fn describe(storage: &dyn Storage, folder: &Folder) -> Vec<Description> {
    let mut names = storage.names_in(&folder.given);
    names.retain(|name| name.extension().is_some_and(|ending| ending == "cabal"));
    names.sort();
    names.push(HPACK_FILE.into());
    let describe = |name: PathBuf| {
        let (path, mut faults) = (folder.given.join(&name), Vec::new());
        let text = storage.read(&path)?;
        let package = match &text {
            Ok(text) if name == Path::new(HPACK_FILE) => {
                hpack::read(text, folder, storage, &mut faults)
            }
            Ok(text) => cabal::read(text, &mut faults),
            Err(why) => Err(Fault::new(&(0..0), why)),
        };
        let package = package.unwrap_or_else(|Fault { range, message }| {
            let message = format!("this project file is ignored: {message}");
            faults = vec![Fault { range, message }];
            Package::default()
        });
        // One warning is enough to tell that a file is not what its name says.
        faults.truncate(1);
        Some(Description { path, text: text.ok(), package, faults, told: 0 })
    };
    names.into_iter().filter_map(describe).collect()
}
