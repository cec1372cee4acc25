//! The standings, as a table, as JSON and as CSV.

use std::fmt;

use serde::Serialize;

use super::faults::CommonFault;
use super::plan::Plan;
use super::ranges;
use super::rating::Fit;
use super::sequential::{Sprt, Verdict};
use super::tally::Tally;
use crate::game_api::{FaultKind, RuleSet};
use crate::text;

#[derive(Clone, Debug, Serialize)]
pub struct Standings {
    game: String,
    rules: RuleSet,
    pub matches: u64,
    planned: u64,
    pub seeds: usize,
    /// Matches that went exactly as an earlier one did.
    pub repeats: u64,
    /// One row for each entrant, the best first.
    pub entrants: Vec<Row>,
    pub sprt: Option<Sprt>,
    #[serde(skip)]
    pub challenger: String,
}

#[derive(Clone, Debug, Serialize)]
pub struct Row {
    /// An index into the plan's entrants.
    #[cfg(feature = "gui")]
    #[serde(skip)]
    pub entrant: usize,
    pub name: String,
    pub matches: u64,
    /// The sum of `wins` and `shared_firsts`.
    firsts: u64,
    pub wins: u64,
    pub shared_firsts: u64,
    pub mean_rank: f64,
    mean_score: f64,
    pub rating: f64,
    pub error: f64,
    pub faults: u64,
    pub commonest_fault: Option<CommonFault>,
    /// Against each entrant, in the standings' order: how often it was ahead, level and behind.
    pub head_to_head: Vec<[u64; 3]>,
}

impl Row {
    /// The percentage of meetings that it won against the entrant in `place`. A tie counts half.
    pub fn percent_against(&self, place: usize) -> Option<u64> {
        let [ahead, level, behind] = self.head_to_head[place];
        (100 * ahead + 50 * level + (ahead + level + behind) / 2)
            .checked_div(ahead + level + behind)
    }
}

impl Standings {
    pub(super) fn of(plan: &Plan, tally: &Tally) -> Self {
        let names = plan.names();
        let fit = Fit::new(tally.duels.values().flatten(), names.len(), plan.seats);
        let tenths = |value: f64| (value * 10.0).round() / 10.0 + 0.0;
        let mut order = Vec::from_iter(0..names.len());
        order.sort_by(|&a, &b| tenths(fit.rating(b)).total_cmp(&tenths(fit.rating(a))));
        let row = |&entrant: &usize| {
            let totals = &tally.totals[entrant];
            let repetition = tally.repeats.factor(entrant, totals.matches);
            Row {
                #[cfg(feature = "gui")]
                entrant,
                name: names[entrant].clone(),
                matches: totals.matches,
                firsts: totals.wins + totals.shared_firsts,
                wins: totals.wins,
                shared_firsts: totals.shared_firsts,
                mean_rank: totals.ranks as f64 / totals.seats.max(1) as f64,
                mean_score: totals.scores as f64 / totals.seats.max(1) as f64,
                rating: tenths(fit.rating(entrant)),
                error: tenths(ranges::error(&fit, &tally.duels, entrant, repetition)).max(0.1),
                faults: totals.faults.total(),
                commonest_fault: totals.faults.commonest().cloned(),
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
            game: text::one_line(&plan.game, 20),
            rules: plan.rules,
            matches: tally.matches,
            planned: plan.matches,
            seeds: tally.duels.len(),
            repeats: tally.repeats.total(),
            entrants: order.iter().map(row).collect(),
            sprt: tally.test.clone(),
            challenger: names[0].clone(),
        }
    }

    /// New columns go at the end, because scripts read them by position.
    pub fn csv(&self) -> String {
        let mut text = String::from(
            "name,matches,firsts,mean_rank,mean_score,rating,error,faults,wins,shared_firsts",
        );
        for row in &self.entrants {
            let Row { matches, firsts, mean_rank, mean_score, rating, error, faults, .. } = row;
            // A spreadsheet would run a name that looks like a formula.
            let guard = if row.name.starts_with(['=', '+', '-', '@']) { "'" } else { "" };
            text += &format!("\n\"{guard}{}\",{matches},{firsts},", row.name.replace('"', "\"\""));
            text += &format!("{mean_rank:.3},{mean_score:.2},{rating},{error},{faults},");
            text += &format!("{},{}", row.wins, row.shared_firsts);
        }
        text
    }

    /// Describes the commonest fault of each entrant that had any.
    pub fn fault_notes(&self) -> Vec<String> {
        let note = |row: &Row| {
            let CommonFault { kind, count, message, number, .. } = row.commonest_fault.as_ref()?;
            let (name, faults) = (&row.name, row.faults);
            let what = match kind {
                FaultKind::Start => "it could not start",
                other => other.name(),
            };
            let message = text::printable(message).replace('\n', "\n    ");
            Some(format!(
                "commonest fault of {name} ({count} of {faults}): {what}, as in match {number}\
                 \n    {message}"
            ))
        };
        self.entrants.iter().filter_map(note).collect()
    }

    pub fn repeat_warning(&self) -> Option<String> {
        let (repeats, matches) = (self.repeats, self.matches);
        (repeats > 0).then(|| {
            format!(
                "{repeats} of {matches} matches repeat an earlier one under another seed, so the \
                 entrants seem to ignore the seed. A repeated match is no new evidence: let the \
                 programs vary their play, or give several maps."
            )
        })
    }

    fn write_ratings(&self, out: &mut fmt::Formatter) -> fmt::Result {
        writeln!(out, " #  rating  ±95%  matches    wins  shared firsts  mean rank  faults  name")?;
        for (place, row) in (1..).zip(&self.entrants) {
            let Row { name, matches, wins, shared_firsts, mean_rank, error, faults, .. } = row;
            // Adding zero turns a rounded -0 into 0.
            let rating = row.rating.round() + 0.0;
            write!(out, "{place:>2}  {rating:>+6}  {error:>4.0}  {matches:>7}  {wins:>6}  ")?;
            writeln!(out, "{shared_firsts:>13}  {mean_rank:>9.2}  {faults:>6}  {name}")?;
        }
        Ok(())
    }

    fn write_head_to_head(&self, out: &mut fmt::Formatter) -> fmt::Result {
        write!(out, "\nhow often the row finished ahead of the column; a tie counts half\n #")?;
        for place in 1..=self.entrants.len() {
            write!(out, "{place:>6}")?;
        }
        for (place, row) in (1..).zip(&self.entrants) {
            write!(out, "\n{place:>2}")?;
            for percent in (0..self.entrants.len()).map(|rival| row.percent_against(rival)) {
                write!(out, "{:>6}", percent.map_or("-".into(), |percent| format!("{percent}%")))?;
            }
            write!(out, "  {}", row.name)?;
        }
        Ok(())
    }

    fn write_verdict(&self, out: &mut fmt::Formatter) -> fmt::Result {
        let Some(Sprt { lead, llr, bound, verdict, .. }) = &self.sprt else {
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

impl fmt::Display for Standings {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        let Self { game, rules, matches, planned, .. } = self;
        writeln!(out, "{game}, {} rules, {matches} of {planned} matches", rules.name())?;
        self.write_ratings(out)?;
        self.write_head_to_head(out)?;
        self.write_verdict(out)?;
        for note in self.fault_notes() {
            write!(out, "\n\n{note}")?;
        }
        Ok(())
    }
}
