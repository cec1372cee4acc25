//! Fetches a replay from a web address, or from the contest site by its match number.

mod error;
mod proxy;
mod request;
mod tls;

use std::fs::File;
use std::io::{Read, Seek, Write};
use std::sync::Arc;
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};
use std::sync::mpsc::{self, Receiver, RecvTimeoutError};
use std::time::Duration;

use ureq::http::Uri;

use self::error::FetchError;
use super::Source;
use crate::error::{Context, Error, Result};
use crate::text;

/// The environment variable with the user's key to the contest site. No program that we start may
/// see it.
pub const TOKEN_VARIABLE: &str = "SAIBLO_TOKEN";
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

/// Checks the host and the port, since ureq would replace an invalid port with the default one.
fn has_valid_host(uri: &Uri) -> bool {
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

/// A download that runs on a thread of its own. Dropping this value cancels it.
pub struct Download {
    progress: Arc<Progress>,
    outcome: Receiver<Result<Source>>,
}

impl Download {
    pub fn start(address: &str) -> Result<Self> {
        let Target { url, token } = resolve(address.trim())?;
        let (progress, (sender, outcome)) = (Arc::<Progress>::default(), mpsc::channel());
        let (shared, name) = (Arc::clone(&progress), text::one_line(address, 200));
        std::thread::spawn(move || {
            let file =
                fetch(&url, token.as_deref(), &shared).context(|| format!("cannot fetch {name}"));
            let _ = sender.send(file.and_then(|file| Source::from_file(name, file)));
        });
        Ok(Self { progress, outcome })
    }

    pub fn received_bytes(&self) -> u64 {
        self.progress.received.load(Relaxed)
    }

    /// Returns None unless the server has said how long the file is.
    pub fn expected_bytes(&self) -> Option<u64> {
        Some(self.progress.expected.load(Relaxed)).filter(|&bytes| bytes > 0)
    }

    /// Returns None if the download is still running after `timeout`.
    pub fn wait(&self, timeout: Duration) -> Option<Result<Source>> {
        match self.outcome.recv_timeout(timeout) {
            Err(RecvTimeoutError::Timeout) => None,
            outcome => Some(
                outcome.unwrap_or(Err(Error::Failed("the download ended unexpectedly".into()))),
            ),
        }
    }
}

struct Target {
    url: String,
    token: Option<String>,
}

/// Only a match number gets the token, so that it goes to no server but the contest site.
fn resolve(address: &str) -> Result<Target> {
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
            let url = format!("{}/api/matches/{id}/download/", site.trim_end_matches('/'));
            Ok(Target { url, token: setting(TOKEN_VARIABLE) })
        }
        _ if is_address(address) => Ok(Target { url: address.to_owned(), token: None }),
        _ => Err(Error::Usage("an address starts with https://, http:// or saiblo:".into())),
    }
}

fn fetch(url: &str, token: Option<&str>, progress: &Arc<Progress>) -> Result<File, FetchError> {
    let response = request::get(url, token)?;
    let expected = response.body().content_length().unwrap_or(0);
    if expected > SIZE_LIMIT {
        return Err(FetchError::TooLarge { limit: SIZE_LIMIT });
    }
    progress.expected.store(expected, Relaxed);

    let mut body = response.into_body().into_reader();
    let mut file = tempfile::tempfile().map_err(FetchError::CannotStore)?;
    let mut buffer = vec![0; 64 << 10];
    // The `Download` holds the other reference, so dropping it ends this loop.
    while Arc::strong_count(progress) > 1 {
        let length = body
            .read(&mut buffer)
            .map_err(|error| FetchError::BrokeOff(ureq::Error::from(error).into()))?;
        if length == 0 {
            break;
        }
        if progress.received.fetch_add(length as u64, Relaxed) > SIZE_LIMIT {
            return Err(FetchError::TooLarge { limit: SIZE_LIMIT });
        }
        file.write_all(&buffer[..length]).map_err(FetchError::CannotStore)?;
    }
    file.rewind().map_err(FetchError::CannotStore)?;
    Ok(file)
}
