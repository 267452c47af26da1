//! The browser.
//!
//! A key becomes an action (`keymap`), which changes the state and may ask for effects (`update`).
//! `tables` and `panes` put the state into words, and `view` draws them. None of these does any
//! I/O; that is all in `runtime`.

mod driver;
mod event;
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
mod view;

pub use driver::Driver;
pub use runtime::{BrowserError, Launch, run};
