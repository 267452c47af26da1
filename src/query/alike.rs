//! Contributors who are probably one person. They are only ever suggested. Names are sorted or
//! filed under keys, so that none is compared with more than a few others.

use std::collections::BTreeSet;

use foldhash::HashMap;

use super::people::People;
use crate::text::{TypoIndex, fold, is_login, name_key};

/// Short first names that do not start the long one.
#[rustfmt::skip]
const NICKNAMES: [(&str, &str); 18] = [
    ("andy", "andrew"), ("bill", "william"), ("bob", "robert"), ("dave", "david"),
    ("jim", "james"), ("joe", "joseph"), ("kate", "katherine"), ("katie", "katherine"),
    ("liz", "elizabeth"), ("meg", "margaret"), ("mike", "michael"), ("nick", "nicholas"),
    ("pat", "patricia"), ("rick", "richard"), ("steve", "stephen"), ("sue", "susan"),
    ("tom", "thomas"), ("tony", "anthony"),
];

/// In the sorted list, each name is compared with at most this many that follow it.
const WINDOW: usize = 16;

/// An address that more names share than this is a whole team's, or a computer's.
const MOST_NAMES_OF_ADDRESS: usize = 4;

/// A login has at least this many letters before its digits. `ae2` is rather a second `ae`.
const SHORTEST_LOGIN: usize = 4;

/// For each person, the numbers of those who are alike. Those that are `known` from commits, and
/// the authors who share a mail address, need no likeness of name unless both have a full one.
pub(super) fn find(
    people: &People,
    known: &[(&str, &str)],
    by_mail: &[BTreeSet<&str>],
) -> Vec<Vec<usize>> {
    let numbered = people.all.iter().enumerate();
    let names: Vec<_> = numbered.map(|(number, person)| Name::new(number, &person.name)).collect();
    let mut pairs = Pairs::default();
    typos(&names, &mut pairs);
    first_and_middle_names(&names, &mut pairs);
    additions(&names, &mut pairs);
    handles(&names, people, &mut pairs);
    let known = known.iter().map(|&(one, other)| vec![one, other]);
    let by_mail = by_mail.iter().map(|authors| Vec::from_iter(authors.iter().copied()));
    for group in known.chain(by_mail).filter(|group| group.len() <= MOST_NAMES_OF_ADDRESS) {
        let group: Vec<_> =
            group.iter().filter_map(|name| names.get(people.number(name)?)).collect();
        let all_pairs =
            || group.iter().flat_map(|&one| group.iter().map(move |&other| (one, other)));
        // Where two people share an address, a login there may be either of them.
        if !all_pairs().any(|(one, other)| are_two(one, other, people)) {
            all_pairs().for_each(|(one, other)| pairs.add(one.number, other.number));
        }
    }
    let mut alike = vec![Vec::new(); names.len()];
    for (one, other) in pairs.0 {
        if let Some(alike) = alike.get_mut(one) {
            alike.push(other);
        }
    }
    alike
}

/// Whether both are full names and have no word in common. One may commit the other's work.
fn are_two(one: &Name, other: &Name, people: &People) -> bool {
    let is_full =
        |name: &Name| people.all.get(name.number).is_some_and(|person| person.name.contains(' '));
    is_full(one) && is_full(other) && !one.words.iter().any(|word| other.words.contains(word))
}

/// Each pair, both ways round.
#[derive(Default)]
struct Pairs(BTreeSet<(usize, usize)>);

impl Pairs {
    fn add(&mut self, one: usize, other: usize) {
        if one != other {
            self.0.extend([(one, other), (other, one)]);
        }
    }

    /// Whether one of `all` is paired with each of the others.
    fn are_one(&self, all: &[usize]) -> bool {
        let is_hub = |&hub: &usize| all.iter().all(|&it| it == hub || self.0.contains(&(hub, it)));
        all.len() <= WINDOW && all.iter().any(is_hub)
    }
}

struct Name {
    number: usize,
    /// Folded, with the surname last, and without what stands in brackets.
    words: Vec<String>,
}

/// A name of two words or more, with a nickname replaced by the name that it stands for.
struct FullName<'a> {
    number: usize,
    first: &'a str,
    middle: &'a [String],
    last: &'a str,
}

impl Name {
    fn new(number: usize, written: &str) -> Self {
        let folded = fold(written).replace('\'', "");
        let bare =
            folded.split(['(', '[']).next().filter(|bare| !bare.is_empty()).unwrap_or(&folded);
        let (surname, given) = bare.split_once(',').unwrap_or(("", bare));
        let words = [given, surname]
            .into_iter()
            .flat_map(|part| part.split(|c: char| !c.is_alphanumeric()));
        Self { number, words: words.filter(|word| !word.is_empty()).map(str::to_owned).collect() }
    }

    fn parts(&self) -> Option<FullName<'_>> {
        let [first, middle @ .., last] = self.words.as_slice() else { return None };
        let nickname = NICKNAMES.iter().find(|(short, _)| short == first);
        let first = nickname.map_or(first.as_str(), |(_, long)| long);
        (last.chars().count() > 1).then_some(FullName { number: self.number, first, middle, last })
    }
}

/// Pairs names that differ by one typing error, as `Ada Exmaple` and `Ada Example` do.
fn typos(names: &[Name], pairs: &mut Pairs) {
    let joined: Vec<_> = names.iter().map(|name| name.words.join(" ")).collect();
    let index = TypoIndex::new(joined.iter().map(String::as_str));
    for (name, joined) in names.iter().zip(&joined) {
        for other in index.neighbours(joined).into_iter().filter_map(|number| names.get(number)) {
            let words = name.words.iter().zip(&other.words).enumerate();
            let mut differing = words.filter(|(_, (own, other))| own != other);
            let is_alike = match (differing.next(), differing.next()) {
                (None, _) => !name.words.is_empty(),
                (Some((at, (own, other))), None) => {
                    is_typo(own, other, at == 0, name.words.len() == 1)
                }
                _ => false,
            };
            if is_alike && name.words.len() == other.words.len() {
                pairs.add(name.number, other.number);
            }
        }
    }
}

/// Whether two words of a name differ by a typing error. Anna and Anne, Daniel and Daniela, or
/// the logins `aexample` and `bexample` do not: they are two people.
fn is_typo(one: &str, other: &str, is_first: bool, is_alone: bool) -> bool {
    let (one_letters, other_letters): (Vec<_>, Vec<_>) =
        (one.chars().collect(), other.chars().collect());
    let length = one_letters.len().min(other_letters.len());
    let same_start = one_letters.iter().zip(&other_letters).take_while(|(a, b)| a == b).count();
    let is_changed = strsim::hamming(one, other) == Ok(1);
    let changed_letters = one_letters.get(same_start).zip(other_letters.get(same_start));
    let is_next_key = is_first && changed_letters.is_some_and(|(&a, &b)| are_neighbours(a, b));
    let is_in_ending = same_start + 1 >= one_letters.len().max(other_letters.len());
    strsim::osa_distance(one, other) == 1
        && one.matches(char::is_numeric).eq(other.matches(char::is_numeric))
        && length >= if is_alone || (is_changed && !is_next_key) { 6 } else { 4 }
        && same_start > usize::from(is_alone)
        && !(is_first && !is_alone && is_in_ending)
}

/// Whether two consonants lie side by side on the keyboard. Another vowel makes another name.
fn are_neighbours(one: char, other: char) -> bool {
    let pairs = [String::from_iter([one, other]), String::from_iter([other, one])];
    let rows = ["qw", "rt", "sdfghjkl", "zxcvbnm"];
    rows.iter().any(|row| pairs.iter().any(|pair| row.contains(pair)))
}

/// Pairs `Ada Example` with `Ada B. Example` and `A. Example`, and `Alex` with `Alexandra`.
fn first_and_middle_names(names: &[Name], pairs: &mut Pairs) {
    let mut full: Vec<_> = names.iter().filter_map(Name::parts).collect();
    full.sort_by_key(|name| (name.last, name.first, name.middle));
    for (at, name) in full.iter().enumerate() {
        let following = full.iter().skip(at + 1).take(WINDOW);
        let fitting: Vec<_> = following
            .take_while(|other| other.last == name.last && other.first.starts_with(name.first))
            .filter(|other| {
                is_short_for(name.first, other.first) && agree(name.middle, other.middle)
            })
            .collect();
        // A. Example may be Ada or Ann, and then is suggested for neither.
        let mut neighbours = fitting.iter().zip(fitting.iter().skip(1));
        if neighbours.all(|(a, b)| b.first.starts_with(a.first) && agree(a.middle, b.middle)) {
            for other in fitting {
                pairs.add(name.number, other.number);
            }
        }
    }
}

fn is_short_for(short: &str, long: &str) -> bool {
    let (short, long) = (short.chars().count(), long.chars().count());
    short == long || short == 1 || (short >= 3 && long >= short + 2)
}

/// Whether each middle name or initial of the one with fewer is among those of the other.
fn agree(middle: &[String], others: &[String]) -> bool {
    let fits = |short: &str, long: &str| {
        short.chars().count() == 1
            && short.starts_with(char::is_alphabetic)
            && long.starts_with(short)
    };
    let (fewer, mut more) = if middle.len() <= others.len() {
        (middle, others.iter())
    } else {
        (others, middle.iter())
    };
    fewer.iter().all(|one| more.any(|other| one == other || fits(one, other) || fits(other, one)))
}

/// Pairs a full name with one that has a word more at its end: initials, or a second surname.
fn additions(names: &[Name], pairs: &mut Pairs) {
    let full = names.iter().filter(|name| name.parts().is_some());
    let by_words: HashMap<_, _> = full.map(|name| (name.words.as_slice(), name.number)).collect();
    for name in names {
        if let Some((_, start)) = name.words.split_last()
            && let Some(&other) = by_words.get(start)
        {
            pairs.add(name.number, other);
        }
    }
}

/// Pairs Ada Example with `AE`, `aexample`, `aexample97`, `Ada`, or an id that leads to her in another file.
fn handles(names: &[Name], people: &People, pairs: &mut Pairs) {
    let mut by_id = HashMap::<String, Vec<usize>>::default();
    let mut by_handle = HashMap::<String, Vec<usize>>::default();
    for (name, person) in names.iter().zip(&people.all) {
        let ids: BTreeSet<_> = person.ids.iter().map(|id| name_key(id)).collect();
        for id in ids.into_iter().filter(|id| *id != name_key(&person.name)) {
            by_id.entry(id).or_default().push(name.number);
        }
        // A login such as `a-example` is too little to tell whose initials `AE` are.
        let is_abridged = name.words.first().is_some_and(|first| first.chars().count() == 1);
        let shortest = if is_abridged && !person.is_in_entries { 4 } else { 0 };
        for handle in handles_of(name).into_iter().filter(|handle| handle.len() >= shortest) {
            by_handle.entry(handle).or_default().push(name.number);
        }
    }
    let logins = people.all.iter().enumerate().filter(|(_, person)| is_login(&person.name));
    let by_login: HashMap<_, _> =
        logins.map(|(number, person)| (name_key(&person.name), vec![number])).collect();
    let mut found = Vec::new();
    for (name, person) in names.iter().zip(&people.all) {
        let key = name_key(&person.name);
        let namesake = person.namesake.as_ref().and_then(|namesake| people.number(namesake));
        // Initials that are declared as a name, or that lead to someone else, are not guessed at.
        let may_guess = name.parts().is_none() && person.namesake.is_none()
            || person.name.contains(['.', '_', '-']) && !person.name.contains(' ');
        let stem = key.trim_end_matches(|c: char| c.is_ascii_digit());
        let has_digits =
            is_login(&person.name) && (SHORTEST_LOGIN..key.len()).contains(&stem.len());
        let by_stem = || by_handle.get(stem).or(by_login.get(stem)).filter(|_| has_digits);
        let guessed =
            by_id.get(&key).or(by_handle.get(&key).or_else(by_stem).filter(|_| may_guess));
        let mut others = guessed.cloned().unwrap_or_default();
        others.retain(|&other| other != name.number);
        match namesake {
            Some(namesake) => others = vec![namesake],
            None if !pairs.are_one(&others) => continue,
            None => {}
        }
        found.extend(others.into_iter().map(|other| (name.number, other)));
    }
    for (one, other) in found {
        pairs.add(one, other);
    }
}

fn handles_of(name: &Name) -> BTreeSet<String> {
    let Some((FullName { middle, last, .. }, first)) = name.parts().zip(name.words.first()) else {
        return BTreeSet::new();
    };
    let initial = |word: &str| word.chars().take(1).collect::<String>();
    let f = initial(first);
    let m = middle.iter().map(|word| initial(word)).collect::<String>();
    let l = initial(last);
    let handles = [
        format!("{f}{l}"),
        format!("{f}{m}{l}"),
        format!("{f}{last}"),
        format!("{f}{m}{last}"),
        format!("{first}{last}"),
        format!("{last}{first}"),
        format!("{last}{f}"),
        first.clone(),
        last.to_owned(),
    ];
    handles.into_iter().filter(|handle| handle.chars().count() > 1).collect()
}

#[cfg(test)]
mod tests {
    use crate::query::Catalogue;
    use crate::testing::{corpus, tei};

    /// The names that are suggested for the first of `names`.
    fn suggested(names: &[&str]) -> Vec<String> {
        let changes: String =
            names.iter().map(|name| format!("<change><name>{name}</name></change>")).collect();
        let catalogue = Catalogue::new(corpus(&[("a.xml", tei("", &changes))]).index);
        catalogue.alike(names[0]).iter().map(|person| person.name.to_string()).collect()
    }

    #[test]
    fn each_way_of_varying_a_name_is_suggested() {
        let others = [
            "Alexandra Exmaple",
            "Alexandra B. Example",
            "Alex Example",
            "A. Example",
            "Example, Alexandra",
            "Alexandra Example (AE)",
            "AE",
            "aexample",
            "aexample97",
        ];
        for other in others {
            assert_eq!(suggested(&["Alexandra Example", other]), [other]);
        }
    }

    #[test]
    fn two_people_are_not() {
        let pairs = [
            ["Ada Example", "Bo Example"],
            ["Ada Example", "Ada Sample"],
            ["Anna Example", "Anne Example"],
            ["Daniel Example", "Daniela Example"],
            ["Ada B. Example", "Ada C. Example"],
            ["aexample", "bexample"],
            ["Ada Example", "ae2"],
            ["aexample1", "aexample2"],
            ["Student 12", "Student 13"],
        ];
        for pair in pairs.iter() {
            assert_eq!(suggested(pair), [""; 0], "{pair:?}");
        }
        assert_eq!(suggested(&["AE", "Ada Example", "Ann Elm"]), [""; 0]);
        assert_eq!(suggested(&["A. Example", "Ada Example", "Ann Example"]), [""; 0]);
    }
}
