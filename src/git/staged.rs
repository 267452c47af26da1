//! The files as the next commit would hold them.

use std::path::PathBuf;

use super::blobs::{Blob, raw_blobs};
use super::repository::{GitError, Repository};
use crate::config::Config;
use crate::corpus::{Corpus, Progress, Request};
use crate::load::{self, Found, Tracked, has_tei_extension};

pub struct Staged {
    request: Request,
    /// Files of the index that are gone from the disk.
    off_disk: Vec<PathBuf>,
}

impl Staged {
    /// `None` if nothing is staged.
    pub fn of(mut request: Request) -> Result<Option<Self>, GitError> {
        let repository = Repository::of_roots(&request.roots)?;
        repository.require_no_conflicts()?;
        let tracked = tracked(&repository)?;
        let has_staged = match repository.commit("HEAD")? {
            Some(head) => {
                !repository.run(["diff-index", "--cached", "--name-only", &head, "--"])?.is_empty()
            }
            None => !tracked.paths.is_empty(),
        };
        if !has_staged {
            return Ok(None);
        }
        let overlay = &mut request.context.overlay;
        overlay.keep_to(tracked);

        let differing = repository.run([
            "diff-files",
            "--raw",
            "-z",
            "--no-abbrev",
            "--no-renames",
            "--ignore-submodules",
        ])?;
        let (mut fields, mut unstaged) = (differing.split(|&byte| byte == 0), Vec::new());
        while let (Some(line), Some(path)) = (fields.next(), fields.next()) {
            let path = repository.path(path);
            match raw_blobs(line) {
                // It was only announced, with git add -N.
                _ if line.ends_with(b"A") => overlay.put(path, None),
                Some([Some(id), _])
                    if has_tei_extension(&path)
                        || Some(&path) == request.context.config.path.as_ref() =>
                {
                    unstaged.push((id, path))
                }
                // Of a scan or the like, only its presence counts.
                Some([Some(_), _]) if !path.exists() => overlay.put(path, Some(Default::default())),
                _ => {}
            }
        }
        let blobs: Vec<_> = unstaged.iter().map(|(id, path)| Blob { id, path }).collect();
        repository.check_out(&blobs, |position, bytes| {
            blobs
                .get(position)
                .into_iter()
                .for_each(|blob| overlay.put(blob.path.to_owned(), Some(bytes.as_slice().into())));
        })?;
        take_staged_settings(&mut request);
        Ok(Some(Self {
            request,
            off_disk: unstaged
                .into_iter()
                .map(|(_, path)| path)
                .filter(|path| !path.exists())
                .collect(),
        }))
    }

    pub fn open(self, progress: &Progress) -> Corpus {
        let Request { roots, context, .. } = self.request;
        let mut found = load::walk(&roots, &context.config);
        found.retain(|found| {
            context.overlay.is_on_disk(&found.path) || context.overlay.exists(&found.path)
        });
        found.extend(
            self.off_disk.iter().filter_map(|path| Found::off_disk(path, &roots, &context.config)),
        );
        Corpus::of(found, roots, context, progress)
    }
}

fn tracked(repository: &Repository) -> Result<Tracked, GitError> {
    let mut tracked =
        Tracked { top: repository.top.clone(), paths: Default::default(), opaque: Vec::new() };
    for record in repository.run(["ls-files", "--stage", "-z"])?.split(|&byte| byte == 0) {
        let Some(tab) = record.iter().position(|&byte| byte == b'\t') else { continue };
        let path = repository.path(record.split_at(tab + 1).1);
        if !record.starts_with(b"100") {
            tracked.opaque.push(path.clone());
        }
        // macOS may keep on disk, taken apart, the accents that git has put together.
        let apart = path.to_str().filter(|name| cfg!(target_os = "macos") && !name.is_ascii()).map(
            |name| {
                unicode_normalization::UnicodeNormalization::nfd(name).collect::<String>().into()
            },
        );
        for path in [path].into_iter().chain(apart) {
            _ = path
                .ancestors()
                .take_while(|&outer| tracked.paths.insert(outer.to_owned()))
                .count();
        }
    }
    Ok(tracked)
}

/// A `teilog.toml` that git does not track at all is the user's own, and stays in force.
fn take_staged_settings(request: &mut Request) {
    let (context, options) = (&mut request.context, &request.options);
    let staged = context.config.path.clone().filter(|path| !context.overlay.is_on_disk(path));
    if let Some(mut config) = staged.and_then(|path| {
        Config::parse(&context.overlay.read(&path).ok()?, &path, options.profile, &|_| true).ok()
    }) {
        config
            .naming
            .people
            .extend(options.people.iter().filter_map(|roster| dunce::canonicalize(roster).ok()));
        context.config = config;
    }
}
