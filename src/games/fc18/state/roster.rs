//! Every unit, or every tower, that a match has ever had.

use std::ops::{Index, IndexMut};
use std::sync::Arc;

/// A list by id whose copies share the pieces that have left the board.
///
/// The state is copied for every decision. Copying the dead each time would make a match's time
/// grow with the square of its length.
#[derive(Clone, Debug)]
pub struct Roster<T> {
    /// An entry for each id that existed at the last [`Self::retire`].
    archive: Arc<Vec<Entry<T>>>,
    /// The pieces that are not retired, ascending by id. The newest have no entry yet.
    active: Vec<T>,
    /// The id of each active piece.
    active_ids: Vec<usize>,
    len: usize,
}

#[derive(Clone, Debug)]
enum Entry<T> {
    /// Its index among the active.
    Active(usize),
    Retired(T),
}

impl<T: Copy> Roster<T> {
    pub fn new() -> Self {
        Self { archive: Arc::default(), active: Vec::new(), active_ids: Vec::new(), len: 0 }
    }

    pub fn next_id(&self) -> usize {
        self.len
    }

    pub fn push(&mut self, piece: T) {
        self.active.push(piece);
        self.active_ids.push(self.len);
        self.len += 1;
    }

    pub fn get(&self, id: usize) -> Option<&T> {
        (id < self.len).then(|| &self[id])
    }

    /// Every piece ever made, by id.
    pub fn all(&self) -> impl Iterator<Item = &T> {
        (0..self.len).map(|id| &self[id])
    }

    /// The pieces on the board, and those that have left it since the last [`Self::retire`].
    pub fn active(&self) -> &[T] {
        &self.active
    }

    /// Moves the pieces that are gone for good into the shared archive.
    pub fn retire(&mut self, is_gone: impl Fn(&T) -> bool) {
        if !self.active.iter().any(&is_gone) {
            return;
        }
        let archive = Arc::make_mut(&mut self.archive);
        archive.resize(self.len, Entry::Active(0));
        let mut kept = 0;
        for index in 0..self.active.len() {
            let (id, piece) = (self.active_ids[index], self.active[index]);
            if is_gone(&piece) {
                archive[id] = Entry::Retired(piece);
            } else {
                archive[id] = Entry::Active(kept);
                (self.active_ids[kept], self.active[kept]) = (id, piece);
                kept += 1;
            }
        }
        self.active.truncate(kept);
        self.active_ids.truncate(kept);
    }

    /// The index among the active of a piece that is too new to have an entry.
    fn index_of_new(&self, id: usize) -> usize {
        self.active.len() + id - self.len
    }
}

impl<T: Copy> Index<usize> for Roster<T> {
    type Output = T;

    #[inline]
    fn index(&self, id: usize) -> &T {
        match self.archive.get(id) {
            Some(&Entry::Active(index)) => &self.active[index],
            Some(Entry::Retired(piece)) => piece,
            None => &self.active[self.index_of_new(id)],
        }
    }
}

impl<T: Copy> IndexMut<usize> for Roster<T> {
    fn index_mut(&mut self, id: usize) -> &mut T {
        let index = match self.archive.get(id) {
            Some(&Entry::Active(index)) => index,
            Some(Entry::Retired(_)) => match &mut Arc::make_mut(&mut self.archive)[id] {
                Entry::Retired(piece) => return piece,
                &mut Entry::Active(index) => index,
            },
            None => self.index_of_new(id),
        };
        &mut self.active[index]
    }
}

impl<T: Copy + PartialEq> PartialEq for Roster<T> {
    fn eq(&self, other: &Self) -> bool {
        self.all().eq(other.all())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn ids_hold_across_retirements_and_a_copy_is_independent() {
        let mut roster = Roster::new();
        for number in 0..5 {
            roster.push(number);
        }
        roster.retire(|number| number % 2 == 1);
        roster.push(5);
        let mut copy = roster.clone();
        (copy[1], copy[4], copy[5]) = (10, 40, 50);
        assert_eq!(Vec::from_iter(roster.all().copied()), [0, 1, 2, 3, 4, 5]);
        assert_eq!(Vec::from_iter(copy.all().copied()), [0, 10, 2, 3, 40, 50]);
        assert_eq!((roster.active(), roster.get(6)), (&[0, 2, 4, 5][..], None));
    }
}
