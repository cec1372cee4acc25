//! Builds a CMake project without CMake, by taking from its list what changes how sources compile.

/// The language standard, optimisation, definitions and include folders that `lists` asks for.
pub fn flags(lists: &str) -> Vec<String> {
    let code: Vec<&str> = lists.lines().filter_map(|line| line.split('#').next()).collect();
    let code = code.join(" ");
    let mut flags = Vec::new();
    for (name, arguments) in code.split(')').filter_map(|command| command.split_once('(')) {
        let words: Vec<&str> =
            arguments.split([' ', '\t', '"']).filter(|word| !word.is_empty()).collect();
        let is_flag =
            |word: &&str| ["-std=", "-O", "-D"].iter().any(|start| word.starts_with(start));
        flags.extend(words.iter().copied().filter(is_flag).map(str::to_owned));
        for pair in words.windows(2) {
            match pair {
                ["CMAKE_CXX_STANDARD" | "CXX_STANDARD", year] => {
                    flags.push(format!("-std=gnu++{year}"))
                }
                ["CMAKE_BUILD_TYPE", "Release" | "RelWithDebInfo"] => flags.push("-O2".into()),
                _ => {}
            }
        }
        if name.trim().to_lowercase().ends_with("include_directories") {
            // What is left of `${SOME_DIR}/include` is relative to the sources.
            let folder =
                |word: &&str| format!("-I./{}", word.rsplit('}').next().unwrap_or_default());
            flags.extend(words.iter().map(folder));
        }
    }
    flags.retain(|flag| !flag.contains('$'));
    flags
}

#[cfg(test)]
mod tests {
    #[test]
    fn the_standard_optimisation_and_includes_are_taken() {
        let lists = r#"
            set(CMAKE_CXX_STANDARD 11) # set(CMAKE_CXX_STANDARD 98)
            SET(CMAKE_CXX_FLAGS "${CMAKE_CXX_FLAGS} -O3 -Werror -DFAST -D${WHO}")
            include_directories(${PROJECT_SOURCE_DIR}/lib)
            aux_source_directory(. SOURCES)"#;
        assert_eq!(super::flags(lists), ["-std=gnu++11", "-O3", "-DFAST", "-I.//lib"]);
    }
}
