//! The card with a picture of the chosen map. It shows only what every seat knows at the start.

use egui::{Align, Layout, Painter, Rect, RichText, Ui, vec2};

use crate::error::Result;
use crate::game_api::{Game, RuleSet};
use crate::games::GameId;
use crate::gui::boards::{Board, cover_of, with_board};
use crate::gui::locale::t;
use crate::gui::pen::{CENTRE, Pen};
use crate::gui::still_layer::StillLayer;
use crate::gui::{errors, theme, widgets};
use crate::home::Home;
use crate::host::maps;

const MARGIN: f32 = 10.0;
const CAPTION_HEIGHT: f32 = 66.0;

type Picture = Box<dyn Fn(&Painter, Rect)>;

pub struct MapCard {
    game: GameId,
    map: String,
    rule_set: RuleSet,
    /// A map that is drawn from the seed has no picture.
    picture: Result<Option<Picture>>,
    layer: StillLayer,
}

impl MapCard {
    pub fn new(game: GameId, map: &str, rule_set: RuleSet, home: &Home) -> Self {
        let picture = with_board!(game, B => picture::<B>(map, rule_set, home));
        Self { game, map: map.to_owned(), rule_set, picture, layer: StillLayer::default() }
    }

    pub fn is_of(&self, map: &str, rule_set: RuleSet) -> bool {
        self.map == map && self.rule_set == rule_set
    }

    pub fn is_playable(&self) -> bool {
        self.picture.is_ok()
    }

    pub fn show(&mut self, ui: &mut Ui, card: Rect) {
        widgets::panel(ui.painter(), card);
        let inner = card.shrink(MARGIN);
        let (pictures, caption) = inner.split_top_bottom_at_y(inner.bottom() - CAPTION_HEIGHT);
        let (cover, area) = pictures.split_top_bottom_at_y(pictures.bottom() - inner.width());
        cover_of(self.game).draw(ui.painter(), cover.with_max_y(cover.bottom() - MARGIN));
        let text = match &self.picture {
            Ok(Some(picture)) => {
                self.layer.paint_fixed(ui.painter(), area, (), |painter| {
                    painter.rect_filled(area.expand(2.0), 0, theme::NIGHT);
                    picture(painter, area);
                });
                widgets::muted(t!(&format!("setup.map_notes.{}", self.game.info().id)))
            }
            Ok(None) => {
                paint_placeholder(ui.painter(), area, "?");
                widgets::muted(t!("setup.random_map"))
            }
            Err(error) => {
                paint_placeholder(ui.painter(), area, "!");
                ui.interact(card, ui.id().with("map"), egui::Sense::hover())
                    .on_hover_text(errors::translate(&error.to_string()));
                RichText::new(t!("setup.bad_map")).color(theme::DANGER)
            }
        };
        widgets::column(ui, caption.shrink2(vec2(2.0, 8.0)), |ui| {
            ui.with_layout(Layout::top_down(Align::Center), |ui| ui.label(text.small()))
        });
    }
}

fn picture<B: Board>(name: &str, set: RuleSet, home: &Home) -> Result<Option<Picture>> {
    let info = <B::Game>::INFO;
    // A game that takes no map files generates its only map, which is always the same.
    if info.takes_map_files && info.generated_maps.contains(&name) {
        return Ok(None);
    }
    let rules = <B::Game>::rules(set);
    let (_, map) = maps::load::<B::Game>(name, &rules, 0, home)?;
    let map = <B::Game>::public_map(&map);
    Ok(Some(Box::new(move |painter, area| B::paint_map(painter, area, &map, &rules))))
}

fn paint_placeholder(painter: &Painter, area: Rect, sign: &str) {
    painter.rect_filled(area, 10, theme::NIGHT);
    Pen::new(painter, area.center(), area.width() / 2.0).text(CENTRE, 0.9, sign, theme::FAINT);
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_map_has_a_picture_unless_it_is_random_and_a_lost_one_is_noticed() {
        let home = Home::at("unused".as_ref());
        for game in GameId::ALL {
            let card = |map: &str| MapCard::new(game, map, RuleSet::Published, &home);
            for map in maps::names(&game.info(), &home) {
                assert_eq!(
                    card(&map).picture.unwrap().is_none(),
                    map.starts_with("random"),
                    "{map}"
                );
            }
            assert!(!card("lost").is_playable());
        }
    }
}
