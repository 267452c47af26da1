//! git's "raw" list of the files that differ between two states.

/// The options with which `diff-index`, `diff-files`, `diff-tree` and `log` print such a list.
pub const OPTIONS: [&str; 4] = ["--raw", "-z", "--no-abbrev", "--ignore-submodules"];

/// One file that differs.
pub struct RawChange<'a> {
    pub status: RawStatus,
    /// The id of its blob. It is `None` if the file is absent, not yet stored, or a link.
    pub old: Option<&'a str>,
    pub new: Option<&'a str>,
    pub path: &'a [u8],
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum RawStatus {
    Added,
    Copied,
    Renamed,
    Deleted,
    Modified,
}

impl<'a> RawChange<'a> {
    /// Takes one change from `fields`: a line `:mode mode id id status`, and one or two paths.
    pub fn take(line: &'a [u8], fields: &mut impl Iterator<Item = &'a [u8]>) -> Option<Self> {
        let mut words = str::from_utf8(line).ok()?.trim_start().strip_prefix(':')?.split(' ');
        let [old_mode, new_mode, old, new, status] = std::array::from_fn(|_| words.next());
        let status = match status?.chars().next()? {
            'A' => RawStatus::Added,
            'C' => RawStatus::Copied,
            'R' => RawStatus::Renamed,
            'D' => RawStatus::Deleted,
            _ => RawStatus::Modified,
        };
        if matches!(status, RawStatus::Copied | RawStatus::Renamed) {
            fields.next()?;
        }
        let (old, new) = (blob_id(old_mode?, old?), blob_id(new_mode?, new?));
        Some(Self { status, old, new, path: fields.next()? })
    }
}

pub fn changes(output: &[u8]) -> impl Iterator<Item = RawChange<'_>> {
    let mut fields = output.split(|&byte| byte == 0);
    std::iter::from_fn(move || RawChange::take(fields.next()?, &mut fields))
}

/// `None` unless `mode` is that of a regular file and `id` is more than zeros.
pub fn blob_id<'a>(mode: &str, id: &'a str) -> Option<&'a str> {
    (mode.starts_with("100") && id.bytes().any(|digit| digit != b'0')).then_some(id)
}
