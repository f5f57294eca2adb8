//! A static file server that listens on the loopback address only.

use std::{
    fs::File,
    net::Ipv4Addr,
    path::{Component, Path, PathBuf},
};

use anyhow::{Result, anyhow};
use tiny_http::{Header, Response, ResponseBox};

pub struct Server {
    http: tiny_http::Server,
    base: &'static str,
}

impl Server {
    /// `base` is the URL path of the site, with a slash at each end.
    pub fn bind(port: u16, base: &'static str) -> Result<Self> {
        let http = tiny_http::Server::http((Ipv4Addr::LOCALHOST, port)).map_err(|error| {
            anyhow!("cannot listen on port {port}: {error}; choose another with --port")
        })?;
        Ok(Self { http, base })
    }

    pub fn url(&self) -> String {
        format!("http://{}{}", self.http.server_addr(), self.base)
    }

    /// Answers requests from the files in `site` until the process ends.
    pub fn serve(&self, site: &Path) {
        for request in self.http.incoming_requests() {
            let response = self
                .locate(site, request.url())
                .and_then(|file| file_response(&file))
                .unwrap_or_else(|| {
                    Response::from_string("Not found").with_status_code(404).boxed()
                });
            // Browsers hang up on downloads that they no longer want.
            let _ = request.respond(response);
        }
    }

    /// The file that a URL names, if it lies inside the site.
    fn locate(&self, site: &Path, url: &str) -> Option<PathBuf> {
        let path = url.split('?').next()?.strip_prefix(self.base)?;
        let path = Path::new(if path.is_empty() { "index.html" } else { path });
        let stays_inside = path.components().all(|part| matches!(part, Component::Normal(_)));
        stays_inside.then(|| site.join(path)).filter(|file| file.is_file())
    }
}

fn file_response(file: &Path) -> Option<ResponseBox> {
    let media_type = match file.extension().and_then(|extension| extension.to_str()) {
        Some("html") => "text/html; charset=utf-8",
        Some("css") => "text/css",
        Some("js") => "text/javascript",
        Some("json") => "application/json",
        Some("svg") => "image/svg+xml",
        Some("wasm") => "application/wasm",
        _ => "application/octet-stream",
    };
    let response = Response::from_file(File::open(file).ok()?)
        .with_header(Header::from_bytes("Content-Type", media_type).ok()?)
        .with_header(Header::from_bytes("Cache-Control", "no-cache").ok()?);
    Some(response.boxed())
}
