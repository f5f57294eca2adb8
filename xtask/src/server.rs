//! A static file server that listens on the loopback address only.

use std::{
    net::{Ipv4Addr, TcpListener},
    path::Path,
};

use anyhow::{Context, Result};
use axum::{
    Router,
    extract::{Request, State},
    http::header::CACHE_CONTROL,
    middleware::{map_request_with_state, map_response},
    response::{IntoResponse, Response},
};
use tokio::sync::watch;
use tower_http::services::ServeDir;

pub struct Server {
    listener: TcpListener,
    base: &'static str,
    pub url: String,
    pub pending: Pending,
}

/// The files that are still being built, by how their paths begin. A request for one waits.
#[derive(Clone, Default)]
pub struct Pending(watch::Sender<Vec<String>>);

impl Pending {
    pub fn hold(&self, prefix: &str) {
        self.0.send_modify(|held| held.push(prefix.to_owned()));
    }

    pub fn release(&self, prefix: &str) {
        self.0.send_modify(|held| held.retain(|other| other != prefix));
    }
}

impl Server {
    /// `base` is the URL path of the site, with a slash at each end.
    pub fn bind(port: u16, base: &'static str) -> Result<Self> {
        let listener = TcpListener::bind((Ipv4Addr::LOCALHOST, port))
            .with_context(|| format!("cannot listen on port {port} (--port chooses another)"))?;
        listener.set_nonblocking(true)?;
        let url = format!("http://{}{base}", listener.local_addr()?);
        Ok(Self { listener, base, url, pending: Pending::default() })
    }

    /// Answers requests from the files in `site` until the process ends.
    #[tokio::main(flavor = "current_thread")]
    pub async fn serve(self, site: &Path) -> Result<()> {
        let files = ServeDir::new(site);
        let router = match self.base {
            "/" => Router::new().fallback_service(files),
            base => Router::new().nest_service(base, files),
        };
        let router = router.layer(map_request_with_state(self.pending, wait_until_built));
        let listener = tokio::net::TcpListener::from_std(self.listener)?;
        Ok(axum::serve(listener, router.layer(map_response(always_revalidate))).await?)
    }
}

async fn wait_until_built(State(pending): State<Pending>, request: Request) -> Request {
    let path = request.uri().path().trim_start_matches('/');
    let is_built = |held: &Vec<String>| !held.iter().any(|prefix| path.starts_with(prefix));
    // This fails only without a sender, and `pending` is one.
    _ = pending.0.subscribe().wait_for(is_built).await;
    request
}

/// Without this, a browser may pair a cached script with a rebuilt module.
async fn always_revalidate(response: Response) -> impl IntoResponse {
    ([(CACHE_CONTROL, "no-cache")], response)
}
