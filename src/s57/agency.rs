//! The producer codes in `mappings/producers.tsv`. The registers grow, so a code that is not there may still be valid.

use std::sync::LazyLock;

struct Producer {
    register: &'static str,
    code: &'static str,
    number: u16,
}

static PRODUCERS: LazyLock<Vec<Producer>> = LazyLock::new(|| {
    let parse = |line: &'static str| {
        let mut columns = line.split('\t');
        Some(Producer { register: columns.next()?, code: columns.next()?, number: columns.next()?.parse().ok()? })
    };
    let lines = include_str!("../../mappings/producers.tsv").lines().filter(|line| !line.starts_with('#'));
    lines.map(|line| parse(line).expect("the built-in producer table is tested")).collect()
});

fn listed(register: &'static str) -> impl Iterator<Item = &'static Producer> {
    PRODUCERS.iter().filter(move |producer| producer.register == register)
}

fn two_letter_codes() -> impl Iterator<Item = &'static Producer> {
    listed("S-62").chain(listed("former"))
}

/// The number (AGEN) that goes with two letters.
pub fn number(letters: &str) -> Option<u16> {
    two_letter_codes().find(|producer| producer.code == letters).map(|producer| producer.number)
}

/// The two letters that go with a number.
pub fn letters(number: u16) -> Option<&'static str> {
    two_letter_codes().find(|producer| producer.number == number).map(|producer| producer.code)
}

/// The letters that issued cells may have for a number, though S-62 does not.
pub fn former_letters(number: u16) -> Option<&'static str> {
    listed("former").find(|producer| producer.number == number).map(|producer| producer.code)
}

/// The number of an S-100 producer code of four characters.
pub fn s100_number(code: &str) -> Option<u16> {
    listed("S-100").find(|producer| producer.code == code).map(|producer| producer.number)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_register_outranks_former_pairs() {
        assert_eq!(["KR", "KP", "IC", "B1", "??"].map(number), [Some(280), Some(270), Some(2030), Some(31), None]);
        assert_eq!([280, 270, 580].map(letters), [Some("KR"), Some("KP"), Some("RS")]);
    }

    #[test]
    #[ignore = "needs ../shared"]
    fn the_table_holds_every_valid_code_of_the_registers() {
        for (file, find) in [("S-62", number as fn(&str) -> Option<u16>), ("S-100", s100_number)] {
            let path = format!("{}/../shared/data/registers/{file}_producers.tsv", env!("CARGO_MANIFEST_DIR"));
            let text = std::fs::read_to_string(path).unwrap();
            let rows = text.lines().map(|line| line.split('\t').collect::<Vec<_>>());
            let valid: Vec<_> = rows.filter(|row| !row[0].is_empty() && row.get(4) == Some(&"Valid")).collect();
            assert_eq!(valid.len(), listed(file).count());
            valid.iter().for_each(|row| assert_eq!(find(row[0]), row[1].parse().ok(), "{}", row[0]));
        }
    }
}
