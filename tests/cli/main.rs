//! The program from end to end, each test in a folder of its own. All people and texts are invented.
#![cfg(test)]

mod check;
mod commands;
mod diff;
mod edition;
mod git;
mod layout;
mod list;
mod pairs;
mod report;
#[cfg(unix)]
mod terminal;
mod typos;
mod writing;
