//! Runs a contender in a process of its own, which may crash or hang.

use std::io::{Read, Seek};
use std::process::{Command, Stdio};
use std::time::Duration;

use anyhow::{Context, Result};
use wait_timeout::ChildExt;

/// How a process ended.
pub enum Ending {
    /// Well, with this standard output.
    Finished(String),
    Crashed,
    TimedOut,
}

pub fn run(command: &mut Command, limit: Duration) -> Result<Ending> {
    let mut output = tempfile::tempfile()?;
    let child = command.stdin(Stdio::null()).stdout(output.try_clone()?).spawn();
    let mut child = child.with_context(|| format!("cannot start {:?}", command.get_program()))?;
    let Some(status) = child.wait_timeout(limit)? else {
        child.kill()?;
        child.wait()?;
        return Ok(Ending::TimedOut);
    };
    let mut text = String::new();
    output.rewind()?;
    output.read_to_string(&mut text)?;
    Ok(if status.success() { Ending::Finished(text) } else { Ending::Crashed })
}
