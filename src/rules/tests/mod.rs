//! The rules, through their findings.

mod cases;
mod examples;
