//! Chooses the root certificates that a download trusts.

use std::sync::Arc;

use ureq::tls::{Certificate, RootCerts, TlsConfig};

use super::error::FetchError;

/// Trusts the certificates that `SSL_CERT_FILE` and `SSL_CERT_DIR` name, or else the system's.
/// The built-in list serves only a system that has none.
pub fn config() -> Result<TlsConfig, FetchError> {
    let found = rustls_native_certs::load_native_certs().certs;
    let named = ["SSL_CERT_FILE", "SSL_CERT_DIR"].into_iter().find_map(|variable| {
        Some((variable, std::env::var_os(variable).filter(|path| !path.is_empty())?))
    });
    let roots = match named {
        _ if !found.is_empty() => {
            let certificates = found.iter().map(|der| Certificate::from_der(der).to_owned());
            RootCerts::Specific(Arc::new(certificates.collect()))
        }
        Some((variable, path)) => {
            return Err(FetchError::NoCertificates { variable, path: path.into() });
        }
        None => RootCerts::WebPki,
    };
    // The other provider is a long C build, for the sake of key exchanges that no replay needs.
    #[allow(deprecated)]
    let provider = Arc::new(rustls::crypto::ring::default_provider());
    Ok(TlsConfig::builder().unversioned_rustls_crypto_provider(provider).root_certs(roots).build())
}
