//! Chooses among several candidates by a list of preferences.

/// Applies each preference in turn. One that no candidate meets is skipped.
pub fn keep_preferred<T>(candidates: &mut Vec<T>, preferences: &[&dyn Fn(&T) -> bool]) {
    for is_preferred in preferences {
        if candidates.iter().any(is_preferred) {
            candidates.retain(is_preferred);
        }
    }
}
