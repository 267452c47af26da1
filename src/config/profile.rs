//! The configurations that are built in.

#[derive(Clone, Copy, Debug)]
pub struct Profile {
    pub name: &'static str,
    pub(super) toml: &'static str,
}

impl Profile {
    pub(super) const DEFAULT: Self =
        Self { name: "tei", toml: include_str!("../../assets/profiles/tei.toml") };

    pub const ALL: [Self; 3] = [
        Self::DEFAULT,
        Self { name: "strict", toml: include_str!("../../assets/profiles/strict.toml") },
        Self { name: "lim", toml: include_str!("../../assets/profiles/lim.toml") },
    ];
}
