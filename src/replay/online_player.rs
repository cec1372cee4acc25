//! Where an export can be watched on the web.

/// The address of a game's online player, for the games whose rules name one.
pub fn online_player(game: &str) -> Option<&'static str> {
    match game {
        "eggs" => Some("https://egg-display.netlify.app/"),
        _ => None,
    }
}
