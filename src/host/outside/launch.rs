//! Works out how to run what the user named, building it if need be.

use std::ffi::OsString;
use std::path::{Path, PathBuf};
use std::process::Command;

use super::compile::{Builder, Recipe};
use super::kit;
use super::package::{CPP, Package, has_extension};
use super::program::{Program, looks_like_a_file};

const PYTHON: &[&str] = &["py"];

/// A program that is ready to start in any scratch folder.
#[derive(Clone)]
pub struct Launch {
    executable: PathBuf,
    arguments: Vec<OsString>,
    /// What the scratch folder is furnished with.
    pub package: Package,
    /// Where Python also looks for modules, in case they were not copied.
    import_from: Option<PathBuf>,
}

impl Launch {
    pub fn resolve(program: &Program, builder: &mut Builder) -> Result<Self, String> {
        match program {
            Program::Command { words, folder } => Self::of_command(words, folder),
            Program::Path(path) if path.is_dir() => Self::of_folder(path, builder),
            Program::Path(path) if path.is_file() => Self::of_file(path, builder),
            Program::Path(path) => Err(format!("{} does not exist", path.display())),
        }
    }

    pub fn command(&self, scratch: &Path) -> Command {
        let mut command = Command::new(&self.executable);
        command.args(&self.arguments).current_dir(scratch);
        // Python would otherwise leave `__pycache__` in the user's folder.
        command.env("PYTHONDONTWRITEBYTECODE", "1");
        let inherited = std::env::var_os("PYTHONPATH").unwrap_or_default();
        let inherited = std::env::split_paths(&inherited).filter(|path| *path != Path::new(""));
        if let Some(folder) = &self.import_from
            && let Ok(paths) = std::env::join_paths(inherited.chain([folder.clone()]))
        {
            command.env("PYTHONPATH", paths);
        }
        command
    }

    pub fn executable(&self) -> &Path {
        &self.executable
    }

    /// How to install the module that Python's `stderr` says is missing.
    pub fn install_command(&self, stderr: &str) -> Option<String> {
        let module = stderr.rsplit_once("No module named '")?.1.split(['\'', '.']).next()?;
        let is_python = self.executable.file_name()?.to_string_lossy().starts_with("py");
        let python = if is_python { self.executable.to_str()? } else { "python3" };
        shlex::try_join([python, "-m", "pip", "install", module]).ok()
    }

    fn native(executable: PathBuf, package: Package) -> Self {
        Self { executable, arguments: Vec::new(), package, import_from: None }
    }

    /// Runs the copy of `script`, so that what it writes beside itself stays in the scratch folder.
    fn python(script: &Path, package: Package, builder: &Builder) -> Result<Self, String> {
        let runner =
            builder.hosting.python_runner.map(|runner| Path::new(kit::FOLDER).join(runner));
        Ok(Self {
            arguments: runner
                .into_iter()
                .chain([Path::new(".").join(script)])
                .map(Into::into)
                .collect(),
            ..Self::native(find_python()?, package)
        })
    }

    fn built(package: &Package, recipe: &Recipe, builder: &mut Builder) -> Result<Self, String> {
        let built = builder.build(package, recipe)?;
        Ok(Self::native(built.executable, Package::of_folder(&built.folder)?))
    }

    /// The source that was `named`, or else all of the package's.
    fn compiled(
        package: &Package,
        named: Option<&Path>,
        builder: &mut Builder,
    ) -> Result<Self, String> {
        let sources =
            named.map_or_else(|| package.with_extension(CPP), |file| vec![file.to_owned()]);
        let defines = |function| kit::defines(package, &sources, function);
        let Some(kit) =
            builder.hosting.kit.as_ref().filter(|kit| defines(kit.entry_point) || !defines("main"))
        else {
            return Self::built(package, &Recipe::Compile(sources), builder);
        };
        let (entry, mut helpers) = kit::sources(package, kit, named)?;
        if named.is_some() {
            // A named file's neighbours are brought in only if it cannot do without them.
            match Self::built(package, &Recipe::Link(vec![entry.clone()]), builder) {
                Err(why) if !helpers.is_empty() && why.contains("undefined") => {}
                alone => return alone,
            }
        }
        helpers.insert(0, entry);
        Self::built(package, &Recipe::Link(helpers), builder)
    }

    fn of_folder(folder: &Path, builder: &mut Builder) -> Result<Self, String> {
        let package = Package::of_folder(folder)?;
        let product = builder.hosting.make_product;
        let (scripts, sources) = (package.with_extension(PYTHON), package.with_extension(CPP));
        // A Makefile that CMake left behind holds the paths of its author's machine.
        let is_own =
            |name| package.text(name).is_some_and(|text| !text.contains("CMAKE generated file"));
        let is_library = |kit: &crate::game::Kit| {
            kit.replaces_makefile && kit::defines(&package, &sources, kit.entry_point)
        };
        if ["Makefile", "makefile", "GNUmakefile"].into_iter().any(is_own)
            && !builder.hosting.kit.as_ref().is_some_and(is_library)
        {
            Self::built(&package, &Recipe::Make, builder)
        } else if package.has("main.py") {
            Self::python(Path::new("main.py"), package, builder)
        } else if !sources.is_empty() {
            Self::compiled(&package, None, builder)
        } else if let [script] = &scripts[..] {
            Self::python(script, package, builder)
        } else if package.has(product) {
            Ok(Self::native(folder.join(product), package))
        } else {
            Err(format!(
                "{} has no Makefile, main.py, C++ source or `{product}`; name the file to run",
                folder.display()
            ))
        }
    }

    fn of_file(file: &Path, builder: &mut Builder) -> Result<Self, String> {
        let name = PathBuf::from(file.file_name().unwrap_or_default());
        let folder = file.parent().unwrap_or(Path::new(""));
        let package = Package::around(file);
        if has_extension(file, PYTHON) {
            Ok(Self {
                import_from: Some(folder.to_owned()),
                ..Self::python(&name, package, builder)?
            })
        } else if has_extension(file, CPP) {
            Self::compiled(&package, Some(&name), builder)
        } else if name.as_os_str().eq_ignore_ascii_case("makefile") {
            Self::of_folder(folder, builder)
        } else {
            Ok(Self::native(file.to_owned(), package))
        }
    }

    /// The command runs in the scratch folder, so the files that it names get their full paths.
    fn of_command(words: &[String], folder: &Path) -> Result<Self, String> {
        let (first, rest) = words.split_first().ok_or("the command is empty")?;
        let local = |word: &String| {
            let path: PathBuf = folder.join(word).components().collect();
            (looks_like_a_file(word) && path.exists()).then_some(path)
        };
        let on_path = || which::which_in(first, std::env::var_os("PATH"), folder).ok();
        let beside = || Some(folder.join(first)).filter(|path| path.is_file());
        // Contest command lines say `python`, which many systems no longer have.
        let python = || find_python().ok().filter(|_| first == "python");
        let executable = (local(first).or_else(on_path).or_else(beside).or_else(python))
            .ok_or(format!("the command `{first}` was not found"))?;

        let mut launch = Self::native(executable, Package::default());
        launch.import_from = Some(folder.to_owned());
        launch.arguments =
            rest.iter().map(|word| local(word).map_or(word.into(), Into::into)).collect();
        let script = rest
            .iter()
            .position(|word| local(word).is_some_and(|path| has_extension(&path, PYTHON)));
        let main_file =
            script.and_then(|index| local(&rest[index])).or_else(|| words.iter().find_map(local));
        if let Some(file) = main_file.filter(|path| path.is_file()) {
            launch.package = Package::around(&file);
            if let Some(index) = script {
                launch.arguments[index] =
                    Path::new(".").join(file.file_name().unwrap_or_default()).into();
                launch.import_from = file.parent().map(Path::to_owned);
            }
        }
        Ok(launch)
    }
}

fn find_python() -> Result<PathBuf, String> {
    if let Some(chosen) = std::env::var_os("PENTARENA_PYTHON") {
        let found = which::which(&chosen).ok().and_then(|path| std::path::absolute(path).ok());
        return found.ok_or(format!("PENTARENA_PYTHON names {chosen:?}, which was not found"));
    }
    // On Windows `python3` is often only a link to the app store.
    let names = if cfg!(windows) { ["python", "py"] } else { ["python3", "python"] };
    let found = names.into_iter().find_map(|name| which::which(name).ok());
    found.ok_or("Python was not found; install Python 3, or set PENTARENA_PYTHON to it".into())
}
