//! Who leads a series, and when it is over.

use std::cmp::Reverse;

use super::{Kind, Series};

/// One person's line in the table. Only the order among the people counts, and not the bots.
#[derive(Debug, PartialEq)]
pub struct Row {
    pub person: usize,
    /// People who are level share a rank.
    pub rank: usize,
    /// The matches in which this person finished ahead of all the other people.
    pub wins: usize,
    /// One for each person left behind in each match.
    pub points: usize,
}

impl Series {
    /// The points that `person` took from each finished match.
    pub fn points_by_match(&self, person: usize) -> impl Iterator<Item = usize> {
        let behind =
            move |places: &Vec<u32>| places.iter().filter(|&&it| it > places[person]).count();
        self.results.iter().map(behind)
    }

    /// Returns the rows, the leader's first.
    pub fn table(&self) -> Vec<Row> {
        let rivals = self.people.len() - 1;
        let wins = |person| self.points_by_match(person).filter(|&it| it == rivals).count();
        let points = |person| self.points_by_match(person).sum::<usize>();
        let merit = |person| match self.kind {
            Kind::BestOf => (wins(person), points(person)),
            Kind::AllGames => (points(person), wins(person)),
        };
        let people = 0..self.people.len();
        let row = |person| Row {
            person,
            rank: 1 + people.clone().filter(|&other| merit(other) > merit(person)).count(),
            wins: wins(person),
            points: points(person),
        };
        let mut rows = Vec::from_iter(people.clone().map(row));
        rows.sort_by_key(|row| Reverse(merit(row.person)));
        rows
    }

    /// A tie after the scheduled matches gets one more match, and after that it stands.
    pub fn is_over(&self) -> bool {
        let table = self.table();
        let (first, second) = (&table[0], &table[1]);
        match self.games.len().checked_sub(self.results.len()) {
            None => true,
            Some(0) => first.rank < second.rank,
            Some(left) => self.kind == Kind::BestOf && first.wins > second.wins + left,
        }
    }
}
