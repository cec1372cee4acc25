//! Why a download failed, in words that tell the user what to do.

use std::io::{self, ErrorKind};
use std::path::PathBuf;

use rustls::CertificateError;

#[derive(Debug, thiserror::Error)]
pub enum FetchError {
    #[error("it is not a valid web address")]
    InvalidAddress,
    #[error("SAIBLO_TOKEN has characters that cannot be sent")]
    InvalidToken,
    #[error(
        "{variable} names no proxy that can be used; write it as http://HOST:PORT, \
         or with https, socks4, socks4a, socks5 or socks5h in place of http"
    )]
    InvalidProxy { variable: String },
    #[error("{variable} is {}, where no certificate in PEM form can be read", .path.display())]
    NoCertificates { variable: &'static str, path: PathBuf },

    #[error(transparent)]
    Connection(ConnectionError),
    #[error("through the proxy in {variable}: {cause}")]
    ThroughProxy { variable: String, cause: ConnectionError },
    #[error("the download broke off: {0}")]
    BrokeOff(ConnectionError),

    #[error("the server redirected to something that is not a web address")]
    InvalidRedirect,
    #[error("the server redirected more than {limit} times")]
    TooManyRedirects { limit: usize },
    #[error(
        "the download was redirected to {host}, which refused it ({status}); \
         try again, or fetch the file in a browser"
    )]
    RefusedAfterRedirect { host: String, status: u16 },
    #[error(
        "the site did not accept your token ({status}); \
         it may have expired, so put a new one in SAIBLO_TOKEN"
    )]
    TokenRefused { status: u16 },
    #[error(
        "the site wants you to log in ({status}); \
         for saiblo:NUMBER, put your access token in SAIBLO_TOKEN"
    )]
    LoginNeeded { status: u16 },
    #[error("it was not found (404); check the address or the match number")]
    NotFound,
    #[error("the server answered with status {0}")]
    Status(u16),

    #[error("it is larger than the limit of {} MiB", .limit >> 20)]
    TooLarge { limit: u64 },
    #[error("cannot store it: {0}")]
    CannotStore(io::Error),
}

/// A download fails when the server has sent nothing for this long.
pub const TIMEOUT_SECONDS: u64 = 20;

#[derive(Debug, thiserror::Error)]
pub enum ConnectionError {
    #[error("it is not a valid web address")]
    InvalidAddress,
    #[error("the server did not answer within {TIMEOUT_SECONDS} s")]
    TimedOut,
    #[error("the server's name was not found; check the address and your connection")]
    HostNotFound,
    #[error("the proxy wants a name and a password; write them as http://NAME:PASSWORD@HOST:PORT")]
    ProxyWantsLogin,
    #[error("the proxy did not pass the connection on")]
    ProxyRefused,
    #[error("the connection was refused")]
    Refused,
    #[error("the other side closed the connection")]
    Closed,
    #[error("the server's answer is not valid HTTP")]
    InvalidHttp,
    #[error(transparent)]
    Tls(TlsError),
    #[error("the connection failed: {0}")]
    Io(io::Error),
    #[error("the connection failed")]
    Unexplained,
}

#[derive(Debug, thiserror::Error)]
pub enum TlsError {
    #[error(
        "the server's certificate is not from an authority that this computer trusts; \
         to trust another, put its certificate's path in SSL_CERT_FILE"
    )]
    UntrustedCertificate,
    #[error(
        "the server's certificate has expired or is not valid yet; check this computer's clock"
    )]
    ExpiredCertificate,
    #[error("the server's certificate is for another address")]
    WrongName,
    #[error("the server's certificate is not valid")]
    InvalidCertificate,
    #[error("no secure connection could be made; check that the server speaks HTTPS")]
    Handshake,
}

impl From<ureq::Error> for ConnectionError {
    fn from(error: ureq::Error) -> Self {
        use ureq::Error;
        match error {
            Error::Timeout(_) => Self::TimedOut,
            Error::HostNotFound => Self::HostNotFound,
            Error::Rustls(error) => Self::Tls((&error).into()),
            // ureq gives the proxy's status only as text. It affects nothing but the wording.
            Error::ConnectProxyFailed(reason) if reason.contains("407") => Self::ProxyWantsLogin,
            Error::ConnectProxyFailed(_) => Self::ProxyRefused,
            Error::Io(error) => Self::from_io(error),
            Error::Http(_) | Error::BadUri(_) => Self::InvalidAddress,
            Error::Protocol(_) | Error::LargeResponseHeader(..) => Self::InvalidHttp,
            _ => Self::Unexplained,
        }
    }
}

impl ConnectionError {
    fn from_io(error: io::Error) -> Self {
        if let Some(tls) = error.get_ref().and_then(|inner| inner.downcast_ref::<rustls::Error>()) {
            return Self::Tls(tls.into());
        }
        match error.kind() {
            ErrorKind::ConnectionRefused => Self::Refused,
            ErrorKind::UnexpectedEof | ErrorKind::ConnectionReset | ErrorKind::BrokenPipe => {
                Self::Closed
            }
            _ => Self::Io(error),
        }
    }
}

impl From<&rustls::Error> for TlsError {
    fn from(error: &rustls::Error) -> Self {
        use CertificateError::*;
        let rustls::Error::InvalidCertificate(cause) = error else {
            return Self::Handshake;
        };
        match cause {
            UnknownIssuer | BadSignature => Self::UntrustedCertificate,
            Expired | ExpiredContext { .. } | NotValidYet | NotValidYetContext { .. } => {
                Self::ExpiredCertificate
            }
            NotValidForName | NotValidForNameContext { .. } => Self::WrongName,
            _ => Self::InvalidCertificate,
        }
    }
}
