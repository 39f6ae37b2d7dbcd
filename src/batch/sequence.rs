//! Which files of a dataset count, when the inputs hold its whole history (S-101 11.3.3).

use std::path::Path;

use super::error::failure;
use super::file::InputFile;
use super::limits::{FILE_SIZE, MEGABYTE};
use crate::date::Date;
use crate::publish::Delivery;
use crate::report::Failure;
use crate::s101::{self, FileKind};

/// The files that lead to a dataset's latest state.
pub struct Sequence<'a> {
    /// A base file, and what follows it in order.
    pub files: Vec<(&'a InputFile, Delivery)>,
    /// The canonical path of every file of the dataset, superseded or not, oldest first.
    pub history: Vec<&'a Path>,
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Stage {
    Update,
    /// A re-issue follows the last update that it holds.
    Base,
    Cancellation,
}

struct Member<'a> {
    path: &'a Path,
    file: &'a InputFile,
    delivery: Delivery,
    /// For a cancellation, 0 unless a catalogue says which it ends.
    edition: u32,
    update: u32,
    stage: Stage,
    date: Option<Date>,
}

impl Member<'_> {
    fn cancels(&self) -> bool {
        self.stage == Stage::Cancellation
    }

    fn place(&self) -> (bool, u32, u32, Stage) {
        if self.cancels() { (true, 0, 0, self.stage) } else { (false, self.edition, self.update, self.stage) }
    }
}

impl<'a> Sequence<'a> {
    /// Takes the number in each file's name, its canonical path and the file, in the order of those numbers.
    pub fn read(files: &[(u32, &'a Path, &'a InputFile)]) -> Result<Self, Failure> {
        let (mut members, mut faulty) = (Vec::new(), Vec::new());
        for &(number, path, file) in files {
            let delivery = match file.read() {
                Ok(bytes) => Delivery { name: file.name(), bytes, listed: file.listed.as_deref().cloned() },
                Err(cause) => {
                    faulty.push((file, Err(failure(&file.label, cause))));
                    continue;
                }
            };
            if files.len() == 1 {
                return Ok(Self { files: vec![(file, delivery)], history: vec![path] });
            }
            let listed = delivery.listed.clone().unwrap_or_default();
            let (edition, update, stage, date) = match s101::read_header(&delivery.bytes) {
                _ if delivery.is_fileless_cancellation() => {
                    (listed.edition.unwrap_or(0), u32::MAX, Stage::Cancellation, None)
                }
                Ok((header, kind)) => {
                    let date = header.reference_date.parse().ok();
                    match kind {
                        FileKind::Base => (header.edition.max(1), header.update, Stage::Base, date),
                        FileKind::Update => (header.edition, number, Stage::Update, date),
                        FileKind::Cancellation => (0, number, Stage::Cancellation, date),
                    }
                }
                Err(_) => {
                    faulty.push((file, Ok(delivery)));
                    continue;
                }
            };
            members.push(Member { path, file, delivery, edition, update, stage, date: listed.issue_date.or(date) });
        }
        // A file that cannot be read may be the latest, unless its catalogue shows that it is not.
        let latest = members.iter().filter(|member| member.stage == Stage::Base).map(|member| member.edition).max();
        let is_superseded = |file: &InputFile| {
            file.listed
                .as_ref()
                .is_some_and(|it| !it.cancels() && it.edition.is_some_and(|own| own > 0 && Some(own) < latest))
        };
        if let Some((file, content)) = faulty.into_iter().find(|(file, _)| !is_superseded(file)) {
            // Publishing says best what it is instead.
            return Ok(Self { files: vec![(file, content?)], history: Vec::new() });
        }
        let mut history: Vec<_> = forget_cancelled(&mut members).collect();
        members.sort_by_key(|member| (member.place(), member.delivery.bytes.is_empty(), member.file.listed.is_none()));
        history.extend(members.iter().map(|member| member.path));
        let members = from_last_gap(distinct(latest_edition(members))?);

        let mut size = 0;
        if let Some(member) = members.iter().find(|member| {
            size += member.delivery.bytes.len() as u64;
            size > FILE_SIZE
        }) {
            let cause = format!("the cell and its updates are larger than the limit of {} MB", FILE_SIZE / MEGABYTE);
            return Err(failure(&member.file.label, cause));
        }
        Ok(Self { files: members.into_iter().map(|member| (member.file, member.delivery)).collect(), history })
    }
}

/// A name may be used again after its cancellation, and then starts afresh. Takes out the files of its former use.
fn forget_cancelled<'a>(members: &mut Vec<Member<'a>>) -> impl Iterator<Item = &'a Path> {
    let bases =
        || members.iter().filter(|member| member.stage == Stage::Base).filter_map(|base| Some((base.date?, base)));
    let is_reused = |&date: &Date| {
        bases().any(|(own, _)| own <= date)
            && bases().any(|(own, base)| own > date && (base.edition, base.update) == (1, 0))
    };
    let ended =
        members.iter().filter(|member| member.cancels()).filter_map(|member| member.date).filter(is_reused).max();
    members.extract_if(.., move |member| ended.is_some() && member.date <= ended).map(|member| member.path)
}

/// An update of a later edition than any base stays, so that the cell fails for want of that base.
fn latest_edition(mut members: Vec<Member>) -> Vec<Member> {
    let bases = members.iter().filter(|member| member.stage == Stage::Base);
    let Some((edition, dated)) = bases.map(|base| (base.edition, base.date)).max() else { return members };
    let last_update = |wanted: &dyn Fn(u32) -> bool| {
        members.iter().filter(|member| !member.cancels() && wanted(member.edition)).map(|member| member.update).max()
    };
    let (last, had_earlier) = (last_update(&|own| own == edition), last_update(&|own| own < edition).is_some());
    let ends_earlier = |it: &Member| {
        let is_older = it.date.is_some() && it.date < dated;
        let follows = Some(it.update) == last.and_then(|last| last.checked_add(1));
        if it.edition > 0 {
            it.edition < edition && (is_older || it.date.is_none())
        } else {
            had_earlier && is_older && !follows
        }
    };
    members.retain(|member| if member.cancels() { !ends_earlier(member) } else { member.edition.max(1) >= edition });
    members
}

/// Copies of a file must be the same.
fn distinct(members: Vec<Member>) -> Result<Vec<Member>, Failure> {
    let mut distinct = Vec::<Member>::new();
    for member in members {
        match distinct.last_mut().filter(|first| first.place() == member.place()) {
            None => distinct.push(member),
            Some(first) if member.cancels() || first.delivery.bytes == member.delivery.bytes => {
                // Whichever set restricts the use of the file is heard.
                if let (Some(kept), Some(other)) = (&mut first.delivery.listed, member.delivery.listed) {
                    kept.not_for_navigation |= other.not_for_navigation;
                    kept.classification = kept.classification.take().or(other.classification.clone());
                    kept.purpose = if other.cancels() { other.purpose } else { kept.purpose.take() };
                }
            }
            Some(first) => {
                let other = member.file.label.display();
                let cause = format!("{other} has the same name and differs; give only one of them");
                return Err(failure(&first.file.label, cause));
            }
        }
    }
    Ok(distinct)
}

/// Starts at the earliest base file from which no update is missing, but for those after the last re-issue.
fn from_last_gap(mut members: Vec<Member>) -> Vec<Member> {
    let mut start = None;
    let mut reached = None;
    for (at, member) in members.iter().enumerate() {
        let follows = reached.is_some_and(|reached: u32| member.update <= reached.saturating_add(1));
        if member.stage == Stage::Base && !follows {
            start = Some(at);
        }
        reached = (follows || member.stage == Stage::Base).then_some(member.update);
    }
    // With no base at all, a cancellation can still end what is issued.
    let cancellation = || members.iter().position(Member::cancels);
    members.split_off(start.or_else(cancellation).unwrap_or(0))
}
