//! Finds the programs that the commands need, and installs Debian's where they are missing.

use std::{
    env,
    io::{self, IsTerminal},
    path::PathBuf,
};

use anyhow::{Context, Result, bail, ensure};
use which::which;
use xshell::{Shell, cmd};

use crate::project::is_fresh;

const OLDEST_NODE: (u32, u32) = (20, 19);

/// A browser that the tests drive.
pub struct Browser {
    name: &'static str,
    /// Names its program: to this command, if the user wishes, and then to the tests.
    variable: &'static str,
    programs: &'static [&'static str],
    /// Debian's package, whose program has the same name.
    package: &'static str,
}

pub const CHROMIUM: Browser = Browser {
    name: "Chromium or Chrome",
    variable: "PLRC_CHROMIUM",
    programs: &[
        "chromium",
        "chromium-browser",
        "google-chrome",
        "google-chrome-stable",
        "/Applications/Chromium.app/Contents/MacOS/Chromium",
        "/Applications/Google Chrome.app/Contents/MacOS/Google Chrome",
    ],
    package: "chromium",
};

pub const FIREFOX: Browser = Browser {
    name: "Firefox",
    variable: "PLRC_FIREFOX",
    programs: &["firefox", "firefox-esr", "/Applications/Firefox.app/Contents/MacOS/firefox"],
    package: "firefox-esr",
};

/// Installs system packages after naming them. It asks first, except as root or in CI.
pub fn install(shell: &Shell, packages: &[&str]) -> Result<()> {
    ensure!(which("apt-get").is_ok(), "this system has no apt-get");
    let names = packages.join(" ");
    eprintln!("These system packages are needed, from apt-get: {names}");

    let is_root = cmd!(shell, "id -u").quiet().read()? == "0";
    let in_ci = env::var("CI").is_ok_and(|value| !matches!(value.as_str(), "" | "0" | "false"));
    ensure!(is_root || in_ci || confirm("Install them with sudo?")?, "not installed: {names}");

    let apt = || if is_root { cmd!(shell, "apt-get") } else { cmd!(shell, "sudo apt-get") };
    apt().arg("update").run()?;
    // Debian's Rust packages conflict with one another: fail rather than remove a user's.
    let install = ["install", "--yes", "--no-install-recommends", "--no-remove"];
    Ok(apt().args(install).args(packages).env("DEBIAN_FRONTEND", "noninteractive").run()?)
}

fn confirm(question: &str) -> Result<bool> {
    if !io::stdin().is_terminal() {
        return Ok(false);
    }
    eprint!("{question} [y/N] ");
    let mut answer = String::new();
    io::stdin().read_line(&mut answer)?;
    Ok(matches!(answer.trim().to_lowercase().as_str(), "y" | "yes"))
}

/// Checks for Node.js, and installs the locked npm packages.
pub fn prepare_node(shell: &Shell) -> Result<()> {
    require_node(shell)?;
    let root = shell.current_dir();
    if !is_fresh(&root.join("node_modules/.package-lock.json"), &[&root.join("package-lock.json")])
    {
        cmd!(shell, "npm ci --no-audit --no-fund").run()?;
    }
    Ok(())
}

/// Checks for Node.js and npm.
pub fn require_node(shell: &Shell) -> Result<()> {
    let (major, minor) = OLDEST_NODE;
    let advice =
        format!("tests and packing need Node.js {major}.{minor} or later, with npm (nodejs.org)");
    for program in ["node", "npm"] {
        ensure!(which(program).is_ok(), "{program} is not on PATH; {advice}");
    }
    let version = cmd!(shell, "node --version").quiet().read()?;
    let mut numbers = version.trim_start_matches('v').split('.').map(str::parse::<u32>);
    match (numbers.next(), numbers.next()) {
        (Some(Ok(major)), Some(Ok(minor))) if (major, minor) >= OLDEST_NODE => Ok(()),
        _ => bail!("found Node.js {version}; {advice}"),
    }
}

/// Finds or installs a browser, and names it to the commands that this shell runs.
pub fn prepare_browser(shell: &Shell, browser: &Browser) -> Result<()> {
    shell.set_var(browser.variable, find_browser(shell, browser)?);
    Ok(())
}

fn find_browser(shell: &Shell, browser: &Browser) -> Result<PathBuf> {
    let Browser { name, variable, programs, package } = browser;
    if let Some(chosen) = env::var_os(variable) {
        return which(&chosen).with_context(|| {
            format!("{variable} is {}, which is not a program", chosen.display())
        });
    }
    if let Some(program) = programs.iter().find_map(|name| which(name).ok()) {
        return Ok(program);
    }
    install(shell, &[package])
        .and_then(|()| Ok(which(package)?))
        .with_context(|| format!("the tests lack a browser; install {name}, or set {variable}"))
}
