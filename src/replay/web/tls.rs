//! Whose certificates a download trusts.

use std::sync::Arc;

use rustls::CertificateError;
use ureq::tls::{Certificate, RootCerts, TlsConfig};

/// Trusts the certificates that `SSL_CERT_FILE` and `SSL_CERT_DIR` name, or else the system's.
/// The built-in list serves only a system that has none.
pub fn config() -> Result<TlsConfig, String> {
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
            return Err(format!(
                "{variable} is {}, where no certificate in PEM form can be read",
                path.display()
            ));
        }
        None => RootCerts::WebPki,
    };
    // The other provider is a long C build, for the sake of key exchanges that no replay needs.
    #[allow(deprecated)]
    let provider = Arc::new(rustls::crypto::ring::default_provider());
    Ok(TlsConfig::builder().unversioned_rustls_crypto_provider(provider).root_certs(roots).build())
}

pub fn explain(error: &rustls::Error) -> &'static str {
    use CertificateError::*;
    match error {
        rustls::Error::InvalidCertificate(UnknownIssuer | BadSignature) => {
            "the server's certificate is not from an authority that this computer trusts; \
             to trust another, put its certificate's path in SSL_CERT_FILE"
        }
        rustls::Error::InvalidCertificate(
            Expired | ExpiredContext { .. } | NotValidYet | NotValidYetContext { .. },
        ) => {
            "the server's certificate has expired or is not valid yet; check this computer's clock"
        }
        rustls::Error::InvalidCertificate(NotValidForName | NotValidForNameContext { .. }) => {
            "the server's certificate is for another address"
        }
        rustls::Error::InvalidCertificate(_) => "the server's certificate is not valid",
        _ => "no secure connection could be made; check that the server speaks HTTPS",
    }
}
