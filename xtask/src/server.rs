//! A static file server that listens on the loopback address only.

use std::{
    net::{Ipv4Addr, TcpListener},
    path::Path,
};

use anyhow::{Context, Result};
use axum::{
    Router,
    http::header::CACHE_CONTROL,
    middleware::map_response,
    response::{IntoResponse, Response},
};
use tower_http::services::ServeDir;

pub struct Server {
    listener: TcpListener,
    base: &'static str,
    pub url: String,
}

impl Server {
    /// `base` is the URL path of the site, with a slash at each end.
    pub fn bind(port: u16, base: &'static str) -> Result<Self> {
        let listener = TcpListener::bind((Ipv4Addr::LOCALHOST, port))
            .with_context(|| format!("cannot listen on port {port} (--port chooses another)"))?;
        listener.set_nonblocking(true)?;
        let url = format!("http://{}{base}", listener.local_addr()?);
        Ok(Self { listener, base, url })
    }

    /// Answers requests from the files in `site` until the process ends.
    #[tokio::main(flavor = "current_thread")]
    pub async fn serve(self, site: &Path) -> Result<()> {
        let files = ServeDir::new(site);
        let router = match self.base {
            "/" => Router::new().fallback_service(files),
            base => Router::new().nest_service(base, files),
        };
        let listener = tokio::net::TcpListener::from_std(self.listener)?;
        Ok(axum::serve(listener, router.layer(map_response(always_revalidate))).await?)
    }
}

/// Without this, a browser may pair a cached script with a rebuilt module.
async fn always_revalidate(response: Response) -> impl IntoResponse {
    ([(CACHE_CONTROL, "no-cache")], response)
}
