use crate::convert::testing::{converted, converted_with};
use crate::profile::Profile;
use crate::s57::{Attr, Class};

fn names(attributes: &str) -> [Option<String>; 2] {
    let result = converted(&format!("feature = [{{ type = 'Spring', point = '1 1', featureName = {attributes} }}]"));
    [Attr::OBJNAM, Attr::NOBJNM].map(|name| result.value(Class::SPRING, name).map(Into::into))
}

#[test]
fn only_what_latin_1_cannot_hold_is_transliterated() {
    assert_eq!(names("{ name = 'Île d’Yeu', nameUsage = 1 }"), [Some("Île d'Yeu".into()), None]);
    assert_eq!(names("{ name = 'Re\u{301}', nameUsage = 1 }"), [Some("Ré".into()), None]);
    assert_eq!(names("{ name = 'Łódź', nameUsage = 1 }"), [Some("Lódz".into()), Some("Łódź".into())]);
    assert_eq!(names("{ name = 'Мурманск', nameUsage = 2 }"), [Some("Murmansk".into()), Some("Мурманск".into())]);
    assert_eq!(names(r#"{ name = "Two\r\nlines", nameUsage = 1 }"#), [Some("Two lines".into()), None]);
}

#[test]
fn the_profile_chooses_the_language_the_separator_the_optional_texts_and_their_wording() {
    let mut profile = Profile::default();
    profile.text.national_language = Some("swe".into());
    profile.text.separator = " / ".into();
    profile.text.optional.insert("status.28".into(), false);
    profile
        .text
        .national_wording
        .insert("Maximum draught permitted = {} metres".into(), "Största djupgående {} m".into());
    let result = converted_with(
        "feature = [{ type = 'Fairway', area = '0 0, 5 5', maximumPermittedDraught = '7.50', status = 28, restriction = 39, featureName = [
            { name = 'Inner', nameUsage = 1 }, { name = 'Sisä', language = 'fin', nameUsage = 2 }, { name = 'Inre', language = 'swe', nameUsage = 2 }] }]",
        &profile,
    );
    assert_eq!(result.value(Class::FAIRWY, Attr::NOBJNM), Some("Inre"));
    assert_eq!(
        result.value(Class::FAIRWY, Attr::INFORM),
        Some("Maximum draught permitted = 7.5 metres / Swimming prohibited")
    );
    assert_eq!(result.value(Class::FAIRWY, Attr::NINFOM), Some("Största djupgående 7.5 m"));
}

#[test]
fn channels_and_booleans_are_read_in_every_form_that_real_cells_have() {
    let result = converted(
        "feature = [{ type = 'RadioStation', point = '1 1', communicationChannel = ['[VHF0012]', 'VHF0013', '[0014]', '6', '[0017Y]'] },
                    { type = 'Wreck', point = '2 2', radarConspicuous = 'true' }, { type = 'Hulk', point = '3 3', radarConspicuous = '0' }]",
    );
    assert_eq!(result.value(Class::RDOSTA, Attr::COMCHA), Some("[12];[13];[14];[06];[17Y]"));
    assert_eq!(
        (result.value(Class::WRECKS, Attr::CONRAD), result.value(Class::HULKES, Attr::CONRAD)),
        (Some("1"), Some("2"))
    );
}
