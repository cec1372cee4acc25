//! Reads enough of Python to tell which other files a source needs.

/// The dotted names of the modules that a source imports.
pub fn imports(source: &str) -> impl Iterator<Item = &str> {
    let statements =
        source.lines().flat_map(|line| line.split('#').take(1)).flat_map(|it| it.split([';', ':']));
    let is_import =
        |it: &&str| it.starts_with("import ") || it.starts_with("from ") && it.contains(" import");
    let words =
        statements.map(str::trim).filter(is_import).flat_map(|it| it.split([' ', ',', '(', ')']));
    words.filter(|word| !["", "import", "from", "as", "*"].contains(word))
}

/// Whether a Python source works out a path to a folder above its own.
pub fn refers_to_parent(source: &str) -> bool {
    ["../", "..\\", "'..'", "\"..\"", ".parents[", "pardir"].iter().any(|it| source.contains(it))
        // A single use leads only to the source's own folder.
        || [".parent", "dirname("].iter().any(|it| source.matches(it).count() > 1)
}

#[cfg(test)]
mod tests {
    #[test]
    fn imports_are_found_in_every_form_of_statement() {
        let source =
            "import a.b, c as d; x = 1\ntry: from e import (f, g) # import h\ntext = 'from here'";
        assert_eq!(Vec::from_iter(super::imports(source)), ["a.b", "c", "d", "e", "f", "g"]);
    }
}
