//! Asks a server for a file. Redirects are followed here, since each may need another proxy.

use std::io::ErrorKind;
use std::time::Duration;

use ureq::http::{HeaderValue, Response, Uri};
use ureq::{Body, Error, Proxy, ProxyProtocol};

use super::{has_sound_host, is_secure, proxy, tls};

const SILENCE_LIMIT: Duration = Duration::from_secs(20);
const MOST_REDIRECTS: usize = 10;

/// The answer that holds the file. `token` goes with the first request alone.
pub fn get(url: &str, token: Option<&str>) -> Result<Response<Body>, String> {
    let mut target = parse(url).ok_or("it is not a valid web address")?;
    let authorization = token.map(|token| HeaderValue::try_from(format!("Bearer {token}")));
    let mut authorization =
        authorization.transpose().map_err(|_| "SAIBLO_TOKEN has characters that cannot be sent")?;
    for redirects in 0..=MOST_REDIRECTS {
        let response = send(&target, authorization.take())?;
        let (status, host) = (response.status().as_u16(), target.host().unwrap_or_default());
        return match (status, response.headers().get("location")) {
            (200..=299, _) => Ok(response),
            (300..=399, Some(location)) => {
                target = follow(&target, &String::from_utf8_lossy(location.as_bytes()))
                    .ok_or("the server redirected to something that is not a web address")?;
                continue;
            }
            (401 | 403, _) if redirects > 0 => Err(format!(
                "the download was redirected to {host}, which refused it ({status}); \
                 try again, or fetch the file in a browser"
            )),
            (401 | 403, _) if token.is_some() => Err(format!(
                "the site did not accept your token ({status}); \
                 it may have expired, so put a new one in SAIBLO_TOKEN"
            )),
            (401 | 403, _) => Err(format!(
                "the site wants you to log in ({status}); \
                 for saiblo:NUMBER, put your access token in SAIBLO_TOKEN"
            )),
            (404, _) => Err("it was not found (404); check the address or the match number".into()),
            _ => Err(format!("the server answered with status {status}")),
        };
    }
    Err(format!("the server redirected more than {MOST_REDIRECTS} times"))
}

fn send(target: &Uri, authorization: Option<HeaderValue>) -> Result<Response<Body>, String> {
    let chosen = proxy::choose(target, |name| std::env::var_os(name))?;
    let proxy = chosen.as_ref().map(|chosen| chosen.proxy.clone());
    let is_proxy_secure = proxy.as_ref().map(Proxy::protocol) == Some(ProxyProtocol::Https);
    let mut config = ureq::Agent::config_builder()
        .proxy(proxy)
        .max_redirects(0)
        .http_status_as_error(false)
        .timeout_resolve(Some(SILENCE_LIMIT))
        .timeout_connect(Some(SILENCE_LIMIT))
        .timeout_per_read(Some(SILENCE_LIMIT))
        .timeout_global(Some(Duration::from_secs(3600)));
    if is_secure(target) || is_proxy_secure {
        config = config.tls_config(tls::config()?);
    }
    let mut request = config.build().new_agent().get(target);
    if let Some(authorization) = authorization {
        request = request.header("Authorization", authorization);
    }
    request.call().map_err(|error| match chosen {
        Some(chosen) => format!("through the proxy in {}: {}", chosen.variable, explain(error)),
        None => explain(error),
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
    escaped.parse().ok().filter(is_usable).filter(has_sound_host)
}

/// Where a `Location` header leads from `base`.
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

pub fn explain(error: Error) -> String {
    match error {
        Error::Timeout(_) => {
            format!("the server did not answer within {} s", SILENCE_LIMIT.as_secs())
        }
        Error::HostNotFound => {
            "the server's name was not found; check the address and your connection".into()
        }
        Error::Rustls(error) => tls::explain(&error).into(),
        Error::ConnectProxyFailed(reason) if reason.contains("407") => {
            "the proxy wants a name and a password; write them as http://NAME:PASSWORD@HOST:PORT"
                .into()
        }
        Error::ConnectProxyFailed(_) => "the proxy did not pass the connection on".into(),
        Error::Io(error) => {
            match (error.get_ref().and_then(|inner| inner.downcast_ref()), error.kind()) {
                (Some(inner), _) => tls::explain(inner).into(),
                (_, ErrorKind::ConnectionRefused) => "the connection was refused".into(),
                (
                    _,
                    ErrorKind::UnexpectedEof | ErrorKind::ConnectionReset | ErrorKind::BrokenPipe,
                ) => "the other side closed the connection".into(),
                _ => format!("the connection failed: {error}"),
            }
        }
        Error::Http(_) | Error::BadUri(_) => "it is not a valid web address".into(),
        Error::Protocol(_) | Error::LargeResponseHeader(..) => {
            "the server's answer is not valid HTTP".into()
        }
        _ => "the connection failed".into(),
    }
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
