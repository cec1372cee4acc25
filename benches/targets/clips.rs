//! Measures a 10-second GIF of each game, which must be under 5 MB and be written within 20 s.

use super::support::gif_file::GifFile;
use super::*;

/// Busy rounds of each showcase match. They include STEALTH's dusk and a failing zone of Lost in
/// Space, which change most of the picture.
const ROUNDS: [(&str, &str, &str); 5] = [
    ("lostspace", "41", "50"),
    ("eggs", "201", "300"),
    ("fc18", "50", "54"),
    ("stealth", "151", "190"),
    ("origin", "341", "380"),
];

pub fn measure(arena: &Arena) {
    for (game, from, to) in ROUNDS {
        let title = format!("clips, a GIF of {game}");
        if !is_wanted(&title) {
            continue;
        }
        let (replay, out) = (format!("{PROJECT}/replays/{game}.pentarena"), format!("{game}.gif"));
        let (time, peak) =
            time_command(arena, &["clip", &replay, &out, "--from", from, "--to", to]);
        let bytes = arena.read(&out);
        let (gif, megabytes) = (GifFile::decode(&bytes), bytes.len() as f64 / 1e6);
        println!(
            "{title}: {:.1} s in {} frames, {megabytes:.2} MB, written in {time:.1?}, \
             peak memory {peak:.0} MB",
            gif.seconds, gif.frames
        );
        assert!(gif.seconds >= 10.0, "the clip is too short to count");
        assert!(megabytes < 5.0 && time < Duration::from_secs(20), "the target is missed");
    }
}
