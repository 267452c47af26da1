//! git's "raw" list of the files that differ between two states.

/// The options with which `diff-index`, `diff-files`, `diff-tree` and `log` print such a list.
pub const OPTIONS: [&str; 4] = ["--raw", "-z", "--no-abbrev", "--ignore-submodules"];

/// One file that differs.
#[derive(Clone, Copy)]
pub struct RawChange<'a> {
    pub status: RawStatus,
    /// The id of its blob. It is `None` if the file is absent, not yet stored, or a link.
    pub old: Option<&'a str>,
    pub new: Option<&'a str>,
    pub path: &'a [u8],
    /// The name that it had, if it was renamed.
    pub old_path: Option<&'a [u8]>,
    /// In a merge, its blob in the second parent.
    pub other_old: Option<&'a str>,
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
        let line = str::from_utf8(line).ok()?.trim_start();
        // There is a colon, a mode and an id for each parent, and a mode and an id for the result.
        let mut words = line.strip_prefix(':')?.trim_start_matches(':').split(' ');
        let parents = line.bytes().take_while(|&byte| byte == b':').count();
        let modes = words.clone().take(parents + 1);
        words.nth(parents)?;
        let mut blobs = modes.zip(words.by_ref()).map(|(mode, id)| blob_id(mode, id));
        let old = blobs.next()?;
        let other_old = if parents > 1 { blobs.next()? } else { None };
        let new = blobs.last()?;
        let status = words.next();
        let status = match status?.chars().next()? {
            'A' => RawStatus::Added,
            'C' => RawStatus::Copied,
            'R' => RawStatus::Renamed,
            'D' => RawStatus::Deleted,
            _ => RawStatus::Modified,
        };
        let has_two_paths =
            parents == 1 && matches!(status, RawStatus::Copied | RawStatus::Renamed);
        let old_path = if has_two_paths { Some(fields.next()?) } else { None };
        Some(Self { status, old, new, path: fields.next()?, old_path, other_old })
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
