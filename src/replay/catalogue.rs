//! The whole library as a list: its files at once, and what each holds as soon as that is known.

use std::collections::HashMap;
use std::fs;
use std::path::{Path, PathBuf};
use std::sync::mpsc::{self, Receiver};

use serde::{Deserialize, Serialize};

use super::{EXTENSION, format, library, peek};
use crate::error::{Context, Error, Result};
use crate::game::Standing;
use crate::home::Home;
use crate::host::Entrant;
use crate::{files, packing};

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Facts {
    pub game: String,
    pub started: i64,
    pub entrants: Vec<Entrant>,
    /// None if the match is unfinished.
    pub result: Option<Vec<Standing>>,
}

#[derive(Clone, Debug)]
pub enum Knowledge {
    Pending,
    Damaged,
    Known(Facts),
}

pub struct Item {
    pub path: PathBuf,
    pub knowledge: Knowledge,
    pub deleted: bool,
}

pub struct Catalogue {
    /// Latest first.
    pub items: Vec<Item>,
    discoveries: Receiver<(usize, Knowledge)>,
    /// Deleted items wait here until the catalogue is closed.
    bin: PathBuf,
    deletions: Vec<usize>,
}

impl Item {
    /// The name that its owner gave it, if any.
    pub fn title(&self) -> Option<String> {
        Some(self.path.file_stem()?.to_string_lossy().into_owned())
            .filter(|stem| !library::is_automatic_name(stem))
    }
}

impl Catalogue {
    pub fn open(home: &Home) -> Self {
        let files = library::files(&home.replays());
        let items = files
            .iter()
            .map(|file| Item {
                path: file.path.clone(),
                knowledge: Knowledge::Pending,
                deleted: false,
            })
            .collect();
        let ((sender, discoveries), index_path) = (mpsc::channel(), home.library_index());
        std::thread::spawn(move || {
            let mut old: HashMap<String, Facts> = fs::read(&index_path)
                .ok()
                .and_then(|bytes| serde_json::from_slice(&bytes).ok())
                .unwrap_or_default();
            let mut new = HashMap::new();
            for (index, file) in files.iter().enumerate() {
                let key = format!("{} {} {:?}", file.path.display(), file.length, file.written);
                let facts = old.remove(&key).or_else(|| examine(&file.path));
                new.extend(facts.clone().map(|facts| (key, facts)));
                if sender.send((index, facts.map_or(Knowledge::Damaged, Knowledge::Known))).is_err()
                {
                    new.extend(old);
                    break;
                }
            }
            let _ = files::write_atomic(&index_path, &serde_json::to_vec(&new).unwrap_or_default());
        });
        Self { items, discoveries, bin: home.replays().join("deleted"), deletions: Vec::new() }
    }

    /// Returns whether anything was learnt.
    pub fn catch_up(&mut self) -> bool {
        self.discoveries
            .try_iter()
            .map(|(index, knowledge)| self.items[index].knowledge = knowledge)
            .count()
            > 0
    }

    pub fn rename(&mut self, index: usize, title: &str) -> Result<()> {
        let (title, item) = (title.trim(), &mut self.items[index]);
        if title.is_empty()
            || title.starts_with('.')
            || title.contains(|c: char| c.is_control() || r#"/\:*?"<>|"#.contains(c))
        {
            return Err(Error::Usage(
                r#"a name cannot be empty, start with a dot, or have any of / \ : * ? " < > |"#
                    .into(),
            ));
        }
        let path = item.path.with_file_name(format!("{title}.{EXTENSION}"));
        if path != item.path {
            relocate(&item.path, &path)?;
        }
        item.path = path;
        Ok(())
    }

    fn binned(&self, index: usize) -> PathBuf {
        self.bin.join(format!(
            "{}-{index}-{}",
            std::process::id(),
            self.items[index].path.file_name().unwrap_or_default().display()
        ))
    }

    pub fn delete(&mut self, index: usize) -> Result<()> {
        let _ = fs::create_dir_all(&self.bin);
        relocate(&self.items[index].path, &self.binned(index))?;
        self.items[index].deleted = true;
        self.deletions.push(index);
        Ok(())
    }

    pub fn can_undo(&self) -> bool {
        !self.deletions.is_empty()
    }

    pub fn undo(&mut self) -> Result<()> {
        // If it cannot go back, it stays in the bin rather than be lost.
        if let Some(index) = self.deletions.pop() {
            relocate(&self.binned(index), &self.items[index].path)?;
            self.items[index].deleted = false;
        }
        Ok(())
    }
}

impl Drop for Catalogue {
    fn drop(&mut self) {
        self.deletions.iter().for_each(|&index| _ = fs::remove_file(self.binned(index)));
        let _ = fs::remove_dir(&self.bin);
    }
}

fn relocate(from: &Path, to: &Path) -> Result<()> {
    let moved = if to.exists() {
        Err(std::io::Error::other("that name is taken"))
    } else {
        fs::rename(from, to)
    };
    moved.context(|| format!("cannot move {} to {}", from.display(), to.display()))
}

fn examine(path: &Path) -> Option<Facts> {
    let (game, started, entrants) = peek(path)?;
    let mut content = packing::gunzip(fs::File::open(path).ok()?);
    let mut last = Vec::new();
    while let Some(line) = format::read_line(&mut content).ok()? {
        last = line;
    }
    let end: Option<HashMap<String, Vec<Standing>>> = serde_json::from_slice(&last).ok();
    let result =
        end.and_then(|mut end| end.remove("end")).filter(|result| result.len() == entrants.len());
    Some(Facts { game: game.info().id.to_owned(), started, entrants, result })
}

#[cfg(test)]
mod tests {
    use super::*;

    fn library() -> (tempfile::TempDir, Home, Catalogue) {
        let folder = tempfile::tempdir().unwrap();
        let home = Home::at(folder.path());
        fs::create_dir_all(home.replays()).unwrap();
        fs::write(
            home.replays().join("good.pentarena"),
            crate::embedded::get("replays/lostspace.pentarena").unwrap(),
        )
        .unwrap();
        fs::write(home.replays().join("torn.pentarena"), "rubbish").unwrap();
        let mut catalogue = Catalogue::open(&home);
        for (index, knowledge) in catalogue.discoveries.iter() {
            catalogue.items[index].knowledge = knowledge;
        }
        catalogue.items.sort_by_key(Item::title);
        (folder, home, catalogue)
    }

    #[test]
    fn a_damaged_file_does_not_hide_the_rest() {
        let (_folder, _, catalogue) = library();
        let [Knowledge::Known(facts), Knowledge::Damaged] =
            [0, 1].map(|index| &catalogue.items[index].knowledge)
        else {
            panic!("one of each was expected");
        };
        assert_eq!(
            (facts.game.as_str(), facts.result.as_ref().unwrap()[2].score),
            ("lostspace", 5)
        );
    }

    #[test]
    fn renaming_never_overwrites_and_deleting_can_be_undone() {
        let (_folder, home, mut catalogue) = library();
        for name in ["torn", "../up", " ", ".hidden"] {
            assert!(catalogue.rename(0, name).is_err(), "{name}");
        }
        catalogue.rename(0, "我的 best v1.2").unwrap();
        [1, 0].into_iter().for_each(|index| catalogue.delete(index).unwrap());
        catalogue.undo().unwrap();
        drop(catalogue);
        let left = Vec::from_iter(
            fs::read_dir(home.replays()).unwrap().map(|entry| entry.unwrap().file_name()),
        );
        assert_eq!(left, ["我的 best v1.2.pentarena"]);
    }
}
