//! Asks a server for a file. Redirects are followed here, since each may need another proxy.

use std::time::Duration;

use ureq::http::{HeaderValue, Response, Uri};
use ureq::{Body, Proxy, ProxyProtocol};

use super::error::{FetchError, TIMEOUT_SECONDS};
use super::{has_valid_host, is_secure, proxy, tls};

const TIMEOUT: Duration = Duration::from_secs(TIMEOUT_SECONDS);
const MAX_REDIRECTS: usize = 10;

/// Returns the response that holds the file. `token` is sent with the first request only.
pub fn get(url: &str, token: Option<&str>) -> Result<Response<Body>, FetchError> {
    let mut target = parse(url).ok_or(FetchError::InvalidAddress)?;
    let authorization = token.map(|token| HeaderValue::try_from(format!("Bearer {token}")));
    let mut authorization = authorization.transpose().map_err(|_| FetchError::InvalidToken)?;
    for redirects in 0..=MAX_REDIRECTS {
        let response = send(&target, authorization.take())?;
        let (status, host) = (response.status().as_u16(), target.host().unwrap_or_default());
        return match (status, response.headers().get("location")) {
            (200..=299, _) => Ok(response),
            (300..=399, Some(location)) => {
                target = follow(&target, &String::from_utf8_lossy(location.as_bytes()))
                    .ok_or(FetchError::InvalidRedirect)?;
                continue;
            }
            (401 | 403, _) if redirects > 0 => {
                Err(FetchError::RefusedAfterRedirect { host: host.to_owned(), status })
            }
            (401 | 403, _) if token.is_some() => Err(FetchError::TokenRefused { status }),
            (401 | 403, _) => Err(FetchError::LoginNeeded { status }),
            (404, _) => Err(FetchError::NotFound),
            _ => Err(FetchError::Status(status)),
        };
    }
    Err(FetchError::TooManyRedirects { limit: MAX_REDIRECTS })
}

fn send(target: &Uri, authorization: Option<HeaderValue>) -> Result<Response<Body>, FetchError> {
    let chosen = proxy::choose(target, |name| std::env::var_os(name))?;
    let proxy = chosen.as_ref().map(|chosen| chosen.proxy.clone());
    let is_proxy_secure = proxy.as_ref().map(Proxy::protocol) == Some(ProxyProtocol::Https);
    let mut config = ureq::Agent::config_builder()
        .proxy(proxy)
        .max_redirects(0)
        .http_status_as_error(false)
        .timeout_resolve(Some(TIMEOUT))
        .timeout_connect(Some(TIMEOUT))
        .timeout_per_read(Some(TIMEOUT))
        .timeout_global(Some(Duration::from_secs(3600)));
    if is_secure(target) || is_proxy_secure {
        config = config.tls_config(tls::config()?);
    }
    let mut request = config.build().new_agent().get(target);
    if let Some(authorization) = authorization {
        request = request.header("Authorization", authorization);
    }
    request.call().map_err(|error| match chosen {
        Some(chosen) => FetchError::ThroughProxy { variable: chosen.variable, cause: error.into() },
        None => FetchError::Connection(error.into()),
    })
}

/// Takes an address as a browser shows it, with its spaces and Chinese characters unescaped.
fn parse(url: &str) -> Option<Uri> {
    let (scheme, rest) = url.split('#').next()?.split_once("://")?;
    let mut escaped = scheme.to_ascii_lowercase() + "://";
    for byte in rest.bytes() {
        if byte.is_ascii_graphic() && !b"\"<>`".contains(&byte) {
            escaped.push(byte.into());
        } else {
            escaped += &format!("%{byte:02X}");
        }
    }
    let is_usable = |uri: &Uri| matches!(uri.scheme_str(), Some("http" | "https"));
    escaped.parse().ok().filter(is_usable).filter(has_valid_host)
}

/// Resolves a `Location` header against `base`.
fn follow(base: &Uri, location: &str) -> Option<Uri> {
    let (scheme, authority) = (base.scheme_str()?, base.authority()?);
    let (path, rest) = location.split_at(location.find(['?', '#']).unwrap_or(location.len()));
    if path.starts_with("//") {
        return parse(&format!("{scheme}:{location}"));
    }
    if path.split('/').next()?.contains(':') {
        return parse(location);
    }
    let path = match path {
        "" => base.path().to_owned(),
        _ if path.starts_with('/') => path.to_owned(),
        _ => format!("{}/{path}", base.path().rsplit_once('/')?.0),
    };
    let mut segments = Vec::new();
    for segment in path.split('/').skip(1) {
        match segment {
            "." => {}
            ".." => drop(segments.pop()),
            _ => segments.push(segment),
        }
    }
    parse(&format!("{scheme}://{authority}/{}{rest}", segments.join("/")))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_redirect_leads_where_a_browser_would_go() {
        let base = parse("HTTPS://site.test:8/a/b?q#part").unwrap();
        for (location, target) in [
            ("http://other.test/x", Some("http://other.test/x")),
            ("//other.test/x", Some("https://other.test/x")),
            ("/x?next=http://y/../z", Some("https://site.test:8/x?next=http://y/../z")),
            ("x/", Some("https://site.test:8/a/x/")),
            ("../../回 x", Some("https://site.test:8/%E5%9B%9E%20x")),
            ("?page=2", Some("https://site.test:8/a/b?page=2")),
            ("ftp://other.test/x", None),
        ] {
            let followed = follow(&base, location).map(|uri| uri.to_string());
            assert_eq!(followed.as_deref(), target);
        }
    }
}
