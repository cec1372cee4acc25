//! The entrants and maps as they were when a run started, so that their files may be edited.

use sha2::{Digest, Sha256};

use super::fingerprints::{Fingerprints, ProgramVersion, short_hash};
use super::plan::Plan;
use super::schedule::ScheduledMatch;
use crate::config::{Entrant, MatchConfig, Program};
use crate::error::{Context, Result};
use crate::game_api::{Game, Rng, RuleSet, Seat};
use crate::home::Home;
use crate::host::{self, HostContext, Request, maps};
use crate::text;

pub struct FrozenRun<G: Game> {
    /// The programs' copies belong to this host, so every match must be played with it.
    pub host: HostContext,
    pub fingerprints: Fingerprints,
    entrants: Vec<Entrant>,
    /// A configuration for each map, which lacks only its seed and its entrants.
    templates: Vec<MatchConfig<G>>,
}

/// What the user is told before the first match.
pub enum Preparation {
    Building { entrant: String },
    CannotStart { entrant: String, why: String },
    IrregularMap { name: String, warning: String },
}

#[derive(Debug, thiserror::Error)]
#[error("its seats do not suit its game")]
struct WrongSeatCount;

impl<G: Game> FrozenRun<G> {
    /// Reads the maps, and copies and builds every program, so that nobody is timed against a
    /// compiler.
    pub fn new(
        plan: &Plan,
        host: &HostContext,
        notify: &mut dyn FnMut(Preparation),
    ) -> Result<Self> {
        let mut run = Self {
            host: host.clone(),
            fingerprints: Fingerprints::default(),
            entrants: plan.entrants.clone(),
            templates: Vec::new(),
        };
        for name in plan.map_names() {
            let (template, fingerprint) = template::<G>(plan, &name, &host.home)?;
            if let Some(warning) = G::map_warning(&template.setup.map) {
                notify(Preparation::IrregularMap { name, warning });
            }
            run.templates.push(template);
            run.fingerprints.maps.push(fingerprint);
        }
        host.keep_programs_private(&plan.entrants);
        for entrant in 0..plan.entrants.len() {
            run.freeze_entrant(entrant, plan, notify)?;
        }
        Ok(run)
    }

    fn freeze_entrant(
        &mut self,
        index: usize,
        plan: &Plan,
        notify: &mut dyn FnMut(Preparation),
    ) -> Result<()> {
        let entrant = self.entrants[index].name();
        // A game may compile a map's size into its programs, so each map can need a build.
        for map in 0..self.templates.len() {
            let scheduled =
                ScheduledMatch { seed: plan.seed, map, seating: vec![index; plan.seats] };
            let on_build = &mut || notify(Preparation::Building { entrant: entrant.clone() });
            let frozen =
                host::freeze_program(&self.config(&scheduled), Seat(0), &self.host, on_build);
            // A build that was interrupted has not failed.
            self.host.cancel_token.check()?;
            if let Some(frozen) = frozen?.filter(|_| map == 0) {
                let can_start = frozen.start_error.is_none();
                let program = self.entrants[index].program();
                let is_folder = matches!(program, Some(Program::Path(path)) if path.is_dir());
                let version = ProgramVersion { files: frozen.fingerprint, can_start, is_folder };
                self.fingerprints.programs.insert(entrant.clone(), version);
                if let Some(why) = frozen.start_error {
                    notify(Preparation::CannotStart { entrant: entrant.clone(), why });
                }
            }
        }
        Ok(())
    }

    /// Makes a match's configuration without reading any file.
    pub fn config(&self, scheduled: &ScheduledMatch) -> MatchConfig<G> {
        let mut config = self.templates[scheduled.map].clone();
        config.started = jiff::Timestamp::now().as_second();
        config.entrants =
            scheduled.seating.iter().map(|&index| self.entrants[index].clone()).collect();
        let setup = &mut config.setup;
        setup.seed = scheduled.seed;
        if self.is_generated(scheduled.map)
            && let Some(map) =
                G::generate_map(&setup.map_name, &setup.rules, Rng::for_map(scheduled.seed))
        {
            setup.map = map;
        }
        config
    }

    /// Whether each seed draws this map anew. A file may be named like a generated map.
    pub fn is_generated(&self, map: usize) -> bool {
        let name = self.templates[map].setup.map_name.as_str();
        self.fingerprints.maps[map].is_none() && G::INFO.generated_maps.contains(&name)
    }
}

/// Makes the configuration for one map. Also returns the map's fingerprint, if it is a file.
fn template<G: Game>(
    plan: &Plan,
    map: &str,
    home: &Home,
) -> Result<(MatchConfig<G>, Option<String>)> {
    // A run that the first release began goes on under the rules that it began with.
    let is_uncorrected = plan.format == 1 && plan.rules == RuleSet::Published;
    let first_rules = G::FIRST_RELEASE_OVERRIDES.iter().filter(|_| is_uncorrected);
    let first_rules = first_rules.map(|&(key, value)| (key.to_owned(), value.to_owned()));
    let request = Request {
        entrants: vec![plan.entrants[0].clone(); plan.seats],
        rule_set: plan.rules,
        seed: Some(plan.seed),
        map: Some(map.to_owned()),
        overrides: first_rules.chain(plan.set.clone()).collect(),
        time_limit_ms: plan.time_limit_ms,
        limits: plan.limits,
        teammates: None,
    };
    let mut config = request.prepare::<G>(home)?;
    if config.setup.seats != plan.seats {
        return Err(WrongSeatCount).context(|| "cannot use the plan".into());
    }
    let Some(path) = maps::file_of(&G::INFO, map, home) else {
        return Ok((config, None));
    };
    // The map and its fingerprint come from one reading. The file's JSON is hashed rather than
    // its bytes or our own form, so that neither line endings nor a later release change the hash.
    let attempt = || format!("cannot use the map {}", path.display());
    let bytes = maps::read_file(&path)?;
    let json: serde_json::Value = text::parse_json(&bytes).context(attempt)?;
    config.setup.map = text::parse_json(&bytes).context(attempt)?;
    Ok((config, Some(short_hash(Sha256::new_with_prefix(json.to_string())))))
}
