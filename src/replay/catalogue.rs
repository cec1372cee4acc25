//! The list of saved replays. Its files are known at once, and a thread reads what they hold.

use std::cmp::Reverse;
use std::collections::HashMap;
use std::fs;
use std::path::{Path, PathBuf};
use std::sync::mpsc::{self, Receiver};

use serde::{Deserialize, Serialize};

use super::format::{self, EXTENSION};
use super::library::{self, Entry};
use crate::config::Entrant;
use crate::error::{Context, Error, Result};
use crate::game_api::Standing;
use crate::home::Home;
use crate::{files, packing};

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct MatchInfo {
    pub game: String,
    pub started: i64,
    pub entrants: Vec<Entrant>,
    /// None if the match is unfinished.
    pub result: Option<Vec<Standing>>,
}

#[derive(Clone, Debug)]
pub enum Contents {
    Pending,
    Damaged,
    Readable(MatchInfo),
}

pub struct Item {
    pub path: PathBuf,
    pub contents: Contents,
    pub deleted: bool,
    /// Whether it is in the folder of matches that can be continued.
    pub can_continue: bool,
}

pub struct Catalogue {
    /// The latest replay comes first.
    pub items: Vec<Item>,
    from_reader: Receiver<(usize, Contents)>,
    /// Deleted items wait here until the catalogue is closed.
    trash: PathBuf,
    deletions: Vec<usize>,
}

impl Item {
    /// Returns the name that the user gave the replay, if any.
    pub fn title(&self) -> Option<String> {
        Some(self.path.file_stem()?.to_string_lossy().into_owned())
            .filter(|stem| !library::is_automatic_name(stem))
    }
}

impl Catalogue {
    pub fn open(home: &Home) -> Self {
        let unfinished = library::unfinished_folder(home);
        let mut files = library::files(&home.replays());
        files.extend(library::files(&unfinished));
        files.sort_by_key(|file| Reverse(file.written));
        let items = files
            .iter()
            .map(|file| Item {
                path: file.path.clone(),
                contents: Contents::Pending,
                deleted: false,
                can_continue: file.path.parent() == Some(&unfinished),
            })
            .collect();
        let ((sender, from_reader), index_path) = (mpsc::channel(), home.library_index());
        std::thread::spawn(move || {
            let mut old: HashMap<String, MatchInfo> = fs::read(&index_path)
                .ok()
                .and_then(|bytes| serde_json::from_slice(&bytes).ok())
                .unwrap_or_default();
            let mut new = HashMap::new();
            for (index, file) in files.iter().enumerate() {
                let key = format!("{} {} {:?}", file.path.display(), file.length, file.written);
                let info = old.remove(&key).or_else(|| read_info(&file.path));
                new.extend(info.clone().map(|info| (key, info)));
                if sender.send((index, info.map_or(Contents::Damaged, Contents::Readable))).is_err()
                {
                    new.extend(old);
                    break;
                }
            }
            let _ = files::write_atomic(&index_path, &serde_json::to_vec(&new).unwrap_or_default());
        });
        Self { items, from_reader, trash: home.replays().join("deleted"), deletions: Vec::new() }
    }

    /// Takes in what the thread has read since the last call. Returns whether there was anything.
    pub fn poll(&mut self) -> bool {
        let mut has_changed = false;
        for (index, contents) in self.from_reader.try_iter() {
            self.items[index].contents = contents;
            has_changed = true;
        }
        has_changed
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
            move_file(&item.path, &path)?;
        }
        item.path = path;
        Ok(())
    }

    fn path_in_trash(&self, index: usize) -> PathBuf {
        self.trash.join(format!(
            "{}-{index}-{}",
            std::process::id(),
            self.items[index].path.file_name().unwrap_or_default().display()
        ))
    }

    pub fn delete(&mut self, index: usize) -> Result<()> {
        let _ = fs::create_dir_all(&self.trash);
        move_file(&self.items[index].path, &self.path_in_trash(index))?;
        self.items[index].deleted = true;
        self.deletions.push(index);
        Ok(())
    }

    pub fn can_undo(&self) -> bool {
        !self.deletions.is_empty()
    }

    pub fn undo(&mut self) -> Result<()> {
        // A file that cannot be moved back stays in the trash, so that it is not lost.
        if let Some(index) = self.deletions.pop() {
            move_file(&self.path_in_trash(index), &self.items[index].path)?;
            self.items[index].deleted = false;
        }
        Ok(())
    }
}

impl Drop for Catalogue {
    fn drop(&mut self) {
        for &index in &self.deletions {
            let _ = fs::remove_file(self.path_in_trash(index));
        }
        let _ = fs::remove_dir(&self.trash);
    }
}

fn move_file(from: &Path, to: &Path) -> Result<()> {
    let moved = if to.exists() {
        Err(std::io::Error::other("that name is taken"))
    } else {
        library::claim(from).and_then(|_claim| fs::rename(from, to))
    };
    moved.context(|| format!("cannot move {} to {}", from.display(), to.display()))
}

fn read_info(path: &Path) -> Option<MatchInfo> {
    let Entry { game, started, entrants, .. } = Entry::read(path)?;
    let mut content = packing::gunzip(fs::File::open(path).ok()?);
    let mut last = Vec::new();
    while let Some(line) = format::read_line(&mut content).ok()? {
        last = line;
    }
    let end: Option<HashMap<String, Vec<Standing>>> = serde_json::from_slice(&last).ok();
    let result =
        end.and_then(|mut end| end.remove("end")).filter(|result| result.len() == entrants.len());
    Some(MatchInfo { game: game.info().id.to_owned(), started, entrants, result })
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
        let catalogue = read_whole(&home);
        (folder, home, catalogue)
    }

    fn read_whole(home: &Home) -> Catalogue {
        let mut catalogue = Catalogue::open(home);
        for (index, contents) in catalogue.from_reader.iter() {
            catalogue.items[index].contents = contents;
        }
        catalogue.items.sort_by_key(Item::title);
        catalogue
    }

    fn add_unfinished(home: &Home, name: &str) -> PathBuf {
        let path = library::unfinished_folder(home).join(format!("{name}.{EXTENSION}"));
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::copy(home.replays().join("good.pentarena"), &path).unwrap();
        path
    }

    #[test]
    fn every_match_that_can_be_continued_is_listed() {
        let (_folder, home, _) = library();
        for number in 0..9 {
            add_unfinished(&home, &format!("unfinished {number}"));
        }
        let flags = Vec::from_iter(read_whole(&home).items.iter().map(|item| item.can_continue));
        assert_eq!(flags, [vec![false; 2], vec![true; 9]].concat());
    }

    #[test]
    #[cfg(unix)]
    fn a_match_that_another_window_plays_is_not_moved() {
        let (_folder, home, _) = library();
        let path = add_unfinished(&home, "a match");
        let (_claim, mut catalogue) = (library::claim(&path).unwrap(), read_whole(&home));
        for result in [catalogue.delete(0), catalogue.rename(0, "other")] {
            assert!(result.unwrap_err().to_string().contains("another window"));
        }
        assert!(path.exists());
    }

    #[test]
    fn a_damaged_file_does_not_hide_the_rest() {
        let (_folder, _, catalogue) = library();
        let [Contents::Readable(info), Contents::Damaged] =
            [0, 1].map(|index| &catalogue.items[index].contents)
        else {
            panic!("one of each was expected");
        };
        assert_eq!((info.game.as_str(), info.result.as_ref().unwrap()[2].score), ("lostspace", 5));
    }

    #[test]
    fn renaming_never_overwrites_and_deleting_can_be_undone() {
        let (_folder, home, mut catalogue) = library();
        for name in ["torn", "../up", " ", ".hidden"] {
            assert!(catalogue.rename(0, name).is_err(), "{name}");
        }
        catalogue.rename(0, "我的 best v1.2").unwrap();
        catalogue.delete(1).unwrap();
        catalogue.delete(0).unwrap();
        catalogue.undo().unwrap();
        drop(catalogue);
        let left = Vec::from_iter(
            fs::read_dir(home.replays()).unwrap().map(|entry| entry.unwrap().file_name()),
        );
        assert_eq!(left, ["我的 best v1.2.pentarena"]);
    }
}
