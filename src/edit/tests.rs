//! Planning and saving, through their results.
