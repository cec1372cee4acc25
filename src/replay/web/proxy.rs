//! Chooses the proxy for an address, by the environment variables that curl reads.

use std::ffi::OsString;
use std::net::IpAddr;

use ureq::Proxy;
use ureq::http::Uri;

use super::error::FetchError;

pub struct ChosenProxy {
    pub proxy: Proxy,
    /// The environment variable that set it. Messages never give its value, which may hold a
    /// password.
    pub variable: String,
}

/// Returns None for a direct connection. A setting that cannot be used is an error.
pub fn choose(
    target: &Uri,
    environment: impl Fn(&str) -> Option<OsString>,
) -> Result<Option<ChosenProxy>, FetchError> {
    let setting = |name: &str| {
        [name.to_owned(), name.to_uppercase()].into_iter().find_map(|variable| {
            let value = environment(&variable)?.to_string_lossy().trim().to_owned();
            (!value.is_empty()).then_some((variable, value))
        })
    };
    let is_secure = super::is_secure(target);
    let (host, port) = (target.host().unwrap_or_default(), target.port_u16());
    let port = port.unwrap_or(if is_secure { 443 } else { 80 });
    let (_, exceptions) = setting("no_proxy").unwrap_or_default();
    if exceptions.split([',', ' ']).any(|entry| is_exempt(entry, host, port)) {
        return Ok(None);
    }
    let own = if is_secure { "https_proxy" } else { "http_proxy" };
    let Some((variable, value)) = setting(own).or_else(|| setting("all_proxy")) else {
        return Ok(None);
    };
    match Proxy::new(&value).ok().filter(|proxy| super::has_valid_host(proxy.uri())) {
        Some(proxy) => Ok(Some(ChosenProxy { proxy, variable })),
        None => Err(FetchError::InvalidProxy { variable }),
    }
}

/// Whether one entry of `no_proxy` covers this host: a domain with all below it, an IP address
/// or a range of them, or `*`. A domain or an address may be limited to one port.
fn is_exempt(entry: &str, host: &str, port: u16) -> bool {
    let bare = |name: &str| name.trim_matches(['[', ']', '.']).to_ascii_lowercase();
    let host = bare(host);
    if let Some((network, bits)) = entry.split_once('/') {
        return match (host.parse(), bare(network).parse(), bits.parse()) {
            (Ok(address), Ok(network), Ok(bits)) => is_in_range(address, network, bits),
            _ => false,
        };
    }
    let name = match entry.rsplit_once(':') {
        Some((name, only)) if !name.contains(':') || name.ends_with(']') => {
            if only.parse() != Ok(port) {
                return false;
            }
            name
        }
        _ => entry,
    };
    if name == "*" {
        return true;
    }
    let name = bare(name.trim_start_matches('*'));
    match host.parse::<IpAddr>() {
        Ok(address) => name.parse() == Ok(address),
        Err(_) => !name.is_empty() && (host == name || host.ends_with(&format!(".{name}"))),
    }
}

fn is_in_range(address: IpAddr, network: IpAddr, bits: u32) -> bool {
    let shared_bits = match (address, network) {
        (IpAddr::V4(a), IpAddr::V4(b)) => (a.to_bits() ^ b.to_bits()).leading_zeros(),
        (IpAddr::V6(a), IpAddr::V6(b)) => (a.to_bits() ^ b.to_bits()).leading_zeros(),
        _ => return false,
    };
    shared_bits >= bits
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Returns the chosen proxy's variable. Nothing here connects or looks a name up.
    fn variable(url: &str, settings: &[(&str, &str)]) -> Result<Option<String>, FetchError> {
        let environment = |name: &str| {
            settings.iter().find(|(key, _)| *key == name).map(|(_, value)| value.into())
        };
        Ok(choose(&url.parse().unwrap(), environment)?.map(|chosen| chosen.variable))
    }

    #[test]
    fn the_schemes_own_variable_comes_first_and_lower_case_before_upper() {
        let all = ["https_proxy", "HTTPS_PROXY", "all_proxy", "ALL_PROXY", "http_proxy"];
        let settings = all.map(|name| (name, "proxy.test:3128"));
        for first in 0..4 {
            let chosen = variable("https://site.test/", &settings[first..]);
            assert_eq!(chosen.unwrap().as_deref(), Some(all[first]));
        }
        assert_eq!(variable("https://site.test/", &settings[4..]).unwrap(), None);
        assert_eq!(variable("http://site.test/", &settings).unwrap(), Some("http_proxy".into()));
        assert_eq!(variable("http://site.test/", &[("http_proxy", " ")]).unwrap(), None);
    }

    #[test]
    fn a_setting_that_cannot_be_used_is_an_error() {
        for value in ["ftp://p.test", "http://", "http://p.test:99999", "http://p.test:x", "a b"] {
            let settings = [("https_proxy", value), ("all_proxy", "p.test:1")];
            let error = variable("https://site.test/", &settings).unwrap_err().to_string();
            assert!(error.starts_with("https_proxy names no proxy"), "{value}");
        }
    }

    #[test]
    fn exceptions_cover_domains_addresses_and_ranges() {
        for (entry, host, exempt) in [
            ("*", "a.test", true),
            ("", "a.test", false),
            ("A.Test", "a.test", true),
            ("a.test", "www.a.test", true),
            (".a.test", "a.test", true),
            ("*.a.test", "www.a.test", true),
            ("a.test", "aa.test", false),
            ("a.test:443", "a.test", true),
            ("a.test:80", "a.test", false),
            ("0.1", "127.0.0.1", false),
            ("127.0.0.0/8", "127.0.0.1", true),
            ("127.0.1.0/24", "127.0.0.1", false),
            ("::1", "[::1]", true),
            ("[::1]:443", "[::1]", true),
        ] {
            assert_eq!(is_exempt(entry, host, 443), exempt, "{entry} and {host}");
        }
    }
}
