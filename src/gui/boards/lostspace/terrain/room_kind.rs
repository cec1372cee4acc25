//! What each room is used for, which decides its shape and colours. The rules do not care.

use egui::Color32;

use super::{INK, polygons};
use crate::game_api::Seat;
use crate::games::lostspace::map::{Fixture, Map, Pos, SIDE};
use crate::gui::pen::Point;
use crate::gui::theme::{mix, rgb, seat_colour};

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum RoomKind {
    Bridge,
    Observatory,
    Airlock,
    Cabin,
    Lounge,
    Canteen,
    Garden,
    Turbine,
    Tanks,
    Reactor,
    Warehouse,
    Vents,
    Mainframe,
    MedicalBay,
    Hangar,
    Vault(Seat),
    Elevator,
    LaunchPad,
}

/// The zones that a map can name to get their looks. Other zones take these looks in turn.
const ZONES: [(&str, RoomKind); 5] = [
    ("warehouse", RoomKind::Warehouse),
    ("vents", RoomKind::Vents),
    ("mainframe", RoomKind::Mainframe),
    ("medical bay", RoomKind::MedicalBay),
    ("hangar", RoomKind::Hangar),
];

#[derive(Clone, Copy, PartialEq)]
pub enum Flooring {
    Smooth,
    Tiles,
    Planks,
    Grating,
}

impl RoomKind {
    pub fn of(map: &Map, room: Pos) -> Self {
        match map.fixture(room) {
            Fixture::KeyMachine(key) => Self::Vault(key),
            Fixture::Elevator => Self::Elevator,
            Fixture::Capsule => Self::LaunchPad,
            Fixture::Plain | Fixture::Supply => {
                Self::of_zone(map, room).unwrap_or_else(|| Self::by_position(room))
            }
        }
    }

    pub fn of_zone(map: &Map, room: Pos) -> Option<Self> {
        let index = map.zones.iter().position(|zone| zone.rooms.contains(&room))?;
        let named = ZONES.iter().find(|(name, _)| *name == map.zones[index].name);
        Some(named.unwrap_or(&ZONES[index % ZONES.len()]).1)
    }

    /// The top deck steers, the crew lives on the middle one, and the engines are below.
    fn by_position(room: Pos) -> Self {
        let (down, across) = (room.x().abs_diff(SIDE / 2), room.y().abs_diff(SIDE / 2));
        match (room.floor(), down, across) {
            (0, 0, ..=1) => Self::Airlock,
            (0, 2.., _) | (0, 0, _) => Self::Observatory,
            (0, ..) => Self::Bridge,
            (1, ..=1, _) => Self::Garden,
            (1, 2, ..=1) => Self::Canteen,
            (1, 2, 2) => Self::Lounge,
            (1, ..) => Self::Cabin,
            _ if down == across => Self::Reactor,
            _ if down + across == 4 => Self::Tanks,
            _ => Self::Turbine,
        }
    }

    /// The outer edge of the walls, pushed outwards by `grown`.
    pub fn outline(self, grown: f32) -> Vec<Point> {
        let ((across, down), corner, steps) = match self {
            Self::LaunchPad => ((1.42, 1.42), 1.42, 10),
            Self::Observatory | Self::Vents | Self::Elevator => ((1.0, 1.0), 1.0, 7),
            Self::Garden => ((1.16, 0.96), 0.8, 5),
            Self::Bridge => ((1.12, 0.92), 0.6, 1),
            Self::Reactor | Self::Vault(_) => ((1.04, 1.04), 0.58, 1),
            Self::Airlock => ((0.84, 0.84), 0.4, 1),
            Self::Cabin | Self::Tanks => ((0.9, 0.9), 0.36, 3),
            Self::Lounge | Self::MedicalBay => ((1.04, 0.96), 0.5, 4),
            Self::Canteen | Self::Turbine => ((1.02, 0.88), 0.38, 1),
            Self::Warehouse | Self::Mainframe => ((1.04, 1.0), 0.3, 1),
            Self::Hangar => ((1.08, 0.98), 0.56, 1),
        };
        let corner = corner + if steps == 1 { 0.6 * grown } else { grown };
        polygons::rounded((across + grown, down + grown), corner, steps)
    }

    /// Returns the colours of the floor and of the walls.
    pub fn colours(self) -> [Color32; 2] {
        match self {
            Self::Bridge => [0x35508f, 0x7488c0],
            Self::Observatory => [0x1f2c66, 0x7488c0],
            Self::Airlock => [0x66739a, 0x7488c0],
            Self::Cabin => [0x77689a, 0xa5a6bd],
            Self::Lounge => [0x96694f, 0xb3a9a6],
            Self::Canteen => [0xa8937a, 0xb3a9a6],
            Self::Garden => [0x3d7a4c, 0x92b8a2],
            Self::Turbine => [0x6b4b43, 0xa87a5e],
            Self::Tanks => [0x59525c, 0x9c8274],
            Self::Reactor => [0x40384a, 0xa87a5e],
            Self::Warehouse => [0x7c7650, 0xb0a05f],
            Self::Vents => [0x3f6463, 0x7ba39c],
            Self::Mainframe => [0x37276b, 0x9378dc],
            Self::MedicalBay => [0xa6cfd2, 0x63a9b5],
            Self::Hangar => [0x46587c, 0x7f9ac9],
            Self::Elevator => [0x14384d, 0x4fb9c4],
            Self::LaunchPad => [0x2b3150, 0xc9d2ec],
            Self::Vault(key) => return [0.74, 0.15].map(|dark| mix(seat_colour(key), INK, dark)),
        }
        .map(rgb)
    }

    pub fn flooring(self) -> Flooring {
        match self {
            Self::Canteen | Self::MedicalBay | Self::Mainframe | Self::Bridge => Flooring::Tiles,
            Self::Lounge | Self::Warehouse | Self::Garden => Flooring::Planks,
            Self::Turbine | Self::Tanks | Self::Airlock | Self::Reactor => Flooring::Grating,
            _ => Flooring::Smooth,
        }
    }
}
