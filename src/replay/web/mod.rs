//! Fetches a replay from a web address, or from the contest site by its match number.

mod proxy;
mod request;
mod tls;

use std::fs::File;
use std::io::{self, Read, Seek, Write};
use std::sync::Arc;
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};
use std::sync::mpsc::{self, Receiver, RecvTimeoutError};
use std::time::Duration;

use ureq::http::Uri;

use super::Source;
use crate::error::{Context, Error, Result};
use crate::text;

const SITE: &str = "https://api.saiblo.net";
const SIZE_LIMIT: u64 = 512 << 20;

pub fn is_address(text: &str) -> bool {
    let text = text.trim_start();
    ["http://", "https://", "saiblo:"].iter().any(|scheme| {
        text.get(..scheme.len()).is_some_and(|start| start.eq_ignore_ascii_case(scheme))
    })
}

fn is_secure(uri: &Uri) -> bool {
    uri.scheme_str() == Some("https")
}

/// The HTTP library would take a port that makes no sense for the usual one.
fn has_sound_host(uri: &Uri) -> bool {
    let (Some(authority), Some(host)) = (uri.authority(), uri.host()) else {
        return false;
    };
    !host.is_empty() && (uri.port_u16().is_some() || authority.as_str().ends_with(host))
}

#[derive(Default)]
struct Progress {
    received: AtomicU64,
    expected: AtomicU64,
}

/// Dropping it cancels it.
pub struct Download {
    progress: Arc<Progress>,
    outcome: Receiver<Result<Source>>,
}

impl Download {
    pub fn start(address: &str) -> Result<Self> {
        let (url, token) = resolve(address.trim())?;
        let (progress, (sender, outcome)) = (Arc::<Progress>::default(), mpsc::channel());
        let (shared, name) = (Arc::clone(&progress), text::one_line(address, 200));
        std::thread::spawn(move || {
            let file =
                fetch(&url, token.as_deref(), &shared).context(|| format!("cannot fetch {name}"));
            let _ = sender.send(file.and_then(|file| Source::from_file(name, file)));
        });
        Ok(Self { progress, outcome })
    }

    /// Bytes so far, and in all if the server said.
    pub fn progress(&self) -> (u64, Option<u64>) {
        (
            self.progress.received.load(Relaxed),
            Some(self.progress.expected.load(Relaxed)).filter(|&all| all > 0),
        )
    }

    /// None if it is still going after `patience`.
    pub fn wait(&self, patience: Duration) -> Option<Result<Source>> {
        match self.outcome.recv_timeout(patience) {
            Err(RecvTimeoutError::Timeout) => None,
            outcome => Some(
                outcome.unwrap_or(Err(Error::Failed("the download ended unexpectedly".into()))),
            ),
        }
    }
}

/// The token goes with a match number only, and so only to the site.
fn resolve(address: &str) -> Result<(String, Option<String>)> {
    let setting = |name| {
        std::env::var(name)
            .ok()
            .map(|value| value.trim().to_owned())
            .filter(|value| !value.is_empty())
    };
    match address.split_once(':') {
        Some((scheme, id)) if scheme.eq_ignore_ascii_case("saiblo") => {
            let id = id.trim();
            if id.is_empty() || !id.bytes().all(|byte| byte.is_ascii_digit()) {
                return Err(Error::Usage(
                    "write a match of the contest site as saiblo:NUMBER".into(),
                ));
            }
            let site = setting("SAIBLO_URL").unwrap_or(SITE.into());
            Ok((
                format!("{}/api/matches/{id}/download/", site.trim_end_matches('/')),
                setting("SAIBLO_TOKEN"),
            ))
        }
        _ if is_address(address) => Ok((address.to_owned(), None)),
        _ => Err(Error::Usage("an address starts with https://, http:// or saiblo:".into())),
    }
}

fn fetch(url: &str, token: Option<&str>, progress: &Arc<Progress>) -> Result<File, String> {
    let response = request::get(url, token)?;
    let too_large = || format!("it is larger than the limit of {} MiB", SIZE_LIMIT >> 20);
    let expected = Some(response.body().content_length().unwrap_or(0))
        .filter(|&length| length <= SIZE_LIMIT)
        .ok_or_else(too_large)?;
    progress.expected.store(expected, Relaxed);

    let unwritable = |error: io::Error| format!("cannot store it: {error}");
    let (mut body, mut file, mut buffer) = (
        response.into_body().into_reader(),
        tempfile::tempfile().map_err(unwritable)?,
        vec![0; 64 << 10],
    );
    while Arc::strong_count(progress) > 1 {
        let length = body.read(&mut buffer).map_err(|error| {
            format!("the download broke off: {}", request::explain(error.into()))
        })?;
        if length == 0 {
            break;
        }
        if progress.received.fetch_add(length as u64, Relaxed) > SIZE_LIMIT {
            return Err(too_large());
        }
        file.write_all(&buffer[..length]).map_err(unwritable)?;
    }
    file.rewind().map_err(unwritable).and(Ok(file))
}
