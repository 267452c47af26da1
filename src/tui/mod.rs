//! The browser.
//!
//! A key becomes an action (`keymap`), which changes the state and may ask for effects (`update`).
//! `tables` and `panes` put the state into words, and `view` draws them. None of these does any
//! I/O; that is all in `runtime`. Whatever takes longer than a frame is asked for as one of `jobs`.

mod driver;
mod event;
mod jobs;
mod keymap;
mod layout;
mod panes;
mod runtime;
mod state;
mod tables;
#[cfg(test)]
mod tests;
mod theme;
mod update;
mod useful_keys;
mod view;

pub use driver::Driver;
pub use runtime::{BrowserError, Launch, run};
