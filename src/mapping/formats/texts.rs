//! Free text, file references and multiplicity (Annex C 2.1.1, 27.98, 27.177).

use super::{Cited, Filling, Reason, plain_value, present, text_of};
use crate::mapping::condition::has_content;
use crate::report::Outcome;
use crate::s57::Attr;
use crate::s101::{Attribute, AttributeList, is_english};

pub(super) fn information<'a>(filling: &mut Filling<'a, '_>, instances: &[&'a Attribute], cited: Cited<'a>) {
    // A sector's own text overrides its light's (19.3).
    let overridden = |english: bool| {
        let sectors =
            filling.inputs.iter().map(|input| input.attribute).filter(|input| input.code == "sectorInformation");
        sectors
            .filter(|sector| has_content(sector))
            .any(|sector| is_english(sector.children().text("language")) == english)
    };
    let is_general = instances.first().is_some_and(|instance| instance.code == "information");
    let overridden = [false, true].map(|english| is_general && overridden(english));

    // The national language comes first, so that its file is the one that NTXTDS names.
    let national = filling.text.national_language.as_deref().unwrap_or_default();
    let mut instances = instances.to_vec();
    instances.sort_by_key(|instance| {
        national.is_empty() || !instance.children().text("language").eq_ignore_ascii_case(national)
    });

    let mut texts = [0, 0];
    for instance in &instances {
        let [language, text, file] = filling.parts(instance, ["language", "text", "fileReference"], cited);
        let english = is_english(text_of(language));
        let (text_to, file_to) = if english { (Attr::INFORM, Attr::TXTDSC) } else { (Attr::NINFOM, Attr::NTXTDS) };
        language.into_iter().for_each(|language| filling.keep(language, Outcome::Converted));
        match text {
            Some(text) if text.text().is_empty() => filling.lose(text, Reason::NoPlace, cited.clause),
            Some(text) if overridden[usize::from(english)] => filling.lose(text, Reason::Surplus, "19.3"),
            Some(text) => {
                let length = |filling: &Filling| filling.attributes.get(text_to).map_or(0, str::len);
                let before = length(filling);
                filling.append(text_to, text.text());
                filling.keep(text, Outcome::Text);
                texts[usize::from(english)] += usize::from(length(filling) > before);
            }
            None => {}
        }
        file.into_iter()
            .for_each(|file| filling.put(&[file], file_to, file.text(), Cited { clause: "27.98", ..cited }));
    }
    for (count, joined_in) in texts.into_iter().zip([Attr::NINFOM, Attr::INFORM]) {
        if count > 1 {
            filling.review(instances[0], Some("Several texts were joined."), Some(joined_in), "27.177");
        }
    }
}

pub(super) fn multiplicity<'a>(filling: &mut Filling<'a, '_>, instances: &[&'a Attribute], cited: Cited<'a>) {
    for instance in instances {
        let [known, number] = filling.parts(instance, ["multiplicityKnown", "numberOfFeatures"], cited);
        let count = number.and_then(|number| number.text().parse::<u32>().ok());
        match (count, number) {
            (Some(count), Some(number)) => {
                filling.inform(cited.text("number"), &[("", count.to_string())]);
                filling.keep(number, Outcome::Text);
                if let Some((to, value)) = cited.rule.to.and_then(|to| Some((to, plain_value(to, number.text())?))) {
                    filling.put(&[number], to, &value, cited);
                }
            }
            _ => {
                filling.inform(cited.text("unknown"), &[]);
                number.into_iter().for_each(|number| filling.lose(number, Reason::BadValue, cited.clause));
            }
        }
        present([known]).into_iter().for_each(|known| filling.keep(known, Outcome::Text));
    }
}
