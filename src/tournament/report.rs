//! The standings, as a table, as JSON and as CSV.

use std::fmt;

use serde::Serialize;

use super::plan::Plan;
use super::rating;
use super::sequential::{Test, Verdict};
use super::tally::Tally;
use crate::game::RuleSet;

#[derive(Clone, Debug, Serialize)]
pub struct Standings {
    game: String,
    rules: RuleSet,
    pub matches: u64,
    planned: u64,
    /// Best first.
    pub entrants: Vec<Row>,
    pub sprt: Option<Test>,
    #[serde(skip)]
    pub challenger: String,
}

#[derive(Clone, Debug, Serialize)]
pub struct Row {
    pub name: String,
    pub matches: u64,
    pub firsts: u64,
    pub mean_rank: f64,
    mean_score: f64,
    pub rating: f64,
    pub error: f64,
    pub faults: u64,
    /// Against each entrant, in the standings' order: how often it was ahead, level and behind.
    pub head_to_head: Vec<[u64; 3]>,
}

impl Row {
    /// Of its meetings with the entrant in this place of the standings; a tie counts half.
    pub fn percent_against(&self, place: usize) -> Option<u64> {
        let [ahead, level, behind] = self.head_to_head[place];
        (100 * ahead + 50 * level + (ahead + level + behind) / 2)
            .checked_div(ahead + level + behind)
    }
}

impl Standings {
    pub(super) fn of(plan: &Plan, tally: &Tally) -> Self {
        let (names, ratings) = (plan.names(), rating::rate(&tally.outcomes, plan.entrants.len()));
        let tenths = |value: f64| (value * 10.0).round() / 10.0 + 0.0;
        let mut order = Vec::from_iter(0..names.len());
        order.sort_by(|&a, &b| tenths(ratings[b].0).total_cmp(&tenths(ratings[a].0)));
        let row = |&entrant: &usize| {
            let totals = &tally.totals[entrant];
            Row {
                name: names[entrant].clone(),
                matches: totals.matches,
                firsts: totals.firsts,
                mean_rank: totals.ranks as f64 / totals.seats.max(1) as f64,
                mean_score: totals.scores as f64 / totals.seats.max(1) as f64,
                rating: tenths(ratings[entrant].0),
                error: tenths(ratings[entrant].1),
                faults: totals.faults,
                head_to_head: order
                    .iter()
                    .map(|&rival| {
                        [
                            totals.ahead[rival],
                            totals.level[rival],
                            tally.totals[rival].ahead[entrant],
                        ]
                    })
                    .collect(),
            }
        };
        Self {
            game: crate::text::one_line(&plan.game, 20),
            rules: plan.rules,
            matches: tally.matches,
            planned: plan.matches,
            entrants: order.iter().map(row).collect(),
            sprt: tally.test.clone(),
            challenger: names[0].clone(),
        }
    }

    pub fn csv(&self) -> String {
        let mut text = String::from("name,matches,firsts,mean_rank,mean_score,rating,error,faults");
        for Row { name, matches, firsts, mean_rank, mean_score, rating, error, faults, .. } in
            &self.entrants
        {
            // A spreadsheet would run a name that looks like a formula.
            let guard = if name.starts_with(['=', '+', '-', '@']) { "'" } else { "" };
            text += &format!(
                "\n\"{guard}{}\",{matches},{firsts},{mean_rank:.3},{mean_score:.2},{rating},{error},{faults}",
                name.replace('"', "\"\"")
            );
        }
        text
    }
}

impl fmt::Display for Standings {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        writeln!(
            out,
            "{}, {} rules, {} of {} matches",
            self.game,
            self.rules.name(),
            self.matches,
            self.planned
        )?;
        writeln!(out, " #  rating  ±95%  matches  firsts  mean rank  faults  name")?;
        for (place, Row { name, matches, firsts, mean_rank, rating, error, faults, .. }) in
            (1..).zip(&self.entrants)
        {
            writeln!(
                out,
                "{place:>2}  {rating:>+6.0}  {error:>4.0}  {matches:>7}  {firsts:>6}  {mean_rank:>9.2}  {faults:>6}  {name}"
            )?;
        }
        write!(out, "\nhow often the row finished ahead of the column\n #")?;
        (1..=self.entrants.len()).try_for_each(|place| write!(out, "{place:>6}"))?;
        for (place, row) in (1..).zip(&self.entrants) {
            write!(out, "\n{place:>2}")?;
            for rival in 0..self.entrants.len() {
                write!(
                    out,
                    "{:>6}",
                    row.percent_against(rival).map_or("-".into(), |percent| format!("{percent}%"))
                )?;
            }
            write!(out, "  {}", row.name)?;
        }
        let Some(Test { lead, llr, bound, verdict, .. }) = &self.sprt else {
            return Ok(());
        };
        let finding = match verdict {
            Some(Verdict::Better) => "is better".into(),
            Some(Verdict::NotBetter) => format!("is not better by {lead} points"),
            None => "needs more matches to tell".into(),
        };
        write!(
            out,
            "\n\n{} {finding} (log-likelihood ratio {llr:.2}; ±{bound:.2} settles it)",
            self.challenger
        )
    }
}
