//! The sounds of invasions, captures and new units.

use super::OriginBoard;
use crate::games::origin::Origin;
use crate::games::origin::piece::Cell;
use crate::games::origin::view::View;
use crate::gui::boards::{Cue, Inspector, Sounds};
use crate::gui::sound::{Bed, Effect};
use crate::replay::sketch::Position;

impl Sounds<Origin> for OriginBoard {
    const BED: Bed = Bed::Planet;

    fn cues(&self, before: &View, after: &View) -> Vec<Cue> {
        let cue = |effect, cell| Cue::new(effect, position(cell));
        let mut cues = Vec::from_iter(after.blasts.iter().map(|it| cue(Effect::Pulse, it.cell)));
        for capture in &after.captures {
            let effect = if after.knows(capture.to) { Effect::Capture } else { Effect::Collapse };
            cues.push(cue(effect, capture.cell));
        }
        for analysis in &after.analyses {
            cues.push(Cue::new(Effect::Beam, analysis.beam.map(|(drone, _)| position(drone))));
        }
        // A rival's units come and go with the fog, so only the listener's own are counted.
        let own_only_in = |view: &View, other: &View| {
            let is_in_other = |id| other.pieces.binary_search_by_key(&id, |it| it.id).is_ok();
            let own = view.pieces.iter().filter(|it| view.knows(it.team) && !is_in_other(it.id));
            Vec::from_iter(own.map(|piece| piece.cell))
        };
        cues.extend(own_only_in(after, before).into_iter().map(|cell| cue(Effect::Spawn, cell)));
        for cell in own_only_in(before, after) {
            // A soldier that invades is spent rather than destroyed.
            if after.blasts.iter().all(|blast| blast.cell != cell) {
                cues.push(cue(Effect::Hit, cell));
            }
        }
        cues
    }

    /// Most of the map is usually off screen, so sides are taken from the part that shows.
    fn side_of(&self, [x, ..]: Position) -> f32 {
        let shown = self.size.cells().map(position).filter(|&at| self.locate(at).is_some());
        let mut columns = shown.map(|[x, ..]| x);
        let (first, last) = match columns.next() {
            Some(first) => (first, columns.last().unwrap_or(first)),
            None => (0.0, self.size.width as f32 - 1.0),
        };
        (2.0 * x - first - last) / (last - first + 1.0)
    }
}

fn position(Cell(x, y): Cell) -> Position {
    [x.into(), y.into(), 0.0]
}
