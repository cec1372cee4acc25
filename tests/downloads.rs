//! Tests downloading replays. The tests start every server and proxy themselves, on loopback.

mod support;

use std::io::{self, Read, Write};
use std::net::{Shutdown, TcpListener, TcpStream};
use std::sync::{Arc, LazyLock, Mutex};
use std::thread;

use rcgen::{BasicConstraints, CertificateParams, CertifiedIssuer, DnType, IsCa, KeyPair};
use rustls::pki_types::PrivatePkcs8KeyDer;
use rustls::{ServerConfig, ServerConnection, StreamOwned};
use support::{Arena, PROJECT};

/// `info` prints this only if the download succeeded.
const SUCCESS_TEXT: &str = "lostspace, published rules";

static REPLAY_RESPONSE: LazyLock<Vec<u8>> = LazyLock::new(|| {
    response("200 OK", &std::fs::read(format!("{PROJECT}/replays/lostspace.pentarena")).unwrap())
});

fn response(status: &str, body: &[u8]) -> Vec<u8> {
    let length = body.len();
    let head =
        format!("HTTP/1.1 {status}\r\nConnection: close\r\nContent-Length: {length}\r\n\r\n");
    [head.as_bytes(), body].concat()
}

fn redirect(location: &str) -> Vec<u8> {
    response(&format!("302 Found\r\nLocation: {location}"), b"")
}

struct Server {
    port: u16,
    /// The requests so far. Each is recorded before it is answered.
    received: Log,
}

type Log = Arc<Mutex<Vec<String>>>;

impl Server {
    fn new(mut serve: impl FnMut(TcpStream, &Log) -> io::Result<()> + Send + 'static) -> Self {
        let (listener, received) = (TcpListener::bind("127.0.0.1:0").unwrap(), Log::default());
        let (port, log) = (listener.local_addr().unwrap().port(), Arc::clone(&received));
        thread::spawn(move || {
            for stream in listener.incoming().flatten() {
                // A client that refuses a certificate hangs up.
                let _ = serve(stream, &log);
            }
        });
        Self { port, received }
    }

    /// Starts a server that gives `answers` in turn, over and over.
    fn http(answers: &[Vec<u8>]) -> Self {
        let mut answers = Vec::from(answers).into_iter().cycle();
        Self::new(move |stream, log| answer(stream, log, &answers.next().unwrap()))
    }

    fn replay() -> Self {
        Self::http(std::slice::from_ref(&REPLAY_RESPONSE))
    }

    fn https(config: Arc<ServerConfig>) -> Self {
        Self::new(move |stream, log| {
            let connection = ServerConnection::new(Arc::clone(&config)).unwrap();
            answer(StreamOwned::new(connection, stream), log, &REPLAY_RESPONSE)
        })
    }

    /// Starts an HTTP proxy that connects to `server`, whatever host it is asked for.
    fn http_proxy(server: &Self) -> Self {
        let port = server.port;
        Self::new(move |mut client, log| {
            answer(&mut client, log, b"HTTP/1.1 200 OK\r\n\r\n")?;
            relay(client, port)
        })
    }

    /// Starts a SOCKS5 proxy that does the same. It records the requested host name, or "an
    /// address" if it is given an IP address.
    fn socks_proxy(server: &Self) -> Self {
        let port = server.port;
        Self::new(move |mut client, log| {
            let methods = read_bytes(&mut client, 2)?[1];
            read_bytes(&mut client, methods.into())?;
            client.write_all(&[5, 0])?;
            let host = match read_bytes(&mut client, 4)?[3] {
                3 => {
                    let length = read_bytes(&mut client, 1)?[0];
                    String::from_utf8(read_bytes(&mut client, length.into())?).unwrap()
                }
                kind => read_bytes(&mut client, if kind == 1 { 4 } else { 16 })
                    .map(|_| "an address")?
                    .into(),
            };
            read_bytes(&mut client, 2)?;
            log.lock().unwrap().push(host);
            client.write_all(&[5, 0, 0, 1, 0, 0, 0, 0, 0, 0])?;
            relay(client, port)
        })
    }

    fn url(&self, scheme: &str) -> String {
        format!("{scheme}://127.0.0.1:{}", self.port)
    }

    /// Returns the requests since the last call.
    fn take_requests(&self) -> Vec<String> {
        std::mem::take(&mut self.received.lock().unwrap())
    }
}

fn read_bytes(stream: &mut impl Read, length: usize) -> io::Result<Vec<u8>> {
    let mut bytes = vec![0; length];
    stream.read_exact(&mut bytes).map(|()| bytes)
}

/// Reads the head of one request, records it in lower case, and sends `answer`.
fn answer(mut stream: impl Read + Write, log: &Log, answer: &[u8]) -> io::Result<()> {
    let mut head = Vec::new();
    while !head.ends_with(b"\r\n\r\n") {
        head.extend(read_bytes(&mut stream, 1)?);
    }
    log.lock().unwrap().push(String::from_utf8_lossy(&head).to_lowercase());
    stream.write_all(answer).and_then(|()| stream.flush())
}

/// Copies bytes both ways between `client` and the local server at `port`.
fn relay(client: TcpStream, port: u16) -> io::Result<()> {
    let server = TcpStream::connect(("127.0.0.1", port))?;
    for (mut from, mut to) in [(client.try_clone()?, server.try_clone()?), (server, client)] {
        thread::spawn(move || {
            let _ = io::copy(&mut from, &mut to);
            to.shutdown(Shutdown::Write)
        });
    }
    Ok(())
}

struct CertificateAuthority(CertifiedIssuer<'static, KeyPair>);

impl CertificateAuthority {
    /// Makes an authority, and writes its certificate to `file`.
    fn new(arena: &Arena, file: &str) -> Self {
        let mut params = CertificateParams::default();
        params.is_ca = IsCa::Ca(BasicConstraints::Unconstrained);
        params.distinguished_name.push(DnType::CommonName, file);
        let issuer = CertifiedIssuer::self_signed(params, KeyPair::generate().unwrap()).unwrap();
        arena.write(file, issuer.pem());
        Self(issuer)
    }

    /// Starts an HTTPS server with a certificate for `name` from this authority.
    fn server(&self, name: &str, expiry_year: i32) -> Server {
        let mut params = CertificateParams::new([name.to_owned()]).unwrap();
        params.not_after = rcgen::date_time_ymd(expiry_year, 1, 1);
        let key = KeyPair::generate().unwrap();
        let chain = vec![params.signed_by(&key, &self.0).unwrap().der().clone()];
        #[allow(deprecated)]
        let provider = Arc::new(rustls::crypto::ring::default_provider());
        let config = ServerConfig::builder_with_provider(provider)
            .with_safe_default_protocol_versions()
            .unwrap()
            .with_no_client_auth()
            .with_single_cert(chain, PrivatePkcs8KeyDer::from(key.serialize_der()).into());
        Server::https(Arc::new(config.unwrap()))
    }
}

/// Returns all that `info` prints for match 42 of `site`.
fn fetch(arena: &Arena, site: &str, settings: &[(&str, &str)]) -> String {
    fetch_source(arena, site, "saiblo:42", settings)
}

/// Returns all that `info` prints for `source`, and checks that the token is not in it. The
/// environment's proxy and certificate variables are replaced by `settings`.
fn fetch_source(arena: &Arena, site: &str, source: &str, settings: &[(&str, &str)]) -> String {
    let mut command = arena.command(&["info", source]);
    let proxies = ["http_proxy", "https_proxy", "all_proxy", "no_proxy"];
    for name in proxies.into_iter().chain(["ssl_cert_file", "ssl_cert_dir"]) {
        command.env_remove(name).env_remove(name.to_uppercase());
    }
    command.env("SAIBLO_URL", site).env("SAIBLO_TOKEN", "s3cret").envs(settings.iter().copied());
    let output = command.output().unwrap();
    let printed = String::from_utf8([output.stdout, output.stderr].concat()).unwrap();
    assert!(!printed.contains("s3cret"), "{printed}");
    assert_eq!(output.status.success(), printed.contains(SUCCESS_TEXT), "{printed}");
    printed
}

#[track_caller]
fn assert_contains(printed: String, expected: &str) {
    assert!(printed.contains(expected), "{printed}");
}

#[test]
fn the_token_goes_to_the_site_and_nowhere_else() {
    let (arena, elsewhere) = (Arena::new(), Server::replay());
    let site = Server::http(&[redirect(&elsewhere.url("http"))]);
    for source in ["saiblo:42", &elsewhere.url("HTTP")] {
        assert_contains(fetch_source(&arena, &site.url("http"), source, &[]), SUCCESS_TEXT);
        assert!(!elsewhere.take_requests()[0].contains("s3cret"));
    }
    let request = &site.take_requests()[0];
    assert!(request.starts_with("get /api/matches/42/download/ "));
    assert!(request.contains("authorization: bearer s3cret"));
}

#[test]
fn http_failures_get_plain_messages() {
    let arena = Arena::new();
    let head =
        |length: u64| format!("HTTP/1.1 200 OK\r\nContent-Length: {length}\r\n\r\n[[").into();
    for (answer, expected) in [
        (response("401 Unauthorized", b""), "did not accept your token"),
        (response("404 Not Found", b""), "was not found"),
        (response("200 OK", b"\n<!DOCTYPE html><html>"), "HTML web page"),
        (head(9_999_999_999), "larger than the limit"),
        (head(999), "broke off: the other side closed the connection"),
        (redirect("again"), "redirected more than 10 times"),
        (redirect("file:x"), "not a web address"),
        (b"hello\r\n\r\n".to_vec(), "not valid HTTP"),
    ] {
        assert_contains(fetch(&arena, &Server::http(&[answer]).url("http"), &[]), expected);
    }
    let site = Server::replay().url("http");
    assert_contains(fetch_source(&arena, &site, "saiblo:../profile", &[]), "saiblo:NUMBER");
}

#[test]
fn a_refusal_after_a_redirect_does_not_blame_the_token() {
    let arena = Arena::new();
    for status in ["401 Unauthorized", "403 Forbidden"] {
        let site = Server::http(&[redirect("/store/42"), response(status, b"")]);
        let printed = fetch(&arena, &site.url("http"), &[]);
        assert!(site.take_requests()[1].starts_with("get /store/42 "));
        assert!(!printed.to_lowercase().contains("token"), "{printed}");
        assert_contains(printed, "redirected to 127.0.0.1, which refused it");
    }
}

#[test]
fn https_trusts_the_certificates_that_the_environment_names() {
    let arena = Arena::new();
    let authority = CertificateAuthority::new(&arena, "trusted/ours.pem");
    CertificateAuthority::new(&arena, "other.pem");
    let server = authority.server("127.0.0.1", 4000);
    let (site, trusting) = (server.url("https"), [("SSL_CERT_FILE", "trusted/ours.pem")]);
    assert_contains(fetch(&arena, &site, &trusting), SUCCESS_TEXT);
    assert_contains(fetch(&arena, &site, &[("SSL_CERT_DIR", "trusted")]), SUCCESS_TEXT);
    assert_eq!(server.take_requests().len(), 2);

    assert_contains(fetch(&arena, &site, &[]), "not from an authority");
    assert_contains(
        fetch(&arena, &site, &[("SSL_CERT_FILE", "other.pem")]),
        "not from an authority",
    );
    assert_contains(
        fetch(&arena, &site, &[("SSL_CERT_FILE", "lost.pem")]),
        "SSL_CERT_FILE is lost.pem",
    );
    assert!(server.take_requests().is_empty());
    for (name, expiry_year, expected) in
        [("localhost", 4000, "for another address"), ("127.0.0.1", 2001, "has expired")]
    {
        let site = authority.server(name, expiry_year).url("https");
        assert_contains(fetch(&arena, &site, &trusting), expected);
    }
}

#[test]
fn a_download_goes_through_the_proxy_that_is_set() {
    let arena = Arena::new();
    let secure = CertificateAuthority::new(&arena, "ca.pem").server("localhost", 4000);
    for (scheme, server) in [("https", secure), ("http", Server::replay())] {
        let site = format!("{scheme}://localhost:{}", server.port);
        let (tunnel, socks) = (Server::http_proxy(&server), Server::socks_proxy(&server));
        let scheme_variable = format!("{scheme}_proxy");
        for (variable, value, proxy, asked) in [
            (&scheme_variable[..], tunnel.url("http"), &tunnel, "connect localhost:"),
            (
                &scheme_variable.to_uppercase(),
                format!("127.0.0.1:{}", tunnel.port),
                &tunnel,
                "connect",
            ),
            (
                &scheme_variable,
                tunnel.url("http").replace("//", "//me:pw@"),
                &tunnel,
                "basic bwu6chc=",
            ),
            ("all_proxy", socks.url("socks5"), &socks, "an address"),
            ("ALL_PROXY", socks.url("socks5h"), &socks, "localhost"),
        ] {
            let settings = [(variable, value.as_str()), ("SSL_CERT_FILE", "ca.pem")];
            assert_contains(fetch(&arena, &site, &settings), SUCCESS_TEXT);
            let received = proxy.take_requests().concat();
            assert!(
                received.contains(asked) && !received.contains("s3cret"),
                "{variable}: {received}"
            );
        }
    }
}

#[test]
fn each_redirect_finds_its_own_proxy_or_none() {
    let arena = Arena::new();
    let store = CertificateAuthority::new(&arena, "ca.pem").server("127.0.0.1", 4000);
    let site = Server::http(&[redirect(&store.url("https"))]);
    let proxy = Server::http_proxy(&store);
    let (address, this_port) = (proxy.url("http"), format!("a.test, 127.0.0.1:{}", site.port));
    for (variable, exceptions, requests) in [
        ("https_proxy", ("no_proxy", ""), 1),
        ("all_proxy", ("NO_PROXY", &this_port), 1),
        ("all_proxy", ("no_proxy", "127.0.0.0/8"), 0),
    ] {
        let settings = [(variable, &address[..]), exceptions, ("SSL_CERT_FILE", "ca.pem")];
        assert_contains(fetch(&arena, &site.url("http"), &settings), SUCCESS_TEXT);
        assert_eq!((site.take_requests().len(), proxy.take_requests().len()), (1, requests));
    }
}

#[test]
fn a_proxy_that_cannot_be_used_is_never_bypassed() {
    let (arena, site) = (Arena::new(), Server::replay());
    let hanging_up = Server::new(|_, _| Ok(()));
    let needs_password = Server::http(&[response("407 Proxy Authentication Required", b"")]);
    for (value, expected) in [
        (hanging_up.url("ftp").replace("//", "//me:s3cret@"), "all_proxy names no proxy"),
        (hanging_up.url("socks5"), "through the proxy in all_proxy"),
        (hanging_up.url("http"), "through the proxy in all_proxy"),
        (needs_password.url("http"), "wants a name and a password"),
    ] {
        assert_contains(fetch(&arena, &site.url("http"), &[("all_proxy", &value)]), expected);
    }
    assert!(site.take_requests().is_empty());
}
