//! The files of `assets/`, `bots/`, `maps/` and `replays/`, as `build.rs` embedded them.

/// Each file's path and content. The list is sorted by path, for binary search.
static FILES: &[(&str, &[u8])] = include!(concat!(env!("OUT_DIR"), "/embedded.rs"));

pub fn get(path: &str) -> Option<&'static [u8]> {
    let index = FILES.binary_search_by_key(&path, |file| file.0).ok()?;
    Some(FILES[index].1)
}

/// Every file below `folder`, with its path relative to it.
pub fn under(folder: &str) -> Vec<(&'static str, &'static [u8])> {
    let relative = |path: &'static str| path.strip_prefix(folder)?.strip_prefix('/');
    FILES.iter().filter_map(|&(path, bytes)| Some((relative(path)?, bytes))).collect()
}
